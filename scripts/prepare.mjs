// Builds the package whenever npm installs or packs it from source.
import { execSync } from "node:child_process";
import fs from "node:fs";

const run = (command) => execSync(command, { stdio: "inherit" });

// For a global install from a git URL, which is how pre-commit installs a hook, npm leaves out the build tools.
if (!fs.existsSync("node_modules/esbuild")) {
  run("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund");
}
run("node scripts/build.mjs");
run("node node_modules/typescript/bin/tsc -p tsconfig.types.json");
