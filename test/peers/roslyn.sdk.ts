// Compares sorting and section names with the Roslyn that `dotnet format` runs. PEER_SEED and PEER_RUNS try other inputs.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { judgeFolder } from "../../src/run/compile/judge-folder";
import { buildRoslynProgram, encodeFiles, startRoslynProcess } from "../../src/run/compile/roslyn-process";
import { filesIn, findSdk } from "../../src/run/compile/sdk";
import { applyEdits } from "../../src/text";
import { lookUp, parseConfig } from "../../src/workspace/settings/config-file";
import { sortUsings } from "../../transforms/sort-usings";
import { Random } from "../differential/generator/random";
import { fileOf } from "../transforms/support";

const SEED = Number(process.env.PEER_SEED ?? 1);
const RUNS = Number(process.env.PEER_RUNS ?? 100);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-peers-"));
let roslyn;

beforeAll(async () => {
  const found = await findSdk(__dirname);
  const sdk = { ...found, roslyn: path.join(found.roslyn, "../../DotnetTools/dotnet-format") };
  const shared = filesIn(judgeFolder(), ".cs").filter((file) => path.basename(file) !== "Program.cs");
  const program = path.join(scratch, "Peers.dll");
  const workspaces = path.join(sdk.roslyn, "Microsoft.CodeAnalysis.Workspaces.dll");
  await buildRoslynProgram(found, [...shared, path.join(__dirname, "Peers.cs")], program, [workspaces]);
  roslyn = startRoslynProcess(sdk, program);
}, 120_000);

afterAll(async () => {
  await roslyn.close();
  fs.rmSync(scratch, { recursive: true });
});

const WORDS =
  String.raw`System System System system SystemX \u0053ystem @System Api api API V2 V10 V_Next _V a_b aB Zoo global
  Éa Eb ea Øx Ob ß ss Ж ж あい アあ 中`.split(/\s+/);

function directives(random: Random): string[] {
  const name = () =>
    random.pick(["", "", "", "", "global::", "X::"]) +
    random.repeat(random.between(1, 3), () => random.pick(WORDS)).join(random.pick([".", ".", ".", " . /*a*/"]));
  const argument = () => random.pick([name(), "int", "string[]", "(int, int)", `${name()}?`, `G<${name()}>`]);
  const generic = () => `Lib.G<${random.repeat(random.between(1, 2), argument).join(", ")}>`;
  const aliases = random.some(["A", "a", "b", "System", "_c", "A1", "A_", "Zed"], 8);
  const using = () =>
    random.pick([
      () => `using ${name()};`,
      () => `using ${name()};`,
      () => `using static ${random.chance(50) ? name() : generic()};`,
      () => `using ${aliases.pop() ?? "Last"} = ${name()};`,
    ])();
  return [
    ...random.some(["X", "System", "b", "A"], random.chance(20) ? 3 : 0).map((alias) => `extern alias ${alias};`),
    ...random.repeat(random.chance(25) ? 3 : 0, () => `global ${using()}`),
    ...random.repeat(random.between(1, 5), using),
  ];
}

function listWith(random: Random, above: readonly string[], after: readonly string[]): string {
  const lines = directives(random).map((line) => `${random.pick(above)}${line}${random.pick(after)}\n`);
  return `${random.pick(["", "// Header\n\n", "// Header\n\n// Heading\n"])}${lines.join("")}\nclass C { }\n`;
}

describe.each([
  [true, false],
  [true, true],
  [false, false],
  [false, true],
])("System first: %s, groups: %s", (sortSystemFirst, separateGroups) => {
  const random = new Random(SEED * 4 + 2 * +sortSystemFirst + +separateGroups);
  const ours = (text) => applyEdits(text, sortUsings.run(fileOf(text), { sortSystemFirst, separateGroups })["edits"]);

  function theirs(texts: string[]): Promise<string[]> {
    const config = `[*]\ndotnet_sort_system_directives_first = ${sortSystemFirst}\ndotnet_separate_import_directive_groups = ${separateGroups}`;
    const files = texts.map((text, index): [string, string] => [`${index}.cs`, text]);
    const overlay = encodeFiles([[".editorconfig", config], ...files]);
    return roslyn.ask({ command: "sort", files: files.map(([name]) => name), overlay });
  }

  test("a plain list comes out as Roslyn's does", async () => {
    const texts = random.repeat(RUNS, () => listWith(random, ["", "", "", "\n"], ["", "", " // remark"]));
    const expected = await theirs(texts);
    texts.forEach((text, index) => expect([text, ours(text)]).toEqual([text, expected[index]]));
  });

  test("in a list of four, Roslyn swaps a class and its generic namesake on every run, so there we keep to one order", async () => {
    const [plain, generic] = ["using static A.B;\n", "using static A.B<int>;\n"];
    const orders = [plain + generic, generic + plain].map((pair) => `using static A;\nusing static A.A;\n${pair}`);
    expect(await theirs(orders)).toEqual(orders.toReversed());
    expect(orders.map(ours)).toEqual([orders[0], orders[0]]);
  });

  test("with comments and # lines, neither changes what we have sorted", async () => {
    const above = [
      "",
      "",
      "",
      "",
      "\n",
      "// a\n",
      "\n// a\n\n",
      "/// a\n",
      "/* a */ ",
      "/* a */\n",
      "#nullable enable\n",
    ];
    const after = ["", "", "", "", "", "", "\n// b\n", "\n#if A\n\n#endif", "\n#region\n#endregion"];
    const sorted = random.repeat(RUNS, () => ours(listWith(random, above, after)));
    const again = await theirs(sorted);
    sorted.forEach((text, index) => expect([again[index], ours(text)]).toEqual([text, text]));
  });
});

test("a section covers the files that it covers for Roslyn", async () => {
  const random = new Random(SEED);
  const parts =
    String.raw`* * ** **/ /**/ ? / / a b src .cs .cs .CS {a,b} {cs} {} {a,} {a,{b,src}} {1..12} {3..1} {-1..2} { } , [ab]
    [!a] [^a] [a-c] [/] [\a] [!\e] [\d] [\w] [\W] [a\q] [\\a] [ ] \* \{ \b \ . ./ 1 + ( $ ! @(a)`.split(/\s+/);
  const usual = [
    "*",
    "*.cs",
    "*.{cs}",
    "*.{cs,vb}",
    "*.{cs, vb}",
    "**/*.cs",
    "src/**/*.cs",
    "src/**.cs",
    "/a.cs",
    "src/",
  ];
  const made = random.repeat(RUNS * 3, () => random.repeat(random.between(1, 3), () => random.pick(parts)).join(""));
  const root = path.resolve("/{x,y}");
  const names = ["a", "b", "c", "1", "02", "13", "-1", "*", "{", "^", "+", "ab", "ä", ".a", "cs"];
  const files = ["", "src/", "a/", "src/a/", "a/src/", ".b/"]
    .flatMap((folder) => names.flatMap((name) => [`${folder}${name}.cs`, `${folder}${name}.CS`, folder + name]))
    .map((file) => path.join(root, file));
  const config = path.join(root, ".editorconfig");
  let covering = 0;
  for (const pattern of [...usual, ...made.map((start) => start + random.pick(["", ".cs", "*"]))]) {
    const text = `[${pattern}]\nmatched = true\n`;
    // Roslyn throws at a class that is no regular expression.
    const expected = await roslyn
      .ask({ command: "match", files, overlay: encodeFiles([[config, text]]) })
      .catch((error) => (/RegexParseException/.test(error.message) ? [] : Promise.reject(error)));
    const parsed = parseConfig(text, config);
    expect([pattern, files.filter((file) => lookUp(parsed, "matched", file))]).toEqual([pattern, expected]);
    covering += Math.sign(expected.length);
  }
  expect(covering).toBeGreaterThan(RUNS / 2);
});
