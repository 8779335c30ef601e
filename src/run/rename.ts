import path from "node:path";
import { renaming } from "../../transforms/rename";
import { pathsIn, type ChangeSet } from "../changes/change-set";
import { RequestError, type NamePair } from "../rename/request";
import { isSolutionName, isWithin } from "../workspace/disk/paths";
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
  const root = session.workspace.rootOf(path.join(session.cwd, "any"));
  const transform = renaming(renames);
  let fault: RequestError | undefined;
  let wasAsked = false;
  // The pipeline would take an error for trouble with one file, but this one is about the whole run.
  const guarded: ChangePlugin = {
    name: transform.name,
    propose(snapshot, context) {
      wasAsked = true;
      try {
        const proposal = transform.propose(snapshot, context);
        if (proposal && "changes" in proposal) checkReach(session, root, proposal.changes);
        return proposal;
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        fault = error;
        return undefined;
      }
    },
  };
  const result = await runTransforms(session, { ...options, paths: [root], transforms: [guarded] });
  if (wasAsked && !fault) return result;
  result.close();
  throw new UsageError(fault?.message ?? `There is no C# file to edit in ${root}.`);
}

/** With no checkout or solution, the root is a guess, and the projects beside this one may be strangers. */
function checkReach({ workspace, cwd }: Session, root: string, changes: ChangeSet): void {
  const { files } = workspace;
  if (files.exists(path.join(root, ".git")) || files.filesIn(root, isSolutionName).length > 0) return;
  const here = files.realPath(cwd);
  const project = workspace.projectOf(path.join(here, "any"));
  const home = project ? path.dirname(project) : here;
  const stranger = pathsIn(changes).find((file) => !isWithin(home, file));
  if (stranger === undefined) return;
  throw new RequestError(
    `The rename reaches ${stranger}, and no checkout or solution says that this belongs with ${home}. ` +
      `If it does, run the rename in ${root}. If not, run \`git init\` in ${home} first.`,
  );
}
