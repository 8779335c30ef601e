import assert from "node:assert/strict";
import { conditionAt, coveringDefines, parse, parseCrefs, print } from "../../../src/syntax";
import { decode, encode } from "../../../src/text";
import { assertWellFormed, readSamples } from "../../syntax/support";
import type { FuzzTarget } from "../target";

const PUNCTUATION = `( ) [ ] { } < > , ; . .. ? ?. ?[ : :: => = * & ! - ' " @" $" $@" """ $$""" {{ }} \\ \\u0041 // /* */ /// /** 0x 1e`;
const WORDS =
  "class record enum namespace using new ref is not and when switch case from in select await async var delegate operator";
const LINES = [
  "#if A",
  "#if !A && (B || C)",
  "#elif B",
  "#else",
  "#endif",
  "#region",
  "#endregion",
  "#define A",
  "<<<<<<< x",
];

export const csharp: FuzzTarget = {
  seeds: () => readSamples().map(({ text }) => Buffer.from(text)),
  dictionary: [
    ...PUNCTUATION.split(" "),
    ...WORDS.split(" ").map((word) => ` ${word} `),
    ...LINES.map((line) => `\n${line}\n`),
    ...["\r", "\r\n", "\u2028", "\ufeff", "é", "😀", '<see cref="', "a<", "a ? ", "x => "],
  ],
  check(input) {
    const { text, encoding } = decode(input);
    const tree = parse(text);
    assert.ok(encode(print(tree), encoding).equals(input), "the tree does not print back");
    assertWellFormed(tree);
    assertWellFormed(parseCrefs(tree).tree);
    const outline = parse(text, { skipBodies: true });
    assert.ok(print(outline) === text, "the tree without bodies does not print back");
    assertWellFormed(outline);
    if (tree.errors.length === 0) assert.deepEqual(outline.errors, []);
    conditionAt(tree, text.length >> 1);
    for (const defines of coveringDefines(text, [new Set()])) assertWellFormed(parse(text, { defines }));
  },
};
