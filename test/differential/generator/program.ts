import path from "node:path";
import { encodeFiles } from "../../../src/run/compile/roslyn-process";
import type { Oracle, OracleProject } from "../../oracle/oracle";
import { type Draft, draftProgram, LIBRARY, SUBJECT } from "./draft";
import { type Piece, Scene } from "./scene";
import { TOP_LEVEL_STATEMENT } from "./subject";

/** A small solution that compiles with and without the symbol X. */
export interface Program {
  seed: number;
  /** By path from the program's folder. */
  files: Record<string, string>;
  isNullable?: boolean;
  isPreview?: boolean;
  /** A transform that could go wrong on it, besides the moves. */
  aim?: string;
}

const MAX_PRUNING_ROUNDS = 6;
const JOINABLE_BREAK = /(?<=^ *(?:using [^/\n]*|namespace .*|[{}]))\n *(?=using |namespace |partial |[{}])/gm;
const FRAMEWORK_ASSEMBLIES = [
  "Runtime",
  "Collections",
  "Linq",
  "Linq.Expressions",
  "Linq.Queryable",
  "Memory",
  "Threading",
];

/** Drafts a program at random, then lets the compiler prune what does not compile. Undefined if nothing worthwhile is left. */
export async function generateProgram(seed: number, oracle: Oracle, support: string): Promise<Program | undefined> {
  const scene = new Scene(seed);
  const { draft, aims } = draftProgram(scene);
  const { isNullable, isPreview } = scene;
  const aim = aims.length > 0 ? scene.pick(aims) : undefined;
  const current = (): Program => ({ seed, files: textsOf(draft), isNullable, isPreview, aim });
  for (let round = 0; round < MAX_PRUNING_ROUNDS; round++) {
    const faulty = await faultyPieces(draft, current(), oracle, support).catch(ignoreCompilerCrash);
    if (!faulty) break;
    if (faulty.size === 0) return keepFewUses(draft, scene) ? withOddLineBreaks(current(), scene) : undefined;
    if ([...faulty].some((piece) => piece.role === "fixed") && [...faulty].every((piece) => piece.role !== "optional"))
      break;
    prune(draft, faulty);
  }
  return undefined;
}

/** The program's builds as the oracle takes them. The application's ids start with "App". */
export function projectsOf(program: Program, root: string, oracle: Oracle, support: string): OracleProject[] {
  const { files, isNullable, isPreview } = program;
  const references = referencesOf(oracle, support);
  const libraryDll = path.join(root, "Library.dll");
  const project = (name: string, suffix: string, flags: string[]): OracleProject => {
    const sources = Object.keys(files).filter((file) => file.startsWith(`${name}/`));
    return {
      id: name + suffix,
      directory: root,
      outputs: name === "Library" ? [libraryDll] : [],
      arguments: [
        `-out:${name}.dll`,
        name === "App" && files[SUBJECT].includes(TOP_LEVEL_STATEMENT) ? "-target:exe" : "-target:library",
        "-unsafe",
        "-doc:doc.xml",
        "-nowarn:1591",
        ...(isNullable ? ["-nullable:enable"] : []),
        ...(isPreview ? ["-langversion:preview"] : []),
        ...flags,
        ...references.map((file) => `-r:"${file}"`),
        ...sources,
      ],
      contents: encodeFiles(sources.map((file) => [path.join(root, file), files[file]])),
    };
  };
  const library = LIBRARY in files ? [`-r:"${libraryDll}"`, `-r:L="${libraryDll}"`] : [];
  const hasConditions = Object.values(files).some((text) => text.includes("#if"));
  return [
    ...(LIBRARY in files ? [project("Library", "", [])] : []),
    project("App", "", library),
    ...(hasConditions ? [project("App", " with X", [...library, "-define:X"])] : []),
  ];
}

export function referencesOf({ sdk }: Oracle, support: string): string[] {
  const names = [...FRAMEWORK_ASSEMBLIES.map((name) => `System.${name}`), "Microsoft.CSharp"];
  return [...names.map((name) => path.join(sdk.referenceAssemblies, `${name}.dll`)), support];
}

async function faultyPieces(draft: Draft, program: Program, oracle: Oracle, support: string): Promise<Set<Piece>> {
  const root = path.resolve("/draft");
  const projects = projectsOf(program, root, oracle, support);
  await oracle.load(projects);
  const errors = (await Promise.all(projects.map(({ id }) => oracle.errors(id)))).flat();
  return new Set(
    errors.map((error) => {
      const pieces = draft[path.relative(root, error.path).replaceAll(path.sep, "/")] ?? [];
      const ownerOfLine = pieces.flatMap((piece) => piece.text.split("\n").map(() => piece));
      return ownerOfLine[error.line - 1] ?? { text: "", role: "fixed" };
    }),
  );
}

// Roslyn throws on some broken drafts, as on `A::B` where A is also a field or method.
function ignoreCompilerCrash(error: Error): undefined {
  if (!error.message.includes("at Microsoft.CodeAnalysis.")) throw error;
}

function prune(draft: Draft, faulty: Set<Piece>): void {
  for (const [file, pieces] of Object.entries(draft)) {
    draft[file] = pieces.flatMap((piece) => {
      if (!faulty.has(piece) || piece.role === "fixed") return [piece];
      return piece.fallback === undefined ? [] : [{ text: piece.fallback, role: "fixed" }];
    });
  }
}

// One hazard that is easy to see would hide a subtle one beside it, so most programs keep very few uses.
function keepFewUses(draft: Draft, scene: Scene): boolean {
  const uses = draft[SUBJECT].filter((piece) => piece.role === "use");
  if (uses.length === 0) return false;
  const spare = scene.some(uses, Math.max(0, uses.length - scene.pick([1, 1, 2, 2, 3, 6])));
  // A member named from the pool may be what makes the others compile.
  prune(
    draft,
    new Set(spare.filter((piece) => !/^(#if.*\n)?\s*(public|internal|protected|private) /.test(piece.text))),
  );
  return true;
}

function withOddLineBreaks(program: Program, scene: Scene): Program {
  const { files } = program;
  if (scene.chance(8))
    files[SUBJECT] = files[SUBJECT].replace(JOINABLE_BREAK, (found) => (scene.chance(50) ? " " : found));
  if (scene.chance(10)) files[SUBJECT] = files[SUBJECT].replaceAll("\n", "\r\n");
  return program;
}

function textsOf(draft: Draft): Program["files"] {
  return Object.fromEntries(
    Object.entries(draft).map(([file, pieces]) => [file, pieces.map(({ text }) => `${text}\n`).join("")]),
  );
}
