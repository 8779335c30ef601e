import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { distinct, remember } from "../../collections";
import { partsOf } from "../../rename/dotted-names";
import { RenameMap } from "../../rename/rename-map";
import { orError } from "../../workspace/errors";
import { isUnityAssembly } from "../../workspace/unity/unity-loader";
import type { ByteChange, Plan } from "../plan/plan";
import type { Session } from "../session";
import { buildCopy, type CompileOptions } from "./build-copy";
import { judgeFolder } from "./judge-folder";
import type { CompileVerdict } from "./judging";
import { differenceThrough, type Meanings, type NamedType } from "./meanings";
import { buildRoslynProgram, startRoslynProcess, type RoslynProcess } from "./roslyn-process";
import { ScratchCopy } from "./scratch-copy";
import { filesIn, findSdk } from "./sdk";

/** Builds one copy of the projects as they are and one with the plan made, and compares their symbols through the renames. */
export async function compileRename(session: Session, plan: Plan, options: CompileOptions): Promise<CompileVerdict> {
  const { snapshot, workspace } = session;
  const files = plan.units().flatMap((unit) => unit.files);
  const own = distinct(
    files.flatMap((file) => (file.projects.length > 0 ? file.projects : (workspace.projectOf(file.path) ?? []))),
  );
  if (own.length === 0) return { status: "undecided", message: "no project compiles it" };
  if (own.some(isUnityAssembly)) return { status: "undecided", message: "only Unity's editor compiles it" };
  const projects = distinct([...own, ...own.flatMap((project) => workspace.projectsSeeing(project))]);
  const changes = files.map((file) => plan.byteChangeOf(file));
  const sources = new Set([...snapshot.files(), ...changes.map((change) => change.path)]);

  const sdk = await findSdk(path.dirname(projects[0]));
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-")));
  try {
    const program = path.join(scratch, "judge", "Judge.dll");
    await buildRoslynProgram(sdk, filesIn(judgeFolder(), ".cs"), program);
    const build = (made: readonly ByteChange[]) => {
      const judge = startRoslynProcess(sdk, program);
      const folder = fs.mkdtempSync(path.join(scratch, "copy-"));
      return meaningsAfter(made, { projects, sources, options, folder, judge }).finally(judge.close);
    };
    const before = await build([]);
    if (before.error) return { status: "undecided", message: `it does not build before the rename: ${before.error}` };
    const after = await build(changes);
    if (after.error) return { status: "mismatch", message: `it does not build after the rename: ${after.error}` };
    const rename = renameOfTypes(session, plan);
    for (const [id, meanings] of before.byBuild) {
      const difference = differenceThrough(
        rename,
        meanings,
        after.byBuild.get(id) ?? { declarations: [], diagnostics: [] },
      );
      if (difference) return { status: "mismatch", message: `after the rename, in ${id}, ${difference.message}` };
    }
    return { status: "confirmed" };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

interface Trial {
  readonly projects: string[];
  /** The repository's own files. What a build generates is named after them, and is not compared. */
  readonly sources: ReadonlySet<string>;
  readonly options: CompileOptions;
  readonly folder: string;
  readonly judge: RoslynProcess;
}

async function meaningsAfter(changes: readonly ByteChange[], { projects, sources, options, folder, judge }: Trial) {
  const copy = new ScratchCopy(folder, projects);
  const copied = changes.filter((change) => copy.pathOf(change.path) !== change.path);
  for (const { path: file, movedFrom, after } of copied)
    if (movedFrom || !after) fs.rmSync(copy.pathOf(movedFrom ?? file), { force: true });
  for (const { path: file, after } of copied) {
    if (!after) continue;
    fs.mkdirSync(path.dirname(copy.pathOf(file)), { recursive: true });
    fs.writeFileSync(copy.pathOf(file), after);
  }
  const { invocations, errors } = await buildCopy(copy, projects, options, folder);
  const error = errors[0] ?? (invocations.length === 0 ? "the compiler was not called" : undefined);
  const byBuild = new Map<string, Meanings>();
  for (const invocation of error ? [] : invocations) {
    await judge.ask({ command: "load", projects: [invocation] });
    const files = invocation.sources.filter((file) => sources.has(copy.original(file)));
    byBuild.set(
      copy.original(invocation.id),
      await judge.ask<Meanings>({ command: "meanings", project: invocation.id, files }),
    );
  }
  return { error: error && copy.original(error), byBuild };
}

/** Only the types of the repository's assemblies follow, and a rename that names a file holds in that file's alone. */
function renameOfTypes({ snapshot }: Session, { renames }: Plan): (type: NamedType) => NamedType {
  const namesOf = (compilations: readonly { assemblyName: string }[]) =>
    compilations.map(({ assemblyName }) => assemblyName);
  const readable = (project: string) => orError(() => namesOf(snapshot.workspace.compilationsOf(project)));
  const own = new Set(snapshot.projects().map(readable).filter(Array.isArray).flat());
  const maps = new Map<string, RenameMap>();
  const mapFor = (assembly: string) =>
    remember(maps, assembly, () => {
      const holdsHere = (file: string | undefined) =>
        !file || namesOf(snapshot.workspace.compilationsFor(file)).includes(assembly);
      return new RenameMap(
        renames.filter((rename) => rename.kind === "namespace" || holdsHere(rename.from.declaredIn)),
        () => true,
      );
    });
  return (type) => {
    if (!own.has(type.assembly)) return type;
    const written = type.types
      .map((each) => each.split("`"))
      .map(([name, arity = 0]) => ({ name, arity: Number(arity) }));
    const now = mapFor(type.assembly).typeNameOf({ namespace: partsOf(type.namespace), path: written });
    return {
      ...type,
      namespace: now.namespace.join("."),
      types: now.path.map(({ name, arity }) => (arity ? `${name}\`${arity}` : name)),
    };
  };
}
