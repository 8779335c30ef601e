import { findHazards } from "../../run/inspect/hazards";
import { Session } from "../../run/session";
import { defineCommand } from "../command";
import { conclude, INSPECTION_FLAGS } from "../inspection";
import { projectOptionsOf } from "../project-flags";

export const command = defineCommand({
  flags: { "include-generated": { type: "boolean", describe: "Look at generated files too" }, ...INSPECTION_FLAGS },
  examples: [["sharpshift hazards src", "List the names that make lookup fragile, each with its cure"]],
  run(paths, flags, terminal) {
    const session = new Session({ ...projectOptionsOf(flags), paths });
    const inspection = findHazards(session, { paths, exclude: flags.exclude }, flags["include-generated"] ?? false);
    session.saveCache();
    return conclude(
      inspection,
      { label: "hazard", noun: "hazard", meanings: ["now", "moved"] },
      session,
      flags,
      terminal,
    );
  },
});
