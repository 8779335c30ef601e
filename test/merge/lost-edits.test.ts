// Two sides edit a generated file at random, and one or both are migrated. Every line has a word of its own, so each edit
// can be looked for in the result.
import fc from "fast-check";
import { openWorkspace } from "../../src";
import { mergeFile } from "../../src/merge/merge-file";
import { decode, encode, type Encoding } from "../../src/text";
import { PROJECT, sandbox } from "../support/cli";

const RUNS = Number(process.env.SHARPSHIFT_MERGE_RUNS ?? 30);
const SEED = Number(process.env.SHARPSHIFT_MERGE_SEED ?? 14);

type Form = (word: string) => string;
const comment: Form = (word) => `// ${word} é`;
const using: Form = (word) => `    using Lib.${word};`;
const field: Form = (word) => `        int ${word};`;
const text: Form = (word) => `  ${word}  `;
const remark: Form = (word) => `    // ${word}`;
/** Fixed lines, and the forms of those that can be edited. */
const SHAPE: (string | Form)[] = [
  ...[comment, "", "namespace Shop", "{", using, using, using, "", remark, "    class Cart", "    {", field, field, ""],
  ...["#if DEBUG", field, "#endif", '        string text = @"', text, text, '";', field, field, "    }", "}", comment],
];
const EDITABLE = SHAPE.flatMap((line, index) => (typeof line === "string" ? [] : index));
const NAMESPACES = ["B", "O", "T"].flatMap((side) => EDITABLE.map((line) => `${side}${line}x`));

interface Edit {
  line: number;
  kind: "insert" | "replace" | "delete";
}

const box = sandbox({
  "Shop.csproj": PROJECT,
  "Lib.cs": NAMESPACES.map((name) => `namespace Lib.${name} { class In${name} { } }`).join("\n"),
  "Cart.cs": "",
});
const projects = { cwd: box.root, cache: box.pathOf(".cache") };

function render(edits: Edit[], side: string, lineEnd: string): string {
  const lines = SHAPE.flatMap((form, line) => {
    if (typeof form === "string") return form;
    const kind = edits.find((edit) => edit.line === line)?.kind;
    const kept = kind === "replace" || kind === "delete" ? [] : [form(`B${line}x`)];
    return kind === "insert" || kind === "replace" ? [...kept, form(`${side}${line}x`)] : kept;
  });
  return lines.join(lineEnd) + lineEnd;
}

const edits = fc.uniqueArray(
  fc.record({ line: fc.constantFrom(...EDITABLE), kind: fc.constantFrom("insert", "replace", "delete") }),
  { selector: (edit) => edit.line, maxLength: 3 },
) as fc.Arbitrary<Edit[]>;
const cases = fc.record({
  O: edits,
  T: edits,
  migrated: fc.constantFrom("O", "T", "OT"),
  transforms: fc.constantFrom(
    ["usings-outside", "file-scoped"],
    ["file-scoped", "usings-outside", "sort-usings"],
    ["remove-unused-usings", "file-scoped"],
  ),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  encoding: fc.constantFrom<Encoding>(
    { charset: "utf-8", bom: false },
    { charset: "utf-8", bom: true },
    { charset: "utf-16le", bom: true },
    { charset: "legacy", bom: false },
  ),
});

test("no edit is lost, and two edits of one line stay a conflict", async () => {
  const seen = { clean: 0, conflicts: 0 };
  const property = fc.asyncProperty(cases, async ({ migrated, transforms, lineEnd, encoding, ...sides }) => {
    async function versionOf(side: "O" | "T"): Promise<string> {
      const edited = render(sides[side], side, lineEnd);
      if (!migrated.includes(side)) return edited;
      return (await openWorkspace(projects).transformText("Cart.cs", edited, { transforms })).text;
    }
    const texts = { B: render([], "B", lineEnd), O: await versionOf("O"), T: await versionOf("T") };
    const [base, ours, theirs] = [texts.B, texts.O, texts.T].map((one) => encode(one, encoding));
    const options = { markers: { size: "7" }, projects, steps: { transforms } };
    const { bytes, isClean, trouble } = await mergeFile(box.pathOf("Cart.cs"), { base, ours, theirs }, options);
    const result = decode(bytes, undefined, 1252);

    expect(trouble).toBeUndefined();
    expect(encode(result.text, encoding)).toEqual(bytes);
    expect(result.text.replaceAll(lineEnd, "")).not.toMatch(/[\r\n]/);
    expect(/^<{7} /m.test(result.text)).toBe(!isClean);
    const countIn = (where: string, word: string) => where.split(word).length - 1;
    for (const word of NAMESPACES) {
      const [inBase, inOurs, inTheirs] = [texts.B, texts.O, texts.T].map((one) => countIn(one, word));
      const wanted = inOurs === inBase ? inTheirs : inOurs;
      if (isClean) expect([word, countIn(result.text, word)]).toEqual([word, wanted]);
      else if (wanted) expect(result.text).toContain(word);
    }
    // White space within a string is code.
    for (const line of EDITABLE.filter((one) => SHAPE[one] === text))
      for (const [found] of result.text.matchAll(new RegExp(` *[BOT]${line}x *`, "g")))
        expect(found).toBe(text(found.trim()));
    const isSameLine = (edit: Edit) =>
      edit.kind === "replace" && SHAPE[edit.line] !== using && sides.T.some((other) => other.line === edit.line);
    if (sides.O.some(isSameLine) && !sides.T.some(({ kind }) => kind === "insert")) expect(isClean).toBe(false);
    if (sides.O.length === 0 || sides.T.length === 0)
      expect(isClean || transforms.includes("remove-unused-usings")).toBe(true);
    seen[isClean ? "clean" : "conflicts"]++;
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS });
  expect(Math.min(seen.clean, seen.conflicts)).toBeGreaterThan(RUNS / 10);
}, 3_600_000);
