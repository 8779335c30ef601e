import { basename, join } from "node:path";
import type { Reason, Verdict } from "../src/equivalence/verdict";
import { applyEdits } from "../src/text";
import { canEdit, takeCensus, type Candidate, type Census } from "./hoisting/census";
import { extendGlobalFile, globalUsingOf, newGlobalFile, withoutRepeats } from "./hoisting/global-file";
import { reasonsToStayLocal, tryOnFile } from "./hoisting/trial";
import { languageTooOld, languageUnknown } from "./shared/language";
import type { FileChange, ProjectModel, ProjectStepResult, ProjectTransform, TransformOptions } from "./transform";

const FILE_NAME = "GlobalUsings.cs";
const FEATURE = "global usings";
const DEFAULT_MIN_SHARE = 0.5;

/**
 * Before:
 *
 *     using System.Text;
 *
 *     class Cart { StringBuilder notes; }
 *
 * After:
 *
 *     class Cart { StringBuilder notes; }
 */
export const hoistGlobalUsings: ProjectTransform = {
  name: "hoist-global-usings",
  description: `Moves a project's common directives to ${FILE_NAME}; see --min-share`,
  runOnProject(project, options) {
    const { compilations } = project;
    const unknownLanguage = languageUnknown(compilations, FEATURE);
    const version = Math.min(...compilations.map(({ inputs }) => inputs.languageVersion));
    const tooOld = unknownLanguage ? undefined : languageTooOld(version, FEATURE);
    if (tooOld) return unmade("skipped", [tooOld]);

    const paths = [...new Set(compilations.flatMap(({ inputs }) => inputs.sources))].sort();
    const existing = findGlobalFile(project, paths);
    const globalPath = existing ?? join(project.directory, FILE_NAME);
    const census = takeCensus(project, paths, globalPath, options.minShare ?? DEFAULT_MIN_SHARE);
    const candidates = existing
      ? withoutRepeats(project, project.open(existing), census.candidates)
      : census.candidates;
    if (candidates.length === 0) return unmade("unchanged");
    const needsFile = candidates.some(({ isGlobalAlready }) => !isGlobalAlready);
    if (needsFile && !existing && !project.wouldCompile(globalPath)) return unmade("skipped", [noHome(globalPath)]);

    const outcome = tryOnProject(project, paths, candidates, options);
    const added = outcome.hoisted.filter(({ isGlobalAlready }) => !isGlobalAlready);
    const doubts =
      added.length === 0 ? [] : [unknownLanguage, markupDoubt(project)].filter((doubt) => doubt !== undefined);
    if (doubts.length > 0 && !options.allowUnproven) return unmade("unproven", doubts);
    if (outcome.files.length === 0) return unmade(outcome.hasDoubts ? "unproven" : "unchanged", outcome.objections);

    return {
      status: "changed",
      reasons: [...doubts, ...outcome.doubts, ...outcome.objections],
      assumptions: [...outcome.assumptions],
      files: withGlobalFile(project, outcome.files, globalPath, existing === undefined, added, census, options),
      addedGlobalUsings: added.map(globalUsingOf),
    };
  },
};

type PlacedReason = ProjectStepResult["reasons"][number];

function unmade(status: ProjectStepResult["status"], reasons: readonly PlacedReason[] = []): ProjectStepResult {
  return { status, reasons, assumptions: [], files: [], addedGlobalUsings: [] };
}

/** The one nearest the project file that is ours to edit, and that every build compiles. */
function findGlobalFile(project: ProjectModel, paths: readonly string[]): string | undefined {
  return paths
    .filter((path) => basename(path).toLowerCase() === FILE_NAME.toLowerCase())
    .sort((a, b) => a.length - b.length)
    .find((path) => {
      const file = project.open(path);
      return file.compilations.length === project.compilations.length && !file.syntaxError() && canEdit(project, file);
    });
}

/** Goes round the files until all of them in a row accept the same candidates. No tree outlives its file's turn. */
function tryOnProject(
  project: ProjectModel,
  paths: readonly string[],
  candidates: readonly Candidate[],
  options: TransformOptions,
) {
  let hoisted = candidates;
  let hasDoubts = false;
  const objections: PlacedReason[] = [];
  const accepted = new Map<string, { edits: FileChange["edits"]; verdict: Verdict | undefined }>();
  for (let index = 0; hoisted.length > 0 && accepted.size < paths.length; index = (index + 1) % paths.length) {
    const path = paths[index];
    const file = project.open(path);
    const error = file.syntaxError();
    if (error) {
      const message = `a file of the project cannot be checked, since it has a syntax error: ${error.message}`;
      objections.push({ code: "unreadable", message, offset: error.offset, path, help: "mend that file first" });
      hasDoubts = true;
      accepted.clear();
      break;
    }
    const trial = tryOnFile(project, file, hoisted, options);
    hasDoubts ||= [...trial.objections.values()].some(({ status }) => status === "unproven");
    objections.push(...reasonsToStayLocal(trial).map((reason) => ({ ...reason, path })));
    if (trial.objections.size > 0) accepted.clear();
    hoisted = trial.tolerated;
    accepted.set(path, { edits: trial.edits, verdict: trial.verdict });
  }

  const results = paths.flatMap((path) => (accepted.has(path) ? [{ path, ...accepted.get(path)! }] : []));
  return {
    hoisted: accepted.size > 0 ? hoisted : [],
    hasDoubts,
    objections,
    doubts: results.flatMap(({ path, verdict }) => verdict?.reasons.map((reason) => ({ ...reason, path })) ?? []),
    assumptions: new Set(results.flatMap(({ verdict }) => verdict?.assumptions ?? [])),
    files: results.filter(({ edits }) => edits.length > 0).map(({ path, edits }) => ({ path, isNew: false, edits })),
  };
}

function withGlobalFile(
  project: ProjectModel,
  files: readonly FileChange[],
  path: string,
  isNew: boolean,
  added: readonly Candidate[],
  census: Census,
  options: TransformOptions,
): FileChange[] {
  if (added.length === 0) return [...files];
  if (isNew)
    return [...files, { path, isNew, edits: [{ start: 0, end: 0, text: newGlobalFile(added, census, options) }] }];
  const file = project.open(path);
  const thinned = applyEdits(file.text, files.find((change) => change.path === path)?.edits ?? []);
  const text = applyEdits(thinned, extendGlobalFile(file.withText(thinned), added, options));
  const others = files.filter((change) => change.path !== path);
  return [...others, { path, isNew, edits: [{ start: 0, end: file.text.length, text }] }];
}

function noHome(path: string): Reason {
  return {
    code: "no-global-usings-file",
    message: `${basename(path)} cannot be made or edited here so that this project alone compiles it in every build`,
    help: `add an empty ${FILE_NAME} to the project, and include it in the paths`,
  };
}

function markupDoubt({ compilations }: ProjectModel): PlacedReason | undefined {
  const [path] = compilations.flatMap(({ inputs }) => inputs.markupFiles);
  if (path === undefined) return undefined;
  return {
    code: "markup",
    message: `the code generated from ${basename(path)} and other Razor or XAML files sees global usings too`,
    help: "pass --compile to let the compiler check them, or --allow-unproven",
    path,
  };
}
