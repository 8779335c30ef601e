import type { FileResult } from "../pipeline/file-task";
import type { ResultOf, Task } from "../pipeline/tasks";
import type { Obstacle } from "../plan/plan";

type Result = ResultOf<Task>;

/** Without what the next run has at hand: the file's old content, and the paths of its projects. */
export function asStored(result: Result): Result {
  if (!("steps" in result)) return result;
  return { ...result, projects: [], change: result.change && { before: undefined, after: result.change.after } };
}

export function restored(result: Result, before: Uint8Array | undefined, projectsOf: () => string[]): Result {
  if (!("steps" in result) || result.obstacle) return result;
  return { ...result, projects: projectsOf(), change: result.change && { before, after: result.change.after } };
}

/** A failure to read may pass with no change to any file. So may what holds up a change set, if a project file does. */
export function mayPass(result: Result): boolean {
  const isUnreadable = ({ code }: { code: string }) => code === "unreadable";
  if ("rewritten" in result) return result.error !== undefined;
  if ("steps" in result)
    return stepsOf(result).some(({ status, reasons }) => status === "error" || reasons.some(isUnreadable));
  return (result.status !== "changed" && result.status !== "unchanged") || result.reasons.some(isUnreadable);
}

/** Whether it depends on more of other files than their declarations, or on where the checkout lies. */
export function namesOtherPlaces(result: Result, root: string): boolean {
  if ("rewritten" in result) return result.reasons.length + result.gaps.length > 0;
  if (!("steps" in result)) return true;
  return stepsOf(result).some(
    ({ reasons, assumptions = [] }) =>
      assumptions.some((sentence) => sentence.includes(root)) ||
      reasons.some(
        ({ beforeOrigin, afterOrigin, project, message }) =>
          beforeOrigin ?? afterOrigin ?? project ?? message.includes(root),
      ),
  );
}

function stepsOf({ obstacle, steps }: FileResult): readonly (Obstacle & { assumptions?: readonly string[] })[] {
  return obstacle ? [obstacle] : steps;
}
