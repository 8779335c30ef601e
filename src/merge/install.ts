import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { withSlashes } from "../workspace/disk/paths";
import { requireGitRoot, runGit } from "../workspace/git/git";

/** Not 1, with which Node exits when it cannot even start the command. */
export const EXIT_CONFLICT = 20;

const SECTION = "merge.sharpshift";
const [FIRST_LINE, LAST_LINE] = ["# sharpshift merge-driver: begin", "# sharpshift merge-driver: end"];
const OWN_LINES = new RegExp(`^${FIRST_LINE}\\r?\\n[^]*?^${LAST_LINE}(\\r?\\n|(?![^]))`, "gm");
const PATTERN = "*.[cC][sS]";

/**
 * Registers the driver in the clone's own configuration, so that nothing is there to commit. `command` is the script and
 * its arguments. Gives the files that keep a merge attribute of their own.
 */
export function installDriver(folder: string, command: readonly string[]): string[] {
  const root = requireGitRoot(folder);
  writeOwnLines(root, []);
  // `info/attributes` overrules `.gitattributes`, so what the repository says about merging is said again after our line.
  const exceptions = filesWithOwnMerge(root);
  runGit(root, ["config", "--local", `${SECTION}.name`, "sharpshift: C# files across a migration"]);
  runGit(root, ["config", "--local", `${SECTION}.driver`, driverScript(command)]);
  const lines = exceptions.map(
    ({ file, value }) => `${patternFor(file)} ${value === "unset" ? "-merge" : `merge=${value}`}`,
  );
  writeOwnLines(root, [FIRST_LINE, `${PATTERN} merge=sharpshift`, ...lines, LAST_LINE]);
  return exceptions.map(({ file }) => file);
}

/** False if it was not installed. */
export function uninstallDriver(folder: string): boolean {
  const root = requireGitRoot(folder);
  const hadLines = writeOwnLines(root, []);
  const hadSection = spawnSync("git", ["config", "--local", "--get", `${SECTION}.driver`], { cwd: root }).status === 0;
  if (hadSection) runGit(root, ["config", "--local", "--remove-section", SECTION]);
  return hadLines || hadSection;
}

/** Git runs this in `sh`, on Windows too. We work on a copy, so that git can merge as usual however we die. */
function driverScript([script, ...args]: readonly string[]): string {
  const quoted = (word: string) => `'${word.replaceAll("'", "'\\''").replaceAll("%", "%%")}'`;
  const asPath = (file: string) => quoted(path.sep === "/" ? file : withSlashes(file));
  return [
    `node=${asPath(process.execPath)}; [ -x "$node" ] || node=node;`,
    `cp %A %A.new && "$node" ${asPath(script)} ${args.map(quoted).join(" ")} -- %O %A.new %B %L %P :%S :%X :%Y;`,
    `case $? in 0) mv %A.new %A;; ${EXIT_CONFLICT}) mv %A.new %A; false;;`,
    "*) rm -f %A.new; git merge-file --marker-size=%L -L HEAD -L base -L theirs %A %O %B || false;; esac",
  ].join(" ");
}

function filesWithOwnMerge(root: string): { file: string; value: string }[] {
  const sources = runGit(root, ["ls-files", "-z", "--", PATTERN]).toString();
  const answers = runGit(root, ["check-attr", "-z", "--stdin", "merge"], sources).toString();
  return Array.from(answers.matchAll(/([^\0]+)\0merge\0([^\0]*)\0/g), ([, file, value]) => ({ file, value })).filter(
    ({ value }) => !["unspecified", "set", "text", "sharpshift"].includes(value),
  );
}

function patternFor(file: string): string {
  return JSON.stringify(`/${file.replace(/[\\*?[]/g, "\\$&")}`);
}

/** Replaces our lines of `info/attributes`, and keeps every other byte. False if it had none. */
function writeOwnLines(root: string, lines: readonly string[]): boolean {
  const file = path.resolve(root, runGit(root, ["rev-parse", "--git-path", "info/attributes"]).toString().trimEnd());
  const before = fs.existsSync(file) ? fs.readFileSync(file, "latin1") : "";
  const others = before.replace(OWN_LINES, "");
  // Ours come first, so that the user's own lines win.
  const after = Buffer.concat([Buffer.from(lines.map((line) => `${line}\n`).join("")), Buffer.from(others, "latin1")]);
  if (after.length > 0) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, after);
  } else if (before !== "") fs.rmSync(file);
  return others !== before;
}
