export type WorkspaceErrorCode =
  "no-match" | "git-failed" | "broken-solution" | "broken-project" | "broken-settings" | "msbuild-failed";

/** Input that the user must mend. The message names the file and the cause. */
export class WorkspaceError extends Error {
  constructor(
    readonly code: WorkspaceErrorCode,
    readonly reason: string,
    readonly path?: string,
    readonly line?: number,
  ) {
    super(path === undefined ? reason : `${path}${line === undefined ? "" : `:${line}`}: ${reason}`);
    this.name = "WorkspaceError";
  }
}

/** The first line of what was thrown. */
export function causeOf(error: unknown): string {
  return String((error as Partial<Error> | undefined)?.message ?? error).split("\n")[0];
}

/** What the action returns, or the WorkspaceError that it throws. */
export function orError<T>(action: () => T): T | WorkspaceError {
  try {
    return action();
  } catch (error) {
    if (error instanceof WorkspaceError) return error;
    throw error;
  }
}

/** Runs the action, and gives a place to any WorkspaceError that has none. */
export function locating<T>(place: { path: string; line: number }, action: () => T): T {
  const result = orError(action);
  if (!(result instanceof WorkspaceError)) return result;
  throw result.path === undefined ? new WorkspaceError(result.code, result.reason, place.path, place.line) : result;
}
