import { main } from "../../src/cli/main";
import { MIGRATE_FLAGS, spreadValueLists } from "../../src/cli/migrate-flags";
import type { Output } from "../../src/cli/terminal";
import { TRANSFORMS } from "../../transforms/registry";
import { version } from "../../package.json";
import { BIN, sandbox } from "../support/cli";

async function run(line: string) {
  const texts = { stdout: "", stderr: "" };
  const outputTo = (name: keyof typeof texts): Output => ({
    write: (chunk) => void (texts[name] += chunk),
    flush: () => undefined,
    isTerminal: false,
    color: false,
  });
  const terminal = { stdout: outputTo("stdout"), stderr: outputTo("stderr"), readStdin: () => Buffer.alloc(0) };
  return { status: await main(line.split(" "), terminal), ...texts };
}

test.each([
  ["--wirte", "Unknown flag --wirte. Did you mean --write?"],
  ["-write", "Did you mean --write?"],
  ["--no-cahce", "Did you mean --no-cache?"],
  ["-x", "Unknown flag -x. See --help."],
  ["-t using-outside", "Did you mean usings-outside?"],
  ["-t hoist", "Did you mean hoist-global-usings?"],
  ["-t", "-t needs a value."],
  ["--format jsno", "Did you mean json?"],
  ["--keep alias", "Did you mean aliases?"],
  ["--diagnostics IDE0066", "Did you mean IDE0065?"],
  ["lsit", "Did you mean list?"],
  ["help", "For help, pass --help."],
  ["style --diagnostics IDE0065", '"style" is a command of dotnet format.'],
  ["-t file-scoped ", "An empty argument is no path."],
  ["--code-page 65001", "--code-page takes 874, 932"],
  ["--write --check", "--write and --check cannot be used together."],
  ["--write --dry-run", "--write and --dry-run cannot be used together."],
  ["--stdin-filepath A.cs --write", "cannot be used together"],
  ["--update-baseline", "needs --baseline"],
  ["--update-config", "needs -t"],
  ["--shard 3/2", "--shard takes I/N"],
  ["--jobs 0", "--jobs takes a whole number"],
  ["-j999", 'not "999"'],
  ["--min-share 50", "--min-share takes a share from 0 to 1"],
  ["-p Name", "-p takes Name=Value"],
  ["--report Cart.cs", "--report takes the name of an .html file"],
  ["-t file-scoped no/such/folder", "no/such/folder"],
  ["-t ./absent.mjs", "./absent.mjs: no such transform file."],
  ["--files-from src", "src: no such list of files."],
  ["--baseline src", "src is a folder."],
  ["completion", "bash, zsh, fish"],
])("%s is bad usage", async (line, message) => {
  expect(await run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("--help names every flag, the transforms and the commands", async () => {
  const { status, stdout } = await run("--help");
  expect(status).toBe(0);
  const flags = Object.keys(MIGRATE_FLAGS).filter((name) => name !== "restore" && name !== "severity");
  for (const word of [...flags.map((name) => `--${name} `), "usings-inside", "list", "Exit codes"]) {
    expect(stdout).toContain(word);
  }
});

test("--version and list", async () => {
  expect((await run("--version")).stdout).toBe(`${version}\n`);
  expect((await run("list")).stdout).toMatch(/^file-scoped +\S/m);
  expect(JSON.parse((await run("list --format json")).stdout).transforms).toHaveLength(TRANSFORMS.length);
});

test.each([
  ["--diagnostics IDE0065 SA1200 src", "--diagnostics IDE0065 --diagnostics SA1200 src"],
  ["--include a b --exclude c d", "--include a --include b --exclude c --exclude d"],
  ["--exclude c src", "--exclude c src"],
])("spreads the values of %s", (typed, spread) => {
  expect(spreadValueLists(typed.split(" ")).join(" ")).toBe(spread);
});

(process.platform === "win32" ? test.skip : test)("bash completes flags, transforms, choices and commands", () => {
  const script = `sharpshift() { "$NODE" "$BIN" "$@"; }
    eval "$(sharpshift completion bash)"
    try() { COMP_WORDS=(sharpshift "$@"); COMP_CWORD=$#; _sharpshift; echo "\${COMPREPLY[*]}"; }
    try --wr; try src -t usings-; try --format ""; try li; try --since ""
    try --format = sa; try --format=sa`;
  const { stdout } = sandbox({}).spawn("bash", ["-c", script], { env: { NODE: process.execPath, BIN } });
  expect(stdout).toBe("--write\nusings-outside usings-inside\ndiff json sarif github\nlist\n\nsarif\n--format=sarif\n");
});
