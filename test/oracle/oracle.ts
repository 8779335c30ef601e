import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Invocation } from "../../src/run/compile/capture";
import type { Meanings } from "../../src/run/compile/meanings";
import { judgeFolder } from "../../src/run/compile/judge-folder";
import {
  buildRoslynProgram,
  type Comparison,
  encodeFiles,
  type Finding,
  type RoslynProcess,
  startRoslynProcess,
} from "../../src/run/compile/roslyn-process";
import { filesIn, findSdk, type Sdk } from "../../src/run/compile/sdk";

export const REPOSITORY = path.resolve(judgeFolder(), "../../../..");

export type Overlay = Map<string, Uint8Array | string>;

export interface Judgement extends Comparison {
  rebindings: { path: string; line: number; name: string; before: string; after: string }[];
}

export interface BoundName {
  offset: number;
  text: string;
  kind: "namespace" | "type" | "type-parameter" | "other" | "unresolved";
  symbol: string;
  isAlias: boolean;
  isGenerated: boolean;
}

/** A type's name, then its type arguments. */
export type TypeShape = [string, ...TypeShape[]];

export interface Choice {
  offset: number;
  name: string;
  member: string;
  isExtension: boolean;
  receiver: TypeShape | null;
}

export interface Directive {
  path: string;
  line: number;
  text: string;
  isUnnecessary: boolean;
}

/** A declaration for the namespace `Planted`, which bears a name that a file uses. */
export interface Rival {
  name: string;
  /** What it is, and what the name means without it, such as `type for a value`. */
  kind: string;
  /** One line. */
  declaration: string;
}

export interface RivalsOfFile {
  /** Where a directive goes that is to be as near to the code as one can be. */
  directiveOffsets: number[];
  rivals: Rival[];
  /** How many could not be declared, as for a private type in a signature. */
  undeclarable: number;
}

export type OracleProject = Pick<Invocation, "id" | "directory" | "arguments" | "outputs"> & {
  contents?: Record<string, string>;
};

export type Oracle = Awaited<ReturnType<typeof startOracle>>;

/** Starts the oracle, building it first if its sources changed. Projects are named by their ids once loaded. */
export async function startOracle() {
  const sdk = await findSdk(REPOSITORY);
  const program = await builtOracle(sdk);
  const { ask, close } = restarting(() => startRoslynProcess(sdk, program));
  return {
    /** Changes with the oracle's sources and with the SDK. */
    version: path.basename(path.dirname(program)),
    sdk,
    close,
    syntaxErrors: (files: string[], defines: string[] = []) => ask<Finding[]>({ command: "syntax", files, defines }),
    /** Forgets the projects loaded before. */
    load: (projects: OracleProject[]) => ask<true>({ command: "load", projects }),
    errors: (project: string) => ask<Finding[]>({ command: "errors", project }),
    /** Dearer than `errors`, unless the project is compared too, which emits it anyway. */
    emitErrors: (project: string) => ask<Finding[]>({ command: "emit-errors", project }),
    compare: (project: string, overlay: Overlay) =>
      ask<Judgement>({ command: "compare", project, overlay: encodeFiles(overlay) }),
    /** Compares the symbols only if the assembly or a cref differs, which takes a fraction of the time. */
    compareOutput: (project: string, overlay: Overlay) =>
      ask<Judgement>({ command: "compare-output", project, overlay: encodeFiles(overlay) }),
    /** In base 64; empty if the project has errors. */
    assembly: (project: string) => ask<string>({ command: "assembly", project }),
    names: (project: string, files: string[]) => ask<Record<string, BoundName[]>>({ command: "names", project, files }),
    meanings: (project: string, files: string[]) => ask<Meanings>({ command: "meanings", project, files }),
    choices: (project: string, files: string[]) =>
      ask<Record<string, Choice[]>>({ command: "choices", project, files }),
    rivals: (project: string, files: string[]) =>
      ask<Record<string, RivalsOfFile>>({ command: "rivals", project, files }),
    /** The lines of the added file `planted` whose declarations the edited `file` reaches. The overlay holds both. */
    winningRivals: (project: string, file: string, planted: string, overlay: Overlay) =>
      ask<number[]>({ command: "winning-rivals", project, files: [file, planted], overlay: encodeFiles(overlay) }),
    usings: (project: string, files: string[], overlay: Overlay = new Map()) =>
      ask<Directive[]>({ command: "usings", project, files, overlay: encodeFiles(overlay) }),
  };
}

/** Everything by which the second version differs from the first, the two caller-information values aside. */
export function differencesIn(judgement: Judgement): { path: string; message: string }[] {
  const differences = [
    ...judgement.newFindings.map(({ path, line, code, message }) => ({
      path,
      message: `line ${line}: new ${code}: ${message}`,
    })),
    ...judgement.rebindings.map(({ path, line, name, before, after }) => ({
      path,
      message: `line ${line}: ${name} was ${before}, is ${after}`,
    })),
  ];
  if (differences.length > 0) return differences;
  if (judgement.assembly === "different") return [{ path: "", message: "the assembly changed" }];
  return judgement.sameCrefs ? [] : [{ path: "", message: "a cref changed its target" }];
}

/** Some generated programs overflow Roslyn's stack. That request fails, and the next gets a new process. */
function restarting(start: () => RoslynProcess): RoslynProcess {
  let current = start();
  return {
    close: () => current.close(),
    ask<Result>(request: object) {
      const asked = current;
      return asked.ask<Result>(request).catch((error: Error) => {
        if (asked === current && error.message.startsWith("the compiler stopped")) current = start();
        throw error;
      });
    },
  };
}

async function builtOracle(sdk: Sdk): Promise<string> {
  const shared = filesIn(judgeFolder(), ".cs").filter((file) => path.basename(file) !== "Program.cs");
  const sources = [...shared, ...filesIn(path.join(REPOSITORY, "test", "oracle"), ".cs")];
  const hash = sources.reduce(
    (sum, file) => sum.update(fs.readFileSync(file)),
    createHash("sha256").update(sdk.roslyn),
  );
  const folder = path.join(REPOSITORY, ".cache", "oracle", hash.digest("hex").slice(0, 16));
  if (!fs.existsSync(folder)) {
    // Built aside, since test files that run in parallel all come here.
    const draft = `${folder}-${process.pid}`;
    await buildRoslynProgram(sdk, sources, path.join(draft, "Oracle.dll"));
    if (fs.existsSync(folder)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, folder);
  }
  return path.join(folder, "Oracle.dll");
}
