import { findRebindings } from "../../analysis/rebindings";
import { distinct } from "../../collections";
import { isMarkupName } from "../../markup/markup";
import type { MarkupGap } from "../../markup/projection";
import type { Seen } from "../../proof/difference";
import { isConcerned } from "../../proof/file-comparison";
import { Locator } from "../results/locator";
import type { ReportedReason } from "../results/outcome";
import { FileTrouble, reasonFor } from "../errors/trouble";
import type { TaskContext } from "./tasks";
import { verifyMarkup } from "./verify-markup";

/** The comparison of one file with what it was at a revision. */
export interface VerifyTask {
  readonly kind: "verify";
  readonly path: string;
  readonly formerPath: string;
  readonly isChanged: boolean;
  readonly seen: Seen;
}

export interface VerifyResult {
  readonly reasons: readonly ReportedReason[];
  /** How many statements had no counterpart to be compared with. */
  readonly rewritten: number;
  /** What could not be seen from the file. */
  readonly gaps: readonly { readonly message: string; readonly help: string }[];
  readonly markupGaps?: readonly MarkupGap[];
  /** What a markup file finds in the imports files above it. */
  readonly inOtherFiles?: readonly { readonly path: string; readonly reason: ReportedReason }[];
  readonly error?: ReportedReason;
}

const PAST_LIMIT = {
  code: "too-different",
  message: "the file differs from its old text in too many places to tell which code is unchanged",
  help: "verify against a nearer commit, or leave the file out with --exclude",
};

export function doVerifyTask(context: TaskContext, task: VerifyTask): VerifyResult {
  const { session, snapshot } = context;
  const { path, formerPath, isChanged, seen } = task;
  try {
    if (isMarkupName(path)) {
      const { isPastLimit, ...result } = verifyMarkup(context, task);
      if (isPastLimit && result.reasons.length === 0) throw new FileTrouble(PAST_LIMIT);
      return result;
    }
    const after = session.snapshot.file(path);
    if (!isChanged && !isConcerned(after, seen)) return { reasons: [], rewritten: 0, gaps: [] };
    const locator = new Locator(session, after.text);
    const syntaxError = after.syntaxError();
    if (syntaxError) throw new FileTrouble(locator.reason({ code: "syntax-error", ...syntaxError }));
    const before = isChanged ? snapshot.file(formerPath) : after.withCompilations(snapshot.compilationsFor(path));
    const { reasons, rewritten, isPastLimit } = findRebindings({ before, after }, seen);
    if (isPastLimit && reasons.length === 0) throw new FileTrouble(PAST_LIMIT);
    const gaps = distinct(after.compilations.flatMap((compilation) => compilation.gaps()));
    return { reasons: reasons.map((reason) => locator.reason(reason)), rewritten, gaps };
  } catch (error) {
    return { reasons: [], rewritten: 0, gaps: [], error: reasonFor(error, "bad-input", path, session) };
  }
}
