import { MAX_REMOTE_BUILDS, type Build } from "../binding/builds";
import type { FileModel } from "../binding/file-model";
import type { Scope } from "../binding/scope";
import { expansionFaults } from "./alias-expansions";
import { visibleImports } from "./blind-spots";
import type { Comparison } from "./comparison";
import { directiveFaults } from "./directive-faults";
import { EditedFile, isFault, type EditContext } from "./edited-file";
import { contestedUses, reboundExtensions } from "./extension-calls";
import { settingFault } from "./file-settings";
import { reboundIncludes } from "./included-documentation";
import { keywordClashes } from "./keywords";
import { contestedNames, reboundNames } from "./names";
import { newObsoleteNames } from "./obsolete-names";
import { reboundParamsCalls } from "./params-calls";
import { rebindingReason } from "./reasons";
import { declarationFaults } from "./renamed-declarations";
import { respelledNames, respellingFault } from "./respellings";
import { staticCallFaults } from "./static-calls";
import { doubts } from "./unknowns";
import type { Reason, Verdict } from "./verdict";

const UNTRIED_BUILDS = `no combination of symbols that no project defines matters, beyond the ${MAX_REMOTE_BUILDS} that were tried`;

/**
 * Whether every name means after an edit what it meant before, in every build. Directives, the form of namespaces,
 * layout and the spelling of names may change; any other change is refused. Without a `context`, both texts must see the
 * same declarations.
 */
export function checkEdit(before: FileModel, after: FileModel, context?: EditContext): Verdict {
  const edited = new EditedFile(before, after, context);
  let isDisturbed = false;
  for (const build of edited.buildsByTree()) {
    const structure = edited.structureIn(build);
    if (isFault(structure)) return verdictOf("refused", [{ build, reasons: [structure] }], build.isHypothetical);
    const fault = settingFault({ before, after }, edited.treesIn(build), build);
    if (fault) return verdictOf("refused", [{ build, reasons: [fault] }], build.isHypothetical);
    isDisturbed ||= edited.isDisturbed(structure);
  }
  if (!isDisturbed) return { status: "safe", reasons: [], assumptions: [] };

  const check = (build: Build) => {
    const structure = edited.structureIn(build);
    if (isFault(structure)) return { build, reasons: [structure] };
    const comparison = edited.isDisturbed(structure) ? edited.comparisonIn(build, structure) : undefined;
    return { build, comparison, reasons: comparison ? differences(comparison) : [] };
  };
  const checked = edited.buildsByView().map(check);
  if (checked.some(hasReasons)) return verdictOf("refused", checked);
  const restsOnMembers = checked.some(({ comparison }) => comparison && dependsOnMembers(comparison));
  const remote = restsOnMembers ? before.remoteBuilds().map(check) : [];
  if (remote.some(hasReasons)) return verdictOf("refused", [...checked, ...remote]);

  const explained = new Set<number>();
  const doubted = checked.map(({ build, comparison }) => ({
    build,
    reasons: comparison ? doubts(comparison, explained) : [],
  }));
  if (doubted.some(hasReasons)) return verdictOf("unproven", doubted);
  const assumptions = new Set(before.compilations.flatMap(({ inputs }) => inputs.assumptions));
  if (remote.length === MAX_REMOTE_BUILDS) assumptions.add(UNTRIED_BUILDS);
  return { status: "safe", reasons: [], assumptions: [...assumptions] };
}

function differences(comparison: Comparison): Reason[] {
  const { correspondence } = comparison;
  const isRename = correspondence?.renames.isEmpty === false;
  // A collision makes every use of the name ambiguous, which would only bury it.
  const collisions = isRename ? declarationFaults(comparison, correspondence) : [];
  if (collisions.length > 0) return collisions;
  const names = reboundNames(comparison).map(({ before, after, binders }) => {
    const meanings = { before: binders.before.meaningOf(before), after: binders.after.meaningOf(after) };
    return rebindingReason(comparison, binders.before.tree, binders.before.tree.token(before), meanings);
  });
  const respellings = comparison.regions
    .flatMap((region) => respelledNames(comparison, region))
    .flatMap((name) => respellingFault(comparison, name) ?? []);
  return [
    ...names,
    ...respellings,
    ...newObsoleteNames(comparison),
    ...reboundIncludes(comparison),
    ...expansionFaults(comparison),
    ...keywordClashes(comparison),
    ...reboundExtensions(comparison),
    ...(isRename ? staticCallFaults(comparison, correspondence) : []),
    ...reboundParamsCalls(comparison),
    ...directiveFaults(comparison),
  ];
}

/** Whether the verdict could be another if the project's types had other members or bases. */
function dependsOnMembers(comparison: Comparison): boolean {
  const { compilation } = comparison.before;
  if (compilation.declarationSymbols().length === 0) return false;
  const importsOwnMembers = (scope: Scope) =>
    visibleImports(scope).some(
      ({ isStatic, target }) => isStatic && target.kind === "type" && target.symbol.assembly === compilation.assembly,
    );
  return (
    comparison.regions.some(
      (region) =>
        importsOwnMembers(region.before) ||
        importsOwnMembers(region.after) ||
        respelledNames(comparison, region).length > 0,
    ) || contestedNames(comparison).length + contestedUses(comparison).length > 0
  );
}

interface Findings {
  readonly build: Build;
  readonly reasons: readonly Reason[];
}

function hasReasons({ reasons }: Findings): boolean {
  return reasons.length > 0;
}

/** Each change is reported once, where it first happens, and with its build unless every build has it. */
function verdictOf(status: Verdict["status"], findings: readonly Findings[], alwaysLabel = false): Verdict {
  const byChange = new Map<string, { reason: Reason; builds: Set<Build> }>();
  for (const { build, reasons } of findings) {
    for (const reason of reasons.toSorted(byOffset)) {
      const key = [reason.code, reason.message, reason.before, reason.after].join("\n");
      const entry = byChange.get(key) ?? { reason, builds: new Set() };
      byChange.set(key, entry);
      entry.builds.add(build);
    }
  }
  const real = findings.filter(({ build }) => !build.isHypothetical);
  const reasons = [...byChange.values()].map(({ reason, builds }) => {
    const isGeneral = !alwaysLabel && real.every(({ build }) => builds.has(build));
    return isGeneral ? reason : { ...reason, configuration: [...builds][0].label };
  });
  return { status, reasons: reasons.sort(byOffset), assumptions: [] };
}

function byOffset(a: Reason, b: Reason): number {
  return (a.offset ?? 0) - (b.offset ?? 0);
}
