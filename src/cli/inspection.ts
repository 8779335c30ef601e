import { version } from "../../package.json";
import { writeInspection, writeInspectionSummary, type Wording } from "../report/inspection";
import type { Inspection } from "../run/inspect/inspection";
import type { Session } from "../run/session";
import { EXIT_FINDINGS, EXIT_FINE, EXIT_TROUBLE } from "./command";
import { manyValues, TEXT, type Flags, type FlagTable } from "./flag";
import { PROJECT_FLAGS } from "./project-flags";
import type { Terminal } from "./terminal";
import { pathsFrom, rootFor } from "./repository-paths";

/** What `verify` and `hazards` share. */
export const INSPECTION_FLAGS = {
  format: {
    ...TEXT,
    choices: ["text", "json", "sarif", "github"],
    describe: "What standard output carries (default: text)",
  },
  exclude: { ...manyValues("PATH"), inConfig: "patterns", describe: "Leave out these files, folders or globs" },
  quiet: { type: "boolean", alias: "q", describe: "Print no summary" },
  "exit-zero": { type: "boolean", describe: "Exit with 0 even if something is found" },
  ...PROJECT_FLAGS,
} as const satisfies FlagTable;

/** Prints an inspection and gives the exit code. */
export function conclude(
  inspection: Inspection,
  wording: Wording,
  session: Session,
  flags: Flags<typeof INSPECTION_FLAGS>,
  { stdout, stderr }: Terminal,
): number {
  const { format = "text" } = flags;
  const { found, error } = inspection.summary;
  writeInspection(inspection, stdout.write, {
    format,
    wording,
    color: stdout.color,
    fromRoot: pathsFrom(rootFor(inspection.files, session.cwd), session.cwd),
    version,
  });
  if (!flags.quiet || error > 0) writeInspectionSummary(inspection, stderr.write, { wording, color: stderr.color });
  if (error > 0) return EXIT_TROUBLE;
  return found > 0 && !flags["exit-zero"] ? EXIT_FINDINGS : EXIT_FINE;
}
