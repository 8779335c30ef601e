// Installs the package as a user would, from `npm pack` and from a git URL, and tries each with no .NET in reach.
// The git install takes the last commit, and both need the npm registry.
// The arguments are other Node binaries, each of which must run the same installed archive.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const checkout = fileURLToPath(new URL("..", import.meta.url));
const scratch = fs.mkdtempSync(join(tmpdir(), "sharpshift-install-"));
const isWindows = process.platform === "win32";

try {
  // As older versions of pre-commit do, take all that it prints for the archive's name.
  const archive = npm(["pack", "--pack-destination", scratch], checkout).stdout.trim();
  const project = checkInstall("npm pack", join(scratch, archive));
  checkNodeBuilds(project, process.argv.slice(2));
  checkCompile(project);
  const gitUrl = `git+${pathToFileURL(checkout)}`;
  checkInstall("git URL", gitUrl);
  checkGlobalInstall(gitUrl);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

function checkInstall(label, source) {
  const project = fs.mkdtempSync(join(scratch, "user-"));
  fs.writeFileSync(join(project, "package.json"), "{}\n");
  npm(["install", "--no-audit", "--no-fund", "--prefer-offline", source], project);
  fs.cpSync(join(project, "node_modules/sharpshift/examples"), project, { recursive: true });

  const env = environmentWithoutDotnet(project);
  const command = join(project, "node_modules/.bin", isWindows ? "sharpshift.cmd" : "sharpshift");
  const sharpshift = (...args) => run(command, args, { cwd: project, env, status: 1 });
  const { stdout, stderr } = sharpshift("shop", "--report", "report.html");
  assert.match(stdout, /^\+namespace Shop\.Orders;\r?$/m);
  assert.match(stderr, /^refused: usings-outside would change what `Math` means$/m);
  assert.match(fs.readFileSync(join(project, "report.html"), "utf8"), /Shop\.Math/);
  const { summary } = JSON.parse(sharpshift("shop", "--write", "--jobs", "2", "--format", "json").stdout);
  assert.deepEqual([summary.changed, summary.refused, summary.unproven], [3, 1, 0]);

  run(process.execPath, ["plugin/check-fixtures.mjs"], { cwd: project, env });
  checkTypes(project);
  console.log(`ok: installed from ${label}`);
  return project;
}

/** One install and one cache under several binaries in turn, as after an upgrade of Node and a step back. */
function checkNodeBuilds(project, others) {
  const installed = join(project, "node_modules/sharpshift");
  assert.ok(!fs.existsSync(join(installed, "dist/bundle.cache")), "the archive holds bytecode");
  const home = fs.mkdtempSync(join(scratch, "home-"));
  const env = { HOME: home, USERPROFILE: home, DOTNET_ROOT: home, SystemRoot: process.env.SystemRoot };
  const probe = `const { tuneEngine, loadBundle } = require("./dist/load-bundle.js"); tuneEngine(); loadBundle().hasBytecode`;
  const hasBytecode = (node) => run(node, ["-p", probe], { cwd: installed, env }).stdout.trim() === "true";
  const args = ["bin/sharpshift.js", "examples/shop", "--jobs", "2", "--format", "json"];
  const migrate = (node) => JSON.parse(run(node, args, { cwd: installed, env, status: 1 }).stdout).summary;

  for (const node of [process.execPath, ...others.map((other) => resolve(other))]) {
    const version = run(node, ["--version"], { env }).stdout.trim();
    assert.ok(!hasBytecode(node), `Node ${version} took the bytecode of another binary`);
    const cold = migrate(node);
    assert.deepEqual([cold.changed, cold.refused, cold.unproven], [3, 1, 0]);
    assert.ok(hasBytecode(node), `Node ${version} saved no bytecode`);
    assert.deepEqual(migrate(node), cold);
    console.log(`ok: the archive runs under Node ${version}`);
  }
  assert.equal(migrate(process.execPath).changed, 3);
  if (others.length === 0) console.log("not run: other Node builds, as none was named");
}

function checkCompile(project) {
  if (spawnSync("dotnet", ["--version"]).status !== 0)
    return console.log("not run: --compile, as there is no .NET SDK");
  const folder = fs.mkdtempSync(join(scratch, "compile-"));
  fs.cpSync(join(checkout, "examples/shop"), folder, { recursive: true });
  const command = join(project, "node_modules/sharpshift/bin/sharpshift.js");
  const flags = ["--compile", "--configuration", "Debug", "--no-cache", "--format", "json"];
  const { summary } = JSON.parse(
    run(process.execPath, [command, "Shop.Core/Catalog", ...flags], { cwd: folder }).stdout,
  );
  assert.deepEqual([summary.changed, summary.unproven, summary.error], [1, 0, 0]);
  console.log("ok: --compile works in the installed package");
}

/** The way of pre-commit, in which npm does not install the build tools. */
function checkGlobalInstall(gitUrl) {
  const prefix = fs.mkdtempSync(join(scratch, "global-"));
  npm(["install", "--global", "--install-links", "--prefix", prefix, "--no-audit", "--prefer-offline", gitUrl], prefix);
  const command = join(prefix, isWindows ? "sharpshift.cmd" : "bin/sharpshift");
  const env = environmentWithoutDotnet(prefix);
  assert.match(run(command, ["examples/shop"], { cwd: checkout, env, status: 1 }).stdout, /^\+namespace Shop/m);
  console.log("ok: installed globally from git URL");
}

/** Node alone on the path, and an empty folder where the SDK is said to be. */
function environmentWithoutDotnet(project) {
  const home = join(project, "home");
  fs.mkdirSync(home);
  fs.copyFileSync(process.execPath, join(home, isWindows ? "node.exe" : "node"));
  return { PATH: home, HOME: home, USERPROFILE: home, DOTNET_ROOT: home, SystemRoot: process.env.SystemRoot };
}

function checkTypes(project) {
  const modules = join(checkout, "node_modules");
  const flags = ["--noEmit", "--strict", "--checkJs", "--module", "nodenext", "--types", "node"];
  const files = ["plugin/drop-global.mjs", "plugin/check-fixtures.mjs"];
  const args = [join(modules, "typescript/bin/tsc"), ...flags, "--typeRoots", join(modules, "@types"), ...files];
  run(process.execPath, args, { cwd: project });
}

function npm(args, cwd) {
  return run(isWindows ? "npm.cmd" : "npm", args, { cwd });
}

function run(command, args, { cwd, env, status = 0 }) {
  const result = spawnSync(command, args, { cwd, env, encoding: "utf8", shell: command.endsWith(".cmd") });
  assert.equal(result.status, status, `${command} ${args.join(" ")}\n${result.error ?? result.stdout + result.stderr}`);
  return result;
}
