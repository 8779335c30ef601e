import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { writeDiff } from "../../src/report/diff";
import { AWKWARD_TEXT, bytesWrittenBy, changedFile, outcomeOf, readChange, textWrittenBy } from "./outcomes";

const BEFORE = "// café\nnamespace A\n{\n    class B\n    {\n    }\n}\n";
const AFTER = "// café\nnamespace A;\n\nclass B\n{\n}\n";
const saved = (save) => changedFile("A.cs", save(BEFORE), save(AFTER));

let root;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "sharpshift-diff-"));
  execFileSync("git", ["init", "-q"], { cwd: root });
});
afterEach(() => rmSync(root, { recursive: true }));

/** Returns the notes. */
function expectPatchToApply(files, prefix = "") {
  const cwd = join(root, prefix);
  for (const file of files) {
    mkdirSync(dirname(join(cwd, file.path)), { recursive: true });
    if (readChange(file).before) writeFileSync(join(cwd, file.path), readChange(file).before);
  }
  let notes;
  const input = bytesWrittenBy(
    (write) =>
      (notes = writeDiff(outcomeOf(files), readChange, write, { color: false, fromRoot: (path) => prefix + path })),
  );
  execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { cwd, input });
  for (const file of files) expect(readFileSync(join(cwd, file.path))).toEqual(readChange(file).after);
  return notes;
}

test.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["lone CR", (text) => text.replaceAll("\n", "\r")],
  ["mixed endings", (text) => text.replaceAll("{\n", "{\r\n").replace("B\n", "B\r")],
  ["a byte order mark", (text) => `\ufeff${text.slice(8)}`],
  ["a legacy code page", (text) => Buffer.from(text, "latin1")],
  ["no final newline", (text) => text.trimEnd()],
])("git applies the patch of a file with %s", (_, save) => {
  expect(expectPatchToApply([saved(save)])).toEqual([]);
});

test("UTF-16 comes as a binary patch, with a note", () => {
  const long = (text) => text + Array.from({ length: 200 }, (_, index) => `// ${index ** 3}\n`).join("");
  const files = [saved((text) => Buffer.from(`\ufeff${long(text)}`, "utf16le")), changedFile("B.cs", BEFORE, AFTER)];
  expect(expectPatchToApply(files)).toEqual([expect.stringMatching(/^A\.cs is UTF-16/)]);
});

test("git applies the patch of new files and odd names", () => {
  const onlyPosix = process.platform === "win32" ? [] : ['q"uote\\.cs', "tab\t a.cs", "line\nbreak.cs"];
  const names = ["with space.cs", "Größe/日本.cs", "-dash.cs", "a b/b c.cs", "bidi\u202e.cs", ...onlyPosix];
  expectPatchToApply(
    names.flatMap((name) => [changedFile(name, BEFORE, AFTER), changedFile(`new/${name}`, undefined, AFTER)]),
  );
});

test("the patch applies in a subfolder of the repository, also one named like its child", () => {
  expectPatchToApply([changedFile("Shop/A.cs", BEFORE, AFTER)], "Shop/");
});

test("git applies the patch between any two texts", () => {
  const piece = fc.constantFrom("\n", "\r\n", "\r", "  ", "a", "}\n", "é", "-- x\n", "\\ y\n", "@@\n");
  const text = fc.array(piece, { minLength: 1, maxLength: 60, size: "max" }).map((pieces) => pieces.join(""));
  const pairs = fc
    .sample(fc.tuple(text, text), { seed: 1, numRuns: 200 })
    .filter(([before, after]) => before !== after);
  expectPatchToApply(pairs.map(([before, after], index) => changedFile(`${index}.cs`, before, after)));
});

test("on a terminal the diff is decoded, and its only escapes are its own colours", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const outcome = outcomeOf([changedFile(AWKWARD_TEXT, utf16("a\r\n"), utf16(`é${AWKWARD_TEXT}\r\n`))]);
  const print = (options) => textWrittenBy((write) => writeDiff(outcome, readChange, write, options));
  expect(print({ color: true })).toContain("\x1b[31m-a\x1b[39m\n\x1b[32m+é</script>");
  const plain = print({ color: false, isTerminal: true });
  expect(plain).toContain("<U+001B>[2J<U+202E>\n");
  expect(plain).not.toMatch(/[^\n\t -~é]/);
});
