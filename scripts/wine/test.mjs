// Runs the command-line and writing tests with Windows Node under Wine.
//   npm run test:wine -- PATH/TO/node.exe [ARGUMENTS FOR JEST]
// esbuild does not run under Wine 8, so the tests run in a copy of the checkout whose types are already stripped.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import stripTypes from "../../test/support/strip-types.js";

const SUITES = ["test/cli/", "test/run/", "test/report/(diff|terminal|machine)", "test/package/bytecode"];
const NO_GIT = /this test needs git|spawnSync git ENOENT/;

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const [node, ...jestArguments] = process.argv.slice(2);
if (!node || !fs.existsSync(node)) {
  console.error(
    "Name a Windows node.exe. `micromamba create -p DIR -c conda-forge --platform win-64 nodejs` gives one.",
  );
  process.exit(2);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-wine-"));
const prefix = process.env.WINEPREFIX ?? path.join(scratch, "prefix");
const drive = path.join(prefix, "dosdevices", "t:");
const copy = path.join(scratch, "checkout");
const log = path.join(scratch, "log.txt");
try {
  copyCheckout();
  // Node refuses to start on the version of Windows that Wine claims by default.
  wine("winecfg", "-v", "win10");
  // An empty drive, for the test of a checkout at a drive's root.
  fs.mkdirSync(path.join(scratch, "drive"));
  fs.rmSync(drive, { force: true });
  fs.symlinkSync(path.join(scratch, "drive"), drive);
  const results = runJest();
  process.exitCode = report(results) ? 0 : 1;
} finally {
  fs.rmSync(drive, { force: true });
  fs.rmSync(scratch, { recursive: true, force: true });
}

function copyCheckout() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: checkout, stdio: "inherit" });
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: checkout,
  });
  for (const name of [...listed.toString().split("\0"), "dist"]) {
    const [from, to] = [path.join(checkout, name), path.join(copy, name)];
    if (name === "" || !fs.existsSync(from)) continue;
    fs.cpSync(from, to, { recursive: true });
    if (name.endsWith(".ts"))
      fs.writeFileSync(to, stripTypes.process(fs.readFileSync(from, "utf8"), path.basename(name)).code);
  }
  fs.symlinkSync(path.join(checkout, "node_modules"), path.join(copy, "node_modules"));
}

function runJest() {
  const config = { roots: ["<rootDir>/test"], testMatch: ["**/*.test.ts"], transform: {}, testTimeout: 600_000 };
  fs.writeFileSync(path.join(copy, "jest.config.js"), `module.exports = ${JSON.stringify(config)};\n`);
  const flags = ["--runInBand", "--no-watchman", "--reporters=./scripts/wine/reporter.js"];
  const jest = ["--require", "./scripts/wine/resolver.js", "node_modules/jest/bin/jest.js"];
  wine(path.resolve(node), ...jest, ...(jestArguments.length > 0 ? jestArguments : SUITES), ...flags);
  const file = path.join(copy, "results.json");
  if (!fs.existsSync(file)) throw new Error(`Jest did not finish:\n${fs.readFileSync(log, "utf8")}`);
  return JSON.parse(fs.readFileSync(file, "utf8"));
}

/** Node cannot write to a pipe that Wine inherits, so all output goes to a file. */
function wine(...args) {
  const output = fs.openSync(log, "w");
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    SHARPSHIFT_EMPTY_DRIVE: "T:\\",
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const { error } = spawnSync("wine", args, { cwd: copy, env, stdio: ["ignore", output, output] });
  fs.closeSync(output);
  if (error) throw new Error(`wine cannot be started: ${error.message}`);
}

/** True if some tests ran, and none failed. */
function report(suites) {
  const counts = { passed: 0, failed: 0, "need git": 0, "skipped on Windows": 0 };
  for (const { name, message, assertionResults } of suites) {
    const broken = [{ status: "failed", fullName: "the file", failureMessages: [message] }];
    for (const { status, fullName, failureMessages } of assertionResults.length > 0 ? assertionResults : broken) {
      const failure = failureMessages.join("\n");
      const kind = NO_GIT.test(failure) ? "need git" : status in counts ? status : "skipped on Windows";
      counts[kind]++;
      if (kind !== "passed") console.log(`${kind}: ${path.win32.basename(name)}: ${fullName}`);
      if (kind === "failed") console.log(`${failure.replace(/\n +at .*node_modules.*/g, "")}\n`);
    }
  }
  console.log(
    Object.entries(counts)
      .map(([kind, count]) => `${count} ${kind}`)
      .join(", "),
  );
  return counts.passed > 0 && counts.failed === 0;
}
