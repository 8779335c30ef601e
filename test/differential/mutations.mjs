// Shows that the tests can fail: disables one rule at a time, in memory only, and expects a fault. The rules of the proof
// must be caught by its own tests, and those of lookup by a differential run.
// npm run mutations -- [proof | ARGUMENTS OF npm run differential]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { PROOF_MUTATIONS } from "../proof/mutations.mjs";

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
  {
    rule: "every part of a type sees its primary parameters",
    file: "lookup.ts",
    from: "primaryParameterOf(type, query))",
    to: "undefined)",
  },
  { rule: "a discard declares nothing", file: "locals.ts", from: "|| isDiscard(tree, node)", to: "" },
  {
    rule: "an index or a range may call an extension",
    file: "typing/operator-names.ts",
    from: '[INDEXER, "Length", "Count", "Slice"]',
    to: "[INDEXER]",
  },
];

const root = path.resolve(import.meta.dirname, "../..");
const command = process.argv.length > 2 ? process.argv.slice(2) : ["generated"];

let survivors = 0;
if (failuresWith({ file: "proof/prove.ts", from: "", to: "" }) > 0) throw new Error("the proof's tests fail as it is");
for (const mutation of PROOF_MUTATIONS) {
  const failures = failuresWith(mutation);
  console.log(`${mutation.rule}: ${failures} tests fail`);
  if (failures === 0) survivors++;
}

const ofLookup = command[0] === "proof" ? [] : MUTATIONS;
const baseline = ofLookup.length > 0 ? await faultsWith(undefined) : [];
for (const mutation of ofLookup) {
  const fresh = (await faultsWith(mutation)).filter((line) => !baseline.includes(line));
  const count = (kind) => fresh.filter((line) => line.includes(kind)).length;
  console.log(`${mutation.rule}: ${count("names bound")} names bound differently, ${count("WRONG")} wrong edits`);
  if (fresh.length === 0) survivors++;
}
console.log(`${PROOF_MUTATIONS.length + ofLookup.length - survivors} passed, ${survivors} failed`);
process.exitCode = survivors > 0 ? 1 : 0;

function failuresWith({ file, from, to }) {
  const target = fs.realpathSync(path.join(root, "src", file));
  if (!fs.readFileSync(target, "utf8").includes(from)) throw new Error(`${file} no longer holds ${from}`);
  const transform = JSON.stringify({ "\\.ts$": path.join(root, "test/proof/mutating-transformer.js") });
  const jest = [
    path.join(root, "node_modules/jest/bin/jest.js"),
    "-i",
    "--json",
    "--transform",
    transform,
    "test/proof/",
  ];
  const env = { ...process.env, SHARPSHIFT_MUTATION: JSON.stringify({ path: target, from, to }) };
  const run = JSON.parse(spawnSync(process.execPath, jest, { cwd: root, env, encoding: "utf8" }).stdout);
  if (run.numRuntimeErrorTestSuites > 0) throw new Error(`the tests do not load with ${file} changed`);
  return run.numFailedTests;
}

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
