import type { Transform } from "../../../transforms/transform";
import type { Snapshot } from "../../proof/snapshot";
import type { Session } from "../session";
import { doChangeTask, type ChangeResult, type ChangeTask } from "./change-task";
import { doFileTask, type FileResult, type FileTask } from "./file-task";
import { doVerifyTask, type VerifyResult, type VerifyTask } from "./verify-task";

/** A piece of work that stands alone. Plain data, as is its result, so that a worker can do it and the cache keep it. */
export type Task = FileTask | ChangeTask | VerifyTask;

export type ResultOf<Kind extends Task> = {
  file: FileResult;
  change: ChangeResult;
  verify: VerifyResult;
}[Kind["kind"]];

/** What the tasks of one stage of a run share. */
export interface TaskContext {
  readonly session: Session;
  readonly transforms: readonly Transform[];
  /** What a change starts from: the repository as the earlier stages left it, or the revision that `verify` is given. */
  readonly snapshot: Snapshot;
}

/** Never throws: trouble is part of the result. */
export function doTask<Kind extends Task>(context: TaskContext, task: Kind): ResultOf<Kind>;
export function doTask(context: TaskContext, task: Task): ResultOf<Task> {
  switch (task.kind) {
    case "file":
      return doFileTask(context, task);
    case "change":
      return doChangeTask(context, task);
    case "verify":
      return doVerifyTask(context, task);
  }
}

/** The sources whose builds a task works in. */
export function filesOf(task: Task): readonly string[] {
  return task.kind === "change" ? task.members : [task.path];
}
