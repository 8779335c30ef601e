import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isUnityAssembly } from "../../workspace/unity/unity-loader";
import { buildCopy, type CompileOptions } from "./build-copy";
import { judgeFolder } from "./judge-folder";
import { type CompileVerdict, type EditUnit, judgeUnits } from "./judging";
import { buildRoslynProgram, startRoslynProcess } from "./roslyn-process";
import { ScratchCopy } from "./scratch-copy";
import { filesIn, findSdk } from "./sdk";

export type { CompileVerdict, EditUnit } from "./judging";
export type { CompileOptions };
export { SdkError } from "./sdk";

/**
 * Builds a copy of the projects with the installed SDK, then compiles each again with the edits laid over it.
 * Gives a verdict for each unit, in order. Throws SdkError if there is no usable SDK.
 */
export async function compileEdits(units: readonly EditUnit[], options: CompileOptions): Promise<CompileVerdict[]> {
  const buildable = units.filter((unit) => !unit.projects.some(isUnityAssembly));
  const verdicts = await compileInProjects(buildable, options);
  const verdictOf = new Map(buildable.map((unit, index) => [unit, verdicts[index]]));
  return units.map(
    (unit) => verdictOf.get(unit) ?? { status: "undecided", message: "only Unity's editor compiles it" },
  );
}

async function compileInProjects(units: readonly EditUnit[], options: CompileOptions): Promise<CompileVerdict[]> {
  const projects = [...new Set(units.flatMap((unit) => unit.projects))];
  if (projects.length === 0) return units.map(() => ({ status: "undecided", message: "no project compiles it" }));
  const sdk = await findSdk(path.dirname(projects[0]));
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-")));
  try {
    const copy = new ScratchCopy(scratch, projects);
    const { invocations, errors } = await buildCopy(copy, projects, options, scratch);
    const program = path.join(scratch, "judge", "Judge.dll");
    await buildRoslynProgram(sdk, filesIn(judgeFolder(), ".cs"), program);
    const judge = startRoslynProcess(sdk, program);
    const copied = units.map((unit) => ({
      files: unit.files.map((file) => ({ ...file, path: copy.pathOf(file.path) })),
      projects: unit.projects.map((project) => copy.pathOf(project)),
    }));
    const verdicts = await judgeUnits(copied, invocations, errors, judge).finally(judge.close);
    return verdicts.map((verdict) => {
      if (verdict.status === "confirmed") return verdict;
      return { ...verdict, message: copy.original(verdict.message), path: verdict.path && copy.original(verdict.path) };
    });
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
