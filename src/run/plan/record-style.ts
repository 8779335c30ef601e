import path from "node:path";
import { updateConfig } from "../../workspace/settings/update-config";
import type { StepOptions } from "../options";
import type { Plan } from "./plan";
import type { Session } from "../session";

/** Adds to the plan the changes of settings files that make the IDE agree with the transforms. */
export function recordStyle(session: Session, plan: Plan, transforms: readonly string[], options: StepOptions): void {
  const files = [...plan.files.values()].filter((file) => !file.obstacle).map((file) => file.path);
  const style = { transforms, keepAliases: options.keep?.includes("aliases") };
  for (const update of updateConfig(files, style, session.cwd)) {
    plan.changes.set(update.path, update);
    plan.files.set(update.path, {
      path: update.path,
      home: path.dirname(update.path),
      transforms: [],
      options,
      steps: [{ transform: "update-config", status: "changed", reasons: [] }],
      projects: [],
    });
  }
}
