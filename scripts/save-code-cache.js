// Runs the example, and saves the bytecode of every function that it reached, so that later runs need not compile them.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { loadBundle, tuneEngine } = require("../dist/load-bundle.js");

async function saveCodeCache() {
  tuneEngine();
  const bundle = loadBundle();
  const main = await bundle.loadMain();
  const silence = { write() {}, flush() {}, isTerminal: false, color: false };
  const cache = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-"));
  // The second run finds the first one's cache, and so takes other paths.
  for (const format of ["diff", "json"]) {
    await main(["examples/shop", "--format", format, "--cache-dir", cache], { stdout: silence, stderr: silence });
  }
  fs.rmSync(cache, { recursive: true });
  bundle.saveCodeCache();
}

saveCodeCache();
