import { isMarkupName } from "../../markup/markup";
import { orError } from "../../workspace/errors";
import type { Obstacle } from "../plan/plan";
import type { StepOptions } from "../options";
import type { Session } from "../session";

const DATA: Obstacle = {
  status: "skipped",
  reasons: [
    {
      code: "data-file",
      message: "the file is data: its project embeds it, or leaves it out of every build",
      help: "name the file on the command line to edit it",
    },
  ],
};

const TOOL_OUTPUT: Obstacle = {
  status: "skipped",
  reasons: [
    {
      code: "generated",
      message: "a template or a designer writes this file, and would undo the edit",
      help: "edit the template; --include-generated edits the file anyway",
    },
  ],
};

/** For a file that was reached through a folder, a pattern or a project. A broken project is reported by the file's task. */
export function obstacleByRole(session: Session, file: string, options: StepOptions): Obstacle | undefined {
  if (isMarkupName(file)) return undefined;
  const role = orError(() => session.workspace.roleOf(file));
  if (role === "data") return DATA;
  if (role !== "generated" || options.includeGenerated) return undefined;
  return orError(() => session.settings.settingsFor(file).generatedCode) === false ? undefined : TOOL_OUTPUT;
}
