import type { ChangeSet } from "../../src/changes/change-set";
import { append, distinct } from "../../src/collections";
import type { Reason, Verdict } from "../../src/equivalence/verdict";
import { safeSubset } from "../shared/safe-subset";
import type { ChangeProposal, ProposalContext } from "../transform";

/** A change to a project that is made of parts, one for each directive, any of which can be left out. */
export interface Search<Item extends { readonly text: string }> {
  readonly items: readonly Item[];
  /** What a directive does if it is left out, such as "local" for "`using System;` stays local". */
  readonly stays: string;
  changesFor(items: readonly Item[]): ChangeSet;
  /** The part of that change that one file sees, in the form that is gentlest to it. */
  trialFor(items: readonly Item[], path: string): ChangeSet;
  /** Makes `changesFor` gentler to a file that objects to it, but accepts the trial. False if there is no such way. */
  spare?(items: readonly Item[], path: string, passes: (changes: ChangeSet) => boolean): boolean;
  /** Whether an objection is news to the user. Default: all are. */
  isWorthTelling?(verdict: Verdict): boolean;
}

/** Proposes as much of a change as every file accepts. Each file that objects is asked which directives it minds. */
export function narrow<Item extends { readonly text: string }>(
  search: Search<Item>,
  context: ProposalContext,
): ChangeProposal {
  const passes = ({ status }: Verdict) =>
    status === "safe" || (status === "unproven" && context.options.allowUnproven === true);
  const objections: Reason[] = [];
  let { items } = search;
  let hasDoubts = false;
  while (items.length > 0) {
    const changes = search.changesFor(items);
    const verdict = context.prove(changes);
    let hasMoved = false;
    for (const path of passes(verdict) ? [] : objectorsIn(verdict)) {
      const tryOn = (subset: readonly Item[]) => context.prove(search.trialFor(subset, path), [path]);
      const tolerated = safeSubset(items, (subset) => passes(tryOn(subset)));
      const minded = items
        .filter((item) => !tolerated.includes(item))
        .map((item) => ({ item, verdict: tryOn([...tolerated, item]) }));
      hasDoubts ||= minded.some((each) => each.verdict.status === "unproven");
      objections.push(
        ...reasonsToStay(
          minded.filter((each) => search.isWorthTelling?.(each.verdict) ?? true),
          search.stays,
        ),
      );
      items = tolerated;
      if (items.length === 0) break;
      const isSpared = search.spare?.(items, path, (trial) => passes(context.prove(trial, [path])));
      hasMoved ||= minded.length > 0 || isSpared === true;
    }
    if (!hasMoved && items.length > 0) return { changes, kept: objections };
  }
  return hasDoubts ? { changes: {}, unproven: objections } : { changes: {}, kept: objections };
}

/** No choice of directives answers a doubt about the project as a whole. */
function objectorsIn({ reasons }: Verdict): string[] {
  return distinct(reasons.flatMap(({ code, path }) => (path !== undefined && code !== "markup" ? [path] : [])));
}

/** One reason for all the directives that a file minds on the same ground. */
function reasonsToStay(minded: readonly { item: { text: string }; verdict: Verdict }[], stays: string): Reason[] {
  const byGround = new Map<string, { text: string; reason: Reason }[]>();
  for (const { item, verdict } of minded) {
    for (const reason of verdict.reasons.slice(0, 1)) append(byGround, reason.message, { text: item.text, reason });
  }
  return [...byGround.values()].map((group) => {
    const subject = `${group.map(({ text }) => `\`${text}\``).join(", ")} ${group.length > 1 ? "stay" : "stays"}`;
    return { ...group[0].reason, message: `${[subject, stays].join(" ").trim()}: ${group[0].reason.message}` };
  });
}
