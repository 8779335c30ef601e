import fs from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { encodeFiles } from "../../src/run/compile/roslyn-process";
import { filesIn } from "../../src/run/compile/sdk";
import { differencesIn, type Oracle, REPOSITORY, startOracle } from "./oracle";

const FIXTURES = path.join(REPOSITORY, "__testfixtures__");
const ROOT = path.resolve("/fixture");

let oracle: Oracle;
beforeAll(async () => (oracle = await startOracle()));
afterAll(() => oracle.close());

/** These are about a name that only a generator would declare. */
const ERRORS_BEFORE = { "remove-unused-global-usings/unknown-name": ["CS0246"] };

// `sync-namespaces` gives types new names, which test/differential/renames.sdk.ts follows.
const stems = fastGlob
  .sync("*/*.output{,.cs}", { cwd: FIXTURES, onlyFiles: false, ignore: ["sync-namespaces"] })
  .map((file) => file.replace(/\.output.*/, ""));

test.each(stems)("%s means the same afterwards", async (name) => {
  const stem = path.join(FIXTURES, name);
  const settings = fs.existsSync(`${stem}.json`) ? JSON.parse(fs.readFileSync(`${stem}.json`, "utf8")) : {};
  const before = sourcesOf(stem, "input");
  const after = sourcesOf(stem, "output");
  // To the compiler, a file that goes is an empty one.
  for (const file of before.keys()) if (!after.has(file)) after.set(file, Buffer.alloc(0));
  before.set(
    path.join(ROOT, "Implicit.cs"),
    Buffer.from((settings.usings ?? []).map((name: string) => `global using ${name};`).join("")),
  );
  const flags = [
    settings.exe ? "-target:exe" : "-target:library",
    `-langversion:${settings.languageVersion ?? "latest"}`,
    "-unsafe",
    ...filesIn(oracle.sdk.referenceAssemblies, ".dll").map((file) => `-r:"${file}"`),
    ...externAliasesIn(before).map(
      (alias) => `-r:${alias}="${path.join(oracle.sdk.referenceAssemblies, "System.Runtime.dll")}"`,
    ),
    ...[...before.keys()].map((file) => path.basename(file)),
  ];
  for (const symbols of combinationsOf(symbolsIn(before))) {
    const defines = symbols.map((symbol) => `-define:${symbol}`);
    await oracle.load([
      { id: name, directory: ROOT, outputs: [], arguments: [...flags, ...defines], contents: encodeFiles(before) },
    ]);
    const judgement = await oracle.compare(name, after);
    const errors = judgement.oldErrors.map(({ code }) => code);
    expect({ symbols, errors, differences: differencesIn(judgement) }).toEqual({
      symbols,
      errors: ERRORS_BEFORE[name] ?? [],
      differences: [],
    });
  }
});

function sourcesOf(stem: string, version: "input" | "output"): Map<string, Buffer> {
  const folder = `${stem}.${version}`;
  const files = fs.existsSync(folder)
    ? filesIn(folder, ".cs").map((file) => [path.basename(file), file])
    : [
        ["Subject.cs", `${folder}.cs`],
        ["Other.cs", `${stem}.other.cs`],
      ].filter(([, file]) => fs.existsSync(file));
  return new Map(files.map(([name, file]) => [path.join(ROOT, name), fs.readFileSync(file)]));
}

function symbolsIn(sources: Map<string, Buffer>): string[] {
  const conditions = [...sources.values()].join("\n").match(/(?<=#\s*(?:el)?if\b)[^/\r\n]*/g) ?? [];
  return [...new Set(conditions.join(" ").match(/\b(?!true\b|false\b)\w+/g))];
}

function externAliasesIn(sources: Map<string, Buffer>): string[] {
  return [...sources.values()].join("\n").match(/(?<=extern alias )\w+/g) ?? [];
}

function combinationsOf(symbols: string[]): string[][] {
  return symbols.reduce<string[][]>((sets, symbol) => sets.flatMap((set) => [set, [...set, symbol]]), [[]]);
}
