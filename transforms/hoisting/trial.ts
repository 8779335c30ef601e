import { FileModel } from "../../src/binding/file-model";
import { directiveKey } from "../../src/binding/spelling";
import { checkEdit } from "../../src/equivalence/check";
import type { Reason, Verdict } from "../../src/equivalence/verdict";
import type { Directive } from "../../src/layout/outline";
import { removeDirectives } from "../../src/layout/removal";
import { applyEdits, type Edit } from "../../src/text";
import { layoutOfFile } from "../shared/files";
import { safeSubset } from "../shared/safe-subset";
import type { ProjectModel, TransformOptions } from "../transform";
import { removableDirectives, type Candidate } from "./census";
import { globalUsingOf } from "./global-file";

export interface Trial {
  /** The candidates that this file can live with. The rest of the trial is about these. */
  readonly tolerated: readonly Candidate[];
  /** What each of the others would do to it. */
  readonly objections: ReadonlyMap<Candidate, Verdict>;
  readonly edits: readonly Edit[];
  readonly verdict: Verdict | undefined;
}

/** Tries the candidates on one file: as global usings, and with the file's own copies of them removed. */
export function tryOnFile(
  project: ProjectModel,
  file: FileModel,
  candidates: readonly Candidate[],
  options: TransformOptions,
): Trial {
  const layout = layoutOfFile(file);
  const keys = new Map(removableDirectives(project, file).map((each) => [each, directiveKey(file, each.start)]));
  const copiesOf = (hoisted: readonly Candidate[]) =>
    [...keys.keys()].filter((directive) => hoisted.some(({ key }) => key === keys.get(directive)));
  const own = inOwnBuilds(project, file);
  const check = (hoisted: readonly Candidate[], removed: readonly Directive[]) => {
    const edits = removeDirectives(layout, removed);
    const added = hoisted.filter(({ isGlobalAlready }) => !isGlobalAlready).map(globalUsingOf);
    const edited = edits.length > 0 ? own.withText(applyEdits(file.text, edits)) : own;
    return { edits, verdict: checkEdit(own, edited.withAddedGlobalUsings([...file.addedGlobalUsings, ...added])) };
  };
  const passes = ({ verdict: { status } }: { verdict: Verdict }) =>
    status === "safe" || (status === "unproven" && options.allowUnproven === true);

  const whole = check(candidates, copiesOf(candidates));
  if (passes(whole)) return { tolerated: candidates, objections: new Map(), ...whole };

  // A copy at the top shares its level with the global usings. One in a namespace comes first, and may have to stay.
  const atTop = (hoisted: readonly Candidate[]) => copiesOf(hoisted).filter(({ scope }) => scope === layout.root);
  const tolerated = safeSubset(candidates, (subset) => passes(check(subset, atTop(subset))));
  const objections = new Map<Candidate, Verdict>();
  for (const candidate of candidates.filter((each) => !tolerated.includes(each))) {
    const together = [...tolerated, candidate];
    objections.set(candidate, check(together, atTop(together)).verdict);
  }
  if (tolerated.length === 0) return { tolerated, objections, edits: [], verdict: undefined };

  const inner = copiesOf(tolerated).filter(({ scope }) => scope !== layout.root);
  const removed = safeSubset(inner, (subset) => passes(check(tolerated, [...atTop(tolerated), ...subset])));
  return { tolerated, objections, ...check(tolerated, [...atTop(tolerated), ...removed]) };
}

/** A file that other projects compile too is not edited, and their builds do not see this project's global usings. */
function inOwnBuilds(project: ProjectModel, file: FileModel): FileModel {
  const compilations = file.compilations.filter((compilation) => project.compilations.includes(compilation));
  if (compilations.length === file.compilations.length) return file;
  const { path, text, addedGlobalUsings } = file;
  return new FileModel({ path, text, compilations, addedGlobalUsings });
}

/** One reason for all the candidates that the file objects to on the same ground. */
export function reasonsToStayLocal({ objections }: Trial): Reason[] {
  const byGround = new Map<string, { reason: Reason; texts: string[] }>();
  for (const [{ text }, { reasons }] of objections) {
    const entry = byGround.get(reasons[0].message) ?? { reason: reasons[0], texts: [] };
    byGround.set(reasons[0].message, entry);
    entry.texts.push(`\`${text}\``);
  }
  return [...byGround.values()].map(({ reason, texts }) => ({
    ...reason,
    message: `${texts.join(", ")} ${texts.length > 1 ? "stay" : "stays"} local: ${reason.message}`,
  }));
}
