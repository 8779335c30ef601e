import { writeReasons, writeSummary } from "../../src/report/terminal";
import { AWKWARD_TEXT, changedFile, outcomeOf, REBINDS, stoppedFile, textWrittenBy } from "./outcomes";

const reasonsOf = (files, verbose = false) =>
  textWrittenBy((write) => writeReasons(outcomeOf(files), write, { color: false, verbose }));
const summaryOf = (outcome) => textWrittenBy((write) => writeSummary(outcome, write, { color: false }));
const refusal = (reason) => reasonsOf([stoppedFile("Orders/Cart.cs", "refused", [{ ...REBINDS, ...reason }])]);

test("a refusal shows the line, both meanings and the cure", () => {
  expect(refusal({})).toBe(`refused: usings-outside would change what \`Math\` means
  --> Orders/Cart.cs:7:39
 7 |         public static object Run() => Math.Abs(-2);
   |                                       ^^^^
   now:   System.Math, through \`using System;\` on line 3
   after: Shop.Math, declared at Util/Math.cs:3
   help:  --repair writes \`System.Math\` here and makes the move

`);
});

test("the underline allows for tabs, wide letters and a wider margin", () => {
  expect(refusal({ line: 120, column: 7, sourceLine: '\t"日本"+Math' })).toContain(
    '    --> Orders/Cart.cs:120:7\n 120 |     "日本"+Math\n     |            ^^^^\n     now: ',
  );
});

test("a very long line is cut around the place", () => {
  const [, , source, carets] = refusal({
    column: 5001,
    sourceLine: `${"a".repeat(5000)}Math${"b".repeat(5000)}`,
  }).split("\n");
  expect(source).toMatch(/^ 7 \| \.\.\.a{120}Mathb{120}\.\.\.$/);
  expect(carets.indexOf("^")).toBe(source.indexOf("Math"));
});

test("no text from a file can steer the terminal or start a line", () => {
  const reason = { ...REBINDS, message: AWKWARD_TEXT, sourceLine: AWKWARD_TEXT, before: AWKWARD_TEXT };
  const text = reasonsOf([stoppedFile(AWKWARD_TEXT, "refused", [reason], { assumptions: [AWKWARD_TEXT] })], true);
  expect(text).not.toMatch(/[^\n -~]|^::/m);
  expect(text.split("<U+001B>")).toHaveLength(6);
});

test("repeats are folded, unless the report is verbose", () => {
  const tooOld = { code: "language-version", message: "it needs C# 10" };
  const files = [
    stoppedFile("A.cs", "refused", [REBINDS, { ...REBINDS, line: 9 }]),
    ...["B.cs", "C.cs", "D.cs"].map((path) => stoppedFile(path, "skipped", [tooOld])),
    stoppedFile("E.g.cs", "skipped", [{ code: "generated", message: "it is generated" }]),
    stoppedFile("F.cs", "refused", [REBINDS], { baselined: true }),
  ];
  const places = (text) => text.match(/(?<=--> )[^:\n]+/g);
  expect(places(reasonsOf(files))).toEqual(["A.cs", "B.cs"]);
  expect(reasonsOf(files).match(/also: .*/g)).toEqual([
    "also:  1 more place in this file",
    "also:  2 more files; --verbose lists them",
  ]);
  expect(places(reasonsOf(files, true))).toEqual(["A.cs", "A.cs", "B.cs", "C.cs", "D.cs", "E.g.cs", "F.cs"]);
});

test("a refusal in many files is shown five times, then by place, and counted at the end", () => {
  const files = Array.from({ length: 10 }, (_, index) => {
    const beforeOrigin = { through: { text: "using System;", line: index + 1 } };
    return stoppedFile(`C${index}.cs`, "refused", [{ ...REBINDS, beforeOrigin }]);
  });
  expect(reasonsOf(files).match(/^refused/gm)).toHaveLength(5);
  expect(reasonsOf(files).match(/(?<=also: +)\S+/g)).toEqual([5, 6, 7, 8, 9].map((index) => `C${index}.cs:7:39`));
  expect(summaryOf(outcomeOf(files))).toContain("note: The commonest names in refusals: `Math` (10 files)\n");
});

test("an error that stops two steps is told once", () => {
  const file = stoppedFile("A.cs", "error", [{ code: "binary", message: "the file holds binary data" }]);
  file.steps.push({ ...file.steps[0], transform: "file-scoped" });
  expect(reasonsOf([file])).toBe("error: the file holds binary data\n  --> A.cs\n\n");
});

test("the summary is one line, after the advice to restore", () => {
  const reasons = [{ code: "not-restored", message: "the project is not restored" }];
  const files = [changedFile("A.cs", "a", "b"), stoppedFile("B.cs", "unproven", reasons)];
  expect(summaryOf(outcomeOf(files, { mode: "write" }))).toBe("2 files: 1 changed, 1 unproven.\n");
  expect(summaryOf(outcomeOf(files, { projectsToRestore: [{ path: "Shop.csproj", files: 1 }] }))).toBe(
    "note: `dotnet restore` would unlock 1 file; it is needed by Shop.csproj\n" +
      "2 files: 1 to change, 1 unproven. Nothing was written; --write applies the changes.\n",
  );
});
