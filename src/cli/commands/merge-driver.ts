import fs from "node:fs";
import path from "node:path";
import { once } from "../../collections";
import { incomingSources } from "../../merge/incoming";
import { EXIT_CONFLICT, installDriver, uninstallDriver } from "../../merge/install";
import { mergeFile } from "../../merge/merge-file";
import { countOf } from "../../report/output";
import { printable } from "../../report/terminal";
import { loadTransform } from "../../run/plugins/load-transforms";
import { resolveLinks } from "../../run/session";
import { UsageError } from "../../run/errors/usage-error";
import { setDefaultCodePage } from "../../text/encoding";
import { foldersUpFrom } from "../../workspace/disk/paths";
import { defineCommand, EXIT_FINE } from "../command";
import { withConfig } from "../config/find-config";
import { SWITCH, type Flags } from "../flag";
import { MIGRATE_CONFLICTS, MIGRATE_FLAGS, runOptionsOf, transformsOf, type MigrateFlags } from "../migrate-flags";
import { projectOptionsOf } from "../project-flags";
import type { Terminal } from "../terminal";

/** What `--install` passes on to each merge. All else comes from sharpshift.json. */
const STEP_FLAGS = {
  transform: { ...MIGRATE_FLAGS.transform, describe: "A transform of the migration (default: as the settings say)" },
  repair: MIGRATE_FLAGS.repair,
  "allow-unproven": MIGRATE_FLAGS["allow-unproven"],
  keep: MIGRATE_FLAGS.keep,
  "global-on": MIGRATE_FLAGS["global-on"],
};
type StepFlags = Flags<typeof STEP_FLAGS>;

export const command = defineCommand({
  flags: {
    install: { ...SWITCH, describe: "Register the driver for this clone" },
    uninstall: { ...SWITCH, describe: "Remove it" },
    ...STEP_FLAGS,
  },
  conflicts: [["uninstall", "install", ...Object.keys(STEP_FLAGS)]],
  examples: [
    [
      "sharpshift merge-driver --install -t usings-outside -t file-scoped",
      "Then merge, rebase and cherry-pick as usual",
    ],
  ],
  async run(operands, flags, terminal) {
    const isSetUp = flags.install || flags.uninstall;
    if (isSetUp && operands.length > 0) throw new UsageError("merge-driver takes no paths.");
    if (!isSetUp && operands.length < 5) throw new UsageError("merge-driver needs --install or --uninstall.");
    if (!isSetUp) return merge(operands, flags, terminal);
    terminal.stderr.write(flags.install ? await install(flags) : uninstall());
    return EXIT_FINE;
  },
});

async function install(flags: StepFlags): Promise<string> {
  const named = transformsOf(flags.transform) ?? [];
  // A mistyped name should fail now, and not in the middle of a merge.
  for (const name of named) await loadTransform(name, process.cwd());
  const given = { ...flags, transform: named.map((name) => (/[\\/.]/.test(name) ? path.resolve(name) : name)) };
  const args = (Object.keys(STEP_FLAGS) as (keyof StepFlags)[]).flatMap((name) =>
    [given[name] ?? []].flat().map((value) => `--${name}=${value}`),
  );
  const exceptions = installDriver(".", [fs.realpathSync.native(process.argv[1]), "merge-driver", ...args]);
  const follows = named.length > 0 ? named.join(", ") : "the transforms that the settings ask for";
  const note = `note: left to their own merge attribute: ${countOf(exceptions.length, "file")}, such as ${exceptions[0]}\n`;
  return `Installed for this clone. Git now merges C# files across ${follows}.\n${exceptions.length > 0 ? note : ""}`;
}

function uninstall(): string {
  return uninstallDriver(".") ? "The merge driver is removed.\n" : "The merge driver was not installed.\n";
}

/** Git's call: three temporary files, of which ours gets the result, the markers' size, the path, and three labels. */
async function merge(operands: string[], given: StepFlags, { stderr }: Terminal): Promise<number> {
  const [base, ours, theirs] = operands.slice(0, 3).map((name) => path.resolve(name));
  const [size, shownPath] = operands.slice(3);
  // Each label comes behind a colon, as it may be empty. An older git leaves `%S` as it is.
  const names = operands.slice(5).map((label) => label.slice(1));
  const labels =
    names.length === 3 && names[0] !== "%S" ? { base: names[0], ours: names[1], theirs: names[2] } : undefined;
  const file = resolveLinks(path.resolve(shownPath));

  // Git starts us at the root, and the file's sharpshift.json may lie below that.
  const isFolder = (folder: string) => fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  process.chdir(foldersUpFrom(path.dirname(file)).find(isFolder)!);
  const flags = (await withConfig({ flags: MIGRATE_FLAGS, conflicts: MIGRATE_CONFLICTS }, given)) as MigrateFlags;
  if (flags["code-page"]) setDefaultCodePage(Number(flags["code-page"]));

  const versions = { base: fs.readFileSync(base), ours: fs.readFileSync(ours), theirs: fs.readFileSync(theirs) };
  const { bytes, isClean, trouble } = await mergeFile(file, versions, {
    markers: { size, labels },
    incoming: once(() => incomingSources(file, versions.theirs)),
    projects: projectOptionsOf(flags),
    steps: { ...runOptionsOf([], flags), transforms: transformsOf(flags.transform) },
  });
  fs.writeFileSync(ours, bytes);
  if (trouble) stderr.write(`${printable(`sharpshift: ${shownPath} is left to git: ${trouble}`)}\n`);
  if (trouble && isClean)
    stderr.write("   help:  git found no conflict, but its merge is not checked; read the file, and run `verify`\n");
  return isClean ? EXIT_FINE : EXIT_CONFLICT;
}
