import fs from "node:fs";
import path from "node:path";
import type { SymbolRename } from "../../src/changes/change-set";
import { isTopLevel, type TypeDeclaration } from "../../src/rename/declarations";
import { fullNameOf } from "../../src/rename/rename-map";
import { Census } from "../../src/rename/repository/census";
import { resolveRenames, type NamePair } from "../../src/rename/request";
import { differenceThrough, type Meanings, type NamedType } from "../../src/run/compile/meanings";
import { SdkError } from "../../src/run/compile/sdk";
import { renaming } from "../../transforms/rename";
import type { Oracle } from "../oracle/oracle";
import { scratchFolder } from "../oracle/scratch-folder";
import { runOnProject, textsAfter } from "../support/snapshot";
import { LIBRARY, SUBJECT } from "./generator/draft";
import { type Program, projectsOf, referencesOf } from "./generator/program";
import { supportAssembly } from "./generator/programs";
import { Random } from "./generator/random";
import { ProgramHost } from "./program-host";
import type { Tally } from "./tally";

export interface RenameTrials {
  /** How many renames each program gets. */
  each: number;
  show?: (title: string, text: string) => void;
}

/** Renames, moves and merges at random, and demands that Roslyn binds everything as before, through the map. */
export async function checkRenames(
  oracle: Oracle,
  programs: AsyncIterable<Program>,
  tally: Tally,
  { each, show }: RenameTrials,
) {
  const support = await supportAssembly(oracle);
  const scratch = scratchFolder();
  const host = new ProgramHost(referencesOf(oracle, support), scratch);

  async function meaningsOf(files: Program["files"], root: string, ids: readonly string[]): Promise<Meanings[]> {
    const projects = projectsOf({ files }, root, oracle, support);
    const paths = Object.keys(files).map((file) => path.join(root, file));
    await oracle.load(projects);
    // A rename may drop the last `#if`, and then there is one build less.
    return Promise.all(
      ids.map((id) => oracle.meanings(projects.some((project) => project.id === id) ? id : "App", paths)),
    );
  }

  async function checkProgram(program: Program): Promise<void> {
    const { seed, files } = program;
    for (const [file, text] of Object.entries(files)) show?.(`seed ${seed}: ${file}`, text);
    const root = path.resolve(`/seed-${seed}`);
    const ids = projectsOf(program, root, oracle, support).map(({ id }) => id);
    const before = await meaningsOf(files, root, ids);
    const isDll = LIBRARY in files && seed % 2 === 1;
    const snapshot = host.open(
      program,
      root,
      isDll ? Buffer.from(await oracle.assembly("Library"), "base64") : undefined,
    );
    const census = new Census(snapshot);
    const random = new Random(seed);
    for (let count = 0; count < each; count++) {
      const pair = randomRename(census, Object.values(files).join("\n"), random);
      const renames = pair ? resolveRenames([pair], census) : [];
      if (!pair || renames.length === 0) continue;
      const title = `seed ${seed}: rename ${pair.from} ${pair.to}`;
      const { status, reasons, changes } = runOnProject(renaming([pair]), snapshot, {
        project: undefined,
        options: { mentions: "keep" },
      });
      tally.count("renames");
      if (reasons.some(({ code }) => code === "collision")) tally.count("renames with a collision");
      else if (status !== "changed")
        tally.note("renames refused", `${title}: ${reasons[0]?.code}: ${reasons[0]?.message}`);
      if (status !== "changed") continue;

      const after = { ...files };
      for (const [file, text] of textsAfter(snapshot, changes)) {
        const name = path.relative(root, file).replaceAll(path.sep, "/");
        after[name] = text ?? "";
        show?.(`${title}: ${name}`, text ?? "(gone)");
      }
      // The subject's file decides whether the program is an executable, so it keeps its name here.
      const moved = changes?.moves?.find(({ from }) => from === path.join(root, SUBJECT));
      if (moved) {
        const name = path.relative(root, moved.to).replaceAll(path.sep, "/");
        [after[SUBJECT], after[name]] = [after[name], after[SUBJECT]];
      }
      const now = await meaningsOf(after, root, ids);
      const own = isDll ? ["App"] : ["App", "Library"];
      const map = (type: NamedType) => (own.includes(type.assembly) ? throughMap(type, renames) : type);
      const difference = ids.map((_, index) => differenceThrough(map, before[index], now[index])).find(Boolean);
      tally.count("renames judged");
      if (difference) tally.fault("WRONG RENAMES", `${title}: ${difference.message}`);
    }
  }

  for await (const program of programs) {
    tally.count("programs");
    await checkProgram(program).catch((error: Error) =>
      error instanceof SdkError
        ? tally.note("programs that Roslyn crashes on", `seed ${program.seed}`)
        : tally.fault("crashes", `seed ${program.seed}: ${error.stack?.split("\n", 4).join(" ")}`),
    );
  }
  fs.rmSync(scratch, { recursive: true });
}

/** Half of the new names are ones that the program uses already, so that they capture something. */
function randomRename(census: Census, text: string, random: Random): NamePair | undefined {
  const words = [...new Set(text.match(/\b[A-Z]\w*/g))];
  const word = () => (random.chance(50) ? random.pick(words) : "Fresh");
  const namespaces = census.ownNamespaces();
  const isInFileLocal = ({ declaredIn, path: [outermost] }: TypeDeclaration) =>
    census.types.some(
      (other) => other.isFileLocal && other.declaredIn === declaredIn && other.path[0].name === outermost.name,
    );
  const types = census.ownTypes().filter((type) => !isInFileLocal(type) && fullNameOf(type) !== "Program");
  const somewhere = () => (namespaces.length > 0 && random.chance(70) ? random.pick(namespaces) : word());
  if (namespaces.length > 0 && random.chance(50)) {
    const parts = random.pick(namespaces).split(".");
    const from = parts.slice(0, random.chance(70) ? parts.length : 1).join(".");
    return { from, to: random.pick([from.replace(/[^.]*$/, word()), `${somewhere()}.${word()}`, somewhere()]) };
  }
  if (types.length === 0) return undefined;
  const type = random.pick(types);
  const from = fullNameOf(type);
  const moves = isTopLevel(type) && random.chance(60);
  const name = moves && random.chance(80) ? type.path[0].name : word();
  return { from, to: moves ? `${somewhere()}.${name}` : from.replace(/[^.]*$/, name) };
}

/** Written apart from the product's own map, which it checks too. */
function throughMap({ assembly, namespace, types }: NamedType, renames: readonly SymbolRename[]): NamedType {
  let [newNamespace, newTypes] = [namespace, types];
  for (const rename of renames) {
    if (rename.kind === "namespace") {
      const from = rename.from.join(".");
      if (`${namespace}.`.startsWith(`${from}.`)) newNamespace = rename.to.join(".") + namespace.slice(from.length);
      continue;
    }
    const [from, to] = [rename.from, rename.to].map((name) =>
      name.path.map(({ name, arity }) => (arity ? `${name}\`${arity}` : name)),
    );
    if (rename.from.namespace.join(".") !== namespace || from.some((name, index) => name !== types[index])) continue;
    [newNamespace, newTypes] = [rename.to.namespace.join("."), [...to, ...types.slice(to.length)]];
  }
  return { assembly, namespace: newNamespace, types: newTypes };
}
