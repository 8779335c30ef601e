// Bundles a TypeScript command of the test folder and runs it: node test/oracle/run.mjs FILE.ts [ARGUMENTS..]
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";

const [entry] = process.argv.splice(2, 1);
const outfile = path.resolve(import.meta.dirname, "../../.cache", `${path.basename(path.dirname(entry))}.js`);
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: "external",
  platform: "node",
  logLevel: "warning",
});
createRequire(import.meta.url)(outfile);
