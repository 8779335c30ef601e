import { verify } from "../../run/inspect/verify";
import { Session } from "../../run/session";
import { defineCommand } from "../command";
import { oneValue } from "../flag";
import { conclude, INSPECTION_FLAGS } from "../inspection";
import { MIGRATE_FLAGS } from "../migrate-flags";
import { projectOptionsOf } from "../project-flags";

export const command = defineCommand({
  flags: {
    against: { ...oneValue("GIT_REF"), required: true, describe: "The git ref to compare the work tree with" },
    jobs: MIGRATE_FLAGS.jobs,
    ...INSPECTION_FLAGS,
  },
  examples: [["sharpshift verify --against origin/main", "Find the names whose meaning this branch changes"]],
  async run(paths, flags, terminal) {
    const session = new Session({ ...projectOptionsOf(flags), paths });
    const inspection = await verify(session, { paths, exclude: flags.exclude }, flags.against, flags.jobs);
    session.saveCache();
    return conclude(
      inspection,
      { label: "rebound", noun: "changed binding", meanings: ["was", "now"] },
      session,
      flags,
      terminal,
    );
  },
});
