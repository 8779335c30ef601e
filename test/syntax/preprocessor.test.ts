import fc from "fast-check";
import {
  and,
  conditionAt,
  conditionKey,
  coveringDefines,
  evaluate,
  liveBranchKey,
  MAX_CONFIGURATIONS,
  not,
  or,
  parse,
  satisfy,
} from "../../src/syntax";
import { InputError } from "../../src/text";

const SYMBOLS = ["A", "B", "C", "D"];
const ALL_DEFINES = Array.from({ length: 16 }, (_, bits) => new Set(SYMBOLS.filter((_, index) => bits & (1 << index))));
const NO_DEFINES = new Set();
const symbol = fc.constantFrom(...SYMBOLS);
const { condition, block } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    symbol,
    tie("condition").map((inner) => `!${inner}`),
    fc
      .tuple(tie("condition"), fc.constantFrom("&&", "||", "&&", "!= true ||"), tie("condition"))
      .map((parts) => `(${parts.join(" ")})`),
  ),
  block: fc.oneof(
    { maxDepth: 2 },
    fc.constant("MARK;\n"),
    fc
      .tuple(tie("condition"), tie("block"), tie("condition"), tie("block"), tie("block"))
      .map(
        ([test, first, other, second, third]) =>
          `#if ${test}\n${first}#elif ${other}\n${second}#else\n${third}#endif\n`,
      ),
  ),
}));
const header = fc
  .tuple(condition, fc.constantFrom("define", "undef"), symbol)
  .map(([test, word, name]) => `#if ${test}\n#${word} ${name}\n#endif\n`);
const program = fc.tuple(fc.array(header, { maxLength: 2 }), block, block).map((parts) => parts.flat().join(""));

function liveMarks(text, defines) {
  const tree = parse(text, { defines });
  const tokens = Array.from({ length: tree.tokenCount }, (_, token) => token);
  return tokens.filter((token) => tree.name(token) === "MARK").map((token) => tree.tokenStart(token));
}

function numbered(count, line) {
  return Array.from({ length: count }, (_, index) => line(index)).join("");
}

test("directives know their group and whether they are live", () => {
  const { directives } = parse("#region R\n#if A\n#pragma x\n#else\n#endif\n#endregion");
  expect(
    directives.map(({ kind, live, liveAfter, parent, next, closer }) => [kind, live, liveAfter, parent, next, closer]),
  ).toEqual([
    ["region", true, true, -1, 5, 5],
    ["if", true, false, 0, 3, 4],
    ["pragma", false, false, 1, -1, -1],
    ["else", true, true, 0, 4, 4],
    ["endif", true, true, 0, -1, 4],
    ["endregion", true, true, -1, -1, 5],
  ]);
});

test("a # line in a live string or comment is no directive", () => {
  const text = 'x = @"\n#if A\n" + $"""\n#if B\n"""; /*\n#if C\n*/';
  expect(parse(text).directives).toEqual([]);
  expect(liveBranchKey(text, NO_DEFINES)).toBe("");
  expect(coveringDefines(text, [NO_DEFINES])).toEqual([]);
});

test("a file's #define does not reach the caller's set", () => {
  const defines = new Set(["B"]);
  expect(liveMarks("#define A\n#undef B\n#if A == !B\nMARK;\n#endif", defines)).toHaveLength(1);
  expect(defines).toEqual(new Set(["B"]));
});

test("guards, keys and covering sets agree with parsing under every set of symbols", () => {
  const property = fc.property(program, (text) => {
    const marks = [...text.matchAll(/MARK/g)].map((match) => match.index);
    const tree = parse(text);
    const byKey = new Map();
    const possible = new Set();
    for (const defines of ALL_DEFINES) {
      const live = liveMarks(text, defines);
      expect(marks.filter((mark) => evaluate(conditionAt(tree, mark), defines))).toEqual(live);
      const key = liveBranchKey(text, defines);
      expect(byKey.get(key) ?? live).toEqual(live);
      byKey.set(key, live);
      live.forEach((mark) => possible.add(mark));
    }
    const sets = [NO_DEFINES, ...coveringDefines(text, [NO_DEFINES])];
    expect(new Set(sets.flatMap((defines) => liveMarks(text, defines)))).toEqual(possible);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("satisfy flips as few symbols as any solution", () => {
  const property = fc.property(condition, fc.constantFrom(...ALL_DEFINES), (written, base) => {
    const { test } = parse(`#if ${written}\n#endif`).directives[0];
    const distance = (defines) => SYMBOLS.filter((name) => defines.has(name) !== base.has(name)).length;
    const solutions = ALL_DEFINES.filter((defines) => evaluate(test, defines));
    const found = satisfy(test, base);
    expect(found && evaluate(test, found) ? distance(found) : Infinity).toBe(Math.min(...solutions.map(distance)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a condition's key ignores order, grouping and repetition", () => {
  expect(conditionKey(and(or("B", not("A")), and("C", "D"), "C"))).toBe("((!A || B) && C && D)");
});

test("independent symbols share one extra set", () => {
  const text = numbered(2000, (index) => `#if S${index}\nint a${index};\n#else\nint b${index};\n#endif\n`);
  expect(coveringDefines(text, [NO_DEFINES]).map((defines) => defines.size)).toEqual([2000]);
});

test("a branch that only breaks the build is not covered", () => {
  const text = "#if A\nnamespace A\n#else\n// No default.\n#error choose\n#endif\n{ }";
  expect(coveringDefines(text, [new Set(["A"])])).toEqual([]);
});

test("too many exclusive branches, or a formula that doubles, is a clear error", () => {
  const chain = `#if false\n${numbered(MAX_CONFIGURATIONS + 1, (index) => `#elif S${index}\nint a;\n`)}#endif`;
  expect(() => coveringDefines(chain, [NO_DEFINES])).toThrow("need more than");
  const doubling =
    numbered(100, (index) => `#if S${index} != T\n#define S${index + 1}\n#endif\n`) + "#if S100\nint a;\n#endif";
  expect(() => coveringDefines(doubling, [NO_DEFINES])).toThrow(InputError);
});
