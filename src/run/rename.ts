import path from "node:path";
import { renaming } from "../../transforms/rename";
import { RequestError, type NamePair } from "../rename/request";
import type { ChangePlugin } from "./plugins/load-transforms";
import { runTransforms, type RunOptions, type RunResult } from "./run";
import type { Session } from "./session";
import { UsageError } from "./errors/usage-error";

export type RenameOptions = Pick<
  RunOptions,
  "mode" | "mentions" | "allowUnproven" | "compile" | "onProgress" | "onPhase"
>;

/** Renames throughout the repository around the working folder. A name that makes no sense is a UsageError. */
export async function runRename(
  session: Session,
  renames: readonly NamePair[],
  options: RenameOptions,
): Promise<RunResult> {
  const transform = renaming(renames);
  let fault: RequestError | undefined;
  let wasAsked = false;
  // The pipeline would take an error for trouble with one file, but this one is about the whole run.
  const guarded: ChangePlugin = {
    name: transform.name,
    propose(snapshot, context) {
      wasAsked = true;
      try {
        return transform.propose(snapshot, context);
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        fault = error;
        return undefined;
      }
    },
  };
  const root = session.workspace.rootOf(path.join(session.cwd, "any"));
  const result = await runTransforms(session, { ...options, paths: [root], transforms: [guarded] });
  if (wasAsked && !fault) return result;
  result.close();
  throw new UsageError(fault?.message ?? `There is no C# file to edit in ${root}.`);
}
