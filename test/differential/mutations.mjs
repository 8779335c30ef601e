// Shows that the differential tests can fail: disables one lookup rule at a time, in the bundle only, and expects a fault.
// npm run mutations -- [ARGUMENTS OF npm run differential]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const MUTATIONS = [
  { rule: "arity filters types", file: "lookup.ts", from: "offer.symbol.arity === query.arity", to: "true" },
  {
    rule: "inaccessible types are passed over",
    file: "lookup.ts",
    from: "(query.cref ? isAccessibleInCref : isAccessible)(offer.symbol, site)",
    to: "true",
  },
  { rule: "members are inherited", file: "lookup.ts", from: "lookupChain(type, site.scope.compilation)", to: "[type]" },
  {
    rule: "using static brings nested types",
    file: "offers.ts",
    from: "target.symbol.nestedTypesNamed(name)",
    to: "[]",
  },
  {
    rule: "an alias clashes with a member of its namespace",
    file: "lookup.ts",
    from: "aliasNamed(rung.scope, query.name)",
    to: "false",
  },
  { rule: "locals hide types", file: "binder.ts", from: "this.findLocal(node, query)", to: "undefined" },
];

const root = path.resolve(import.meta.dirname, "../..");
const command = process.argv.length > 2 ? process.argv.slice(2) : ["generated"];

const baseline = await faultsWith(undefined);
let survivors = 0;
for (const mutation of MUTATIONS) {
  const fresh = (await faultsWith(mutation)).filter((line) => !baseline.includes(line));
  const count = (kind) => fresh.filter((line) => line.includes(kind)).length;
  console.log(`${mutation.rule}: ${count("names bound")} names bound differently, ${count("WRONG")} wrong edits`);
  if (fresh.length === 0) survivors++;
}
console.log(`${MUTATIONS.length - survivors} passed, ${survivors} failed`);
process.exitCode = survivors > 0 ? 1 : 0;

async function faultsWith(mutation) {
  const outfile = path.join(root, ".cache", "mutant.js");
  const entryPoints = [path.join(import.meta.dirname, "main.ts")];
  const plugins = mutation ? [patching(mutation)] : [];
  await build({
    entryPoints,
    outfile,
    plugins,
    bundle: true,
    packages: "external",
    platform: "node",
    logLevel: "error",
  });
  const { stdout, stderr } = spawnSync(process.execPath, [outfile, ...command], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!/\d+ faults\n$/.test(stdout)) throw new Error(`the run did not finish: ${stderr}`);
  return stdout.split("\n").filter((line) => /(names bound differently|WRONG EDITS): /.test(line));
}

function patching({ file, from, to }) {
  const target = path.join(root, "src", "binding", file);
  const source = fs.readFileSync(target, "utf8");
  if (!source.includes(from)) throw new Error(`${file} no longer holds ${from}`);
  const load = (loaded) => (loaded.path === target ? { contents: source.replace(from, to), loader: "ts" } : undefined);
  return { name: "mutation", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}
