import { append, distinctBy } from "../collections";
import type { Pair } from "../equivalence/comparison";
import { closestOf } from "../equivalence/edited-file";
import type { Reason } from "../equivalence/verdict";
import type { ProjectedFile } from "../markup/markup";
import type { Reference } from "../markup/projection";
import type { Seen } from "../proof/difference";
import { isConcerned } from "../proof/file-comparison";
import type { MarkupSide } from "../proof/markup-check";
import { gapsOf, reasonInMarkup, retargetingReason } from "../proof/markup-reasons";
import { findRebindings, type Rebindings } from "./rebindings";

/** `findRebindings` for a markup file that can be read now: in its C#, and among its tags and type names. */
export function findMarkupRebindings(
  earlier: MarkupSide,
  now: ProjectedFile,
  later: MarkupSide,
  seen: Seen,
): Rebindings {
  const counterparts = now.model.compilations.map((each) => closestOf(earlier.compilations, each));
  const [old] = earlier.markup.open(earlier.path, counterparts);
  if (!old || gapsOf(old, earlier.markup.read).length > 0) return { reasons: [], rewritten: 1, isPastLimit: false };
  const mayDiffer = old.model.text !== now.model.text || isConcerned(now.model, seen);
  const inCode = mayDiffer ? findRebindings({ before: old.model, after: now.model }, seen) : undefined;
  const reasons = [
    ...(inCode?.reasons.map((reason) => reasonInMarkup(reason, now.projection, later.markup.read)) ?? []),
    ...lostTargets({ before: old, after: now }),
  ];
  return {
    reasons: distinctBy(reasons, ({ path, offset, name }) => `${path} ${offset} ${name}`),
    rewritten: inCode?.rewritten ?? 0,
    isPastLimit: inCode?.isPastLimit ?? false,
  };
}

/** `<Header>` within a component is child content if that has such a parameter, and otherwise a tag. */
const RIVAL_KINDS: Readonly<Record<string, string>> = { tag: "child content", "child content": "tag" };

/** Within a file, a spelling keeps one of its meanings. A name that meant nothing, or gained a tag helper, was meant to. */
function lostTargets({ before, after }: Pair<ProjectedFile>): Reason[] {
  const keyOf = ({ kind, name, context }: Reference) => JSON.stringify([kind, name, context]);
  const [earlier, later] = [before, after].map(({ projection }) => {
    const byKey = new Map<string, Reference[]>();
    for (const each of projection.references) append(byKey, keyOf(each), each);
    return (reference: Reference) => byKey.get(keyOf(reference)) ?? [];
  });
  const counterpartsOf = (now: Reference) => {
    const rival = { ...now, kind: RIVAL_KINDS[now.kind] ?? now.kind };
    const hasTurned = earlier(now).length === 0 && later(rival).length < earlier(rival).length;
    return earlier(hasTurned ? rival : now);
  };
  return after.projection.references.flatMap((now) => {
    const names = new Set(now.targets.map(({ metadataName }) => metadataName));
    const isKept = ({ targets }: Reference) =>
      !(now.kind === "tag" && names.size > (targets.length || Infinity)) &&
      targets.every(({ metadataName }) => names.has(metadataName));
    const counterparts = counterpartsOf(now);
    const old = counterparts.at(-1);
    if (!old || counterparts.some(isKept)) return [];
    if (now.kind !== "class")
      return retargetingReason(old, now, now, `the ${now.kind} \`${now.name}\` has changed its meaning`);
    return hasStrayCodeBehind(after, old)
      ? retargetingReason(old, now, now, `\`${now.name}\` has lost its code-behind`)
      : [];
  });
}

/** A code-behind file that was deleted is no loss. */
function hasStrayCodeBehind({ model }: ProjectedFile, { targets: [old] }: Reference): boolean {
  const [compilation] = model.compilations;
  return compilation.declared(old.name).types.some((type) => type.place().path === old.place().path);
}
