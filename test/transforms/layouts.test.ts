import fc from "fast-check";
import { runFixture } from "../../src/run/steps/fixture";
import { TRANSFORMS } from "../../transforms/registry";
import { isChangeTransform, type Transform } from "../../transforms/transform";
import { fileOf } from "./support";

// Files whose names cannot collide, in every layout: so each refusal here is a fault of the layout code.

const RUNS = Number(process.env.LAYOUT_RUNS ?? 40);
const COMMENT = "COMMENT";

const directive = fc
  .tuple(
    fc.constantFrom("System", "System.IO", "System.Text", "System.Linq", "System.Net", "static System.Math"),
    fc.constantFrom("\n", "\n", "\n", "\n", ` // ${COMMENT}\n`, ` /* ${COMMENT} */\n`, "  \n"),
  )
  .map(([target, rest]) => `using ${target};${rest}`);
const filler = fc.constantFrom(
  ...["\n", "\n", `// ${COMMENT}\n`, `/* ${COMMENT}\n   more */\n`, "#nullable enable\n"],
  ...[
    "#pragma warning disable CS0618\n",
    "#pragma warning restore CS0618\n",
    "using System.Buffers; using System.Data;\n",
  ],
);
const { list } = fc.letrec<{ list: string; entry: string }>((tie) => ({
  list: fc.array(tie("entry"), { maxLength: 4 }).map((entries) => entries.join("")),
  entry: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: directive },
    { weight: 3, arbitrary: filler },
    fc
      .tuple(fc.constantFrom("A", "B", "!A", "false"), tie("list"))
      .map(([test, body]) => `#if ${test}\n${body}#endif\n`),
    fc.tuple(tie("list"), tie("list"), tie("list")).map(([a, b, c]) => `#if A\n${a}#elif B\n${b}#else\n${c}#endif\n`),
    tie("list").map((body) => `#region R\n${body}#endregion\n`),
  ),
}));
const code = fc.constantFrom(
  "",
  "class K { }\n",
  'class K\n{\n  string s = @"a\n  b";\n}\n',
  "#if B\nclass K { }\n#endif\n",
);
const namespace = fc
  .tuple(
    fc.constantFrom("\n{\n", " {\n", ` { // ${COMMENT}\n`, `\n// ${COMMENT}\n{\n\n`),
    list,
    code,
    fc.constantFrom("}\n", "};\n", `} // ${COMMENT}\n`, "\n}\n\n"),
    fc.constantFrom("", "    ", "\t"),
  )
  .map(
    ([open, inner, body, close, unit]) => `namespace N${open}${(inner + body).replace(/^(?=[^#\n])/gm, unit)}${close}`,
  );
const guarded = (text: fc.Arbitrary<string>) =>
  fc.oneof(
    text,
    text,
    text.map((body) => `#if A\n${body}#endif\n`),
  );
const declarations = fc.oneof(
  guarded(namespace),
  fc.tuple(guarded(namespace), guarded(namespace)).map(([a, b]) => a + b.replace("namespace N", "namespace M")),
  fc
    .tuple(
      fc.constantFrom(
        "namespace N;\n",
        "#if B\nnamespace N;\n#else\nnamespace M;\n#endif\n",
        "#if B\nnamespace N;\n#endif\n",
      ),
      list,
      code,
    )
    .map((parts) => parts.join("")),
);
const source = fc
  .tuple(guarded(fc.tuple(list, declarations).map((parts) => parts.join(""))), fc.boolean(), fc.boolean())
  .map(([text, isCrlf, isOpenEnded]) => {
    let count = 0;
    const numbered = (isOpenEnded ? text.trimEnd() : text).replaceAll(COMMENT, () => `note${count++}`);
    return isCrlf ? numbered.replaceAll("\n", "\r\n") : numbered;
  });

const notesOf = (text: string) => (text.match(/note\d+/g) ?? []).sort();

test.each(TRANSFORMS.filter((each): each is Transform => !isChangeTransform(each)))("$name", (transform) => {
  const options = fc.record({ separateGroups: fc.boolean() }, { requiredKeys: [] });
  const property = fc.property(source, options, (text, chosen) => {
    const { status, reasons, file } = runFixture(transform, fileOf(text), chosen);
    if (status === "refused" || status === "unproven") throw new Error(`${status}: ${reasons[0].message}`);
    // A remark goes with the directive that is removed from its line.
    const lasting = (source: string) => (/^remove/.test(transform.name) ? source.replace(/using .*/g, "") : source);
    expect(notesOf(lasting(file.text))).toEqual(notesOf(lasting(text)));
    expect(file.text.endsWith("\n")).toBe(text.endsWith("\n"));
    expect(file.text).not.toMatch(text.includes("\r") ? /(?<!\r)\n/ : /\r/);
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, includeErrorInReport: true });
});
