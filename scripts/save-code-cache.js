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
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-"));
  const [example, cache] = [path.join(scratch, "shop"), path.join(scratch, "cache")];
  fs.cpSync("examples/shop", example, { recursive: true });
  // The later runs find the first one's cache, and so take other paths.
  for (const mode of [[], ["--format", "json"], ["--write"]]) {
    await main([example, ...mode, "--cache-dir", cache], { stdout: silence, stderr: silence });
  }
  fs.rmSync(scratch, { recursive: true });
  bundle.saveBuildBytecode();
}

saveCodeCache();
