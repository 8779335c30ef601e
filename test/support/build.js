const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..", "..");

// Jest's global set-up: the tests of the command run the built package, so build it if a source is newer.
module.exports = function buildIfStale() {
  const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const filesIn = (folder) =>
    fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(folder, name));
  const built = modified("dist/bundle.js");
  const sources = ["package.json", ...["src", "transforms", "scripts"].flatMap(filesIn)];
  if (sources.every((source) => modified(source) < built)) return;
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: root, stdio: "inherit" });
};
