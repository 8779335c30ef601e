import fs from "node:fs";
import { parseMap, type NamePair } from "../../rename/request";
import { runRename } from "../../run/rename";
import { Session } from "../../run/session";
import { UsageError } from "../../run/errors/usage-error";
import { decode } from "../../text";
import { defineCommand, EXIT_FINDINGS, EXIT_FINE } from "../command";
import { oneValue } from "../flag";
import { MIGRATE_FLAGS } from "../migrate-flags";
import { PROJECT_FLAGS, projectOptionsOf } from "../project-flags";
import { Timings } from "../timings";
import { exitCodeOf, prepareHtmlReport, writeExplanations, writeFormat } from "../write-reports";

const { write, check, mentions, compile, format, report, quiet, verbose, timings } = MIGRATE_FLAGS;

export const command = defineCommand({
  flags: {
    map: {
      ...oneValue("FILE"),
      group: "Edits:",
      describe: "Read `OLD NEW` from each line of a file; all hold at once",
    },
    write,
    // What sharpshift.json says of these is meant for the style check.
    check: { ...check, inConfig: undefined },
    "dry-run": MIGRATE_FLAGS["dry-run"],
    mentions,
    "allow-unproven": MIGRATE_FLAGS["allow-unproven"],
    compile,
    format: { ...format, inConfig: undefined },
    report,
    quiet,
    verbose,
    "exit-zero": { ...MIGRATE_FLAGS["exit-zero"], inConfig: undefined },
    ...PROJECT_FLAGS,
    timings,
  },
  conflicts: [
    ["write", "check", "dry-run"],
    ["quiet", "verbose"],
  ],
  examples: [
    ["sharpshift rename Shop.Billing Shop.Payments", "Preview the rename of a namespace as a diff"],
    ["sharpshift rename Shop.Orders.Status Shop.Shared.Status --write", "Move a type"],
    [
      "sharpshift rename --map renames.txt --mentions rewrite --write",
      "Make many renames, also in strings and settings",
    ],
  ],
  async run(operands, flags, terminal) {
    const clock = new Timings();
    const renames = renamesOf(operands, flags.map);
    const session = new Session(projectOptionsOf(flags));
    const writeHtmlReport = flags.report ? prepareHtmlReport(flags.report) : undefined;
    clock.end("start up");
    const result = await runRename(session, renames, {
      mode: flags.write ? "write" : flags.check ? "check" : "preview",
      mentions: flags.mentions,
      allowUnproven: flags["allow-unproven"],
      compile: flags.compile,
      onPhase: (phase) => clock.end(phase),
    });

    const notes = [...result.notes];
    if (flags.format || !(flags.write || flags.quiet)) {
      notes.push(...(await writeFormat(flags.format ?? "diff", result, terminal.stdout, session.cwd)));
    }
    writeExplanations({ ...result, notes }, terminal.stderr, flags);
    await writeHtmlReport?.(result);
    clock.end("report");
    if (flags.timings) terminal.stderr.write(clock.render());
    result.close();
    const exitCode = exitCodeOf(result);
    return exitCode === EXIT_FINDINGS && flags["exit-zero"] ? EXIT_FINE : exitCode;
  },
});

function renamesOf(operands: readonly string[], map: string | undefined): NamePair[] {
  if (map === undefined && operands.length === 2) return [{ from: operands[0], to: operands[1] }];
  if (map === undefined || operands.length > 0)
    throw new UsageError("rename takes an old and a new full name, or --map FILE.");
  if (!fs.statSync(map, { throwIfNoEntry: false }) || fs.statSync(map).isDirectory())
    throw new UsageError(`${map}: no such file.`);
  return parseMap(decode(fs.readFileSync(map), map).text, map);
}
