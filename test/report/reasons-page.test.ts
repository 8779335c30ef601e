import glob from "fast-glob";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REASON_CODES } from "../../src/reason-codes";

const ROOT = join(__dirname, "..", "..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const sources = glob
  .sync(["src/**/*.ts", "transforms/**/*.ts"], { cwd: ROOT, ignore: ["src/reason-codes.ts"] })
  .map(read)
  .join("\n");
const codesOn = (page) => [...read(page).matchAll(/^\| `([a-z-]+)` +\|/gm)].map((match) => match[1]);

test("the manual has an entry for each code, and no other", () => {
  const documented = new Set([...codesOn("docs/reasons.md"), ...codesOn("docs/analysis.md")]);
  expect([...documented].sort()).toEqual(REASON_CODES.toSorted());
});

test("each code is in use", () => {
  expect(REASON_CODES.filter((code) => !sources.includes(`"${code}"`))).toEqual([]);
});

// A report's type takes any code, since a plug-in may give its own.
test("each code that is written straight into a report is declared", () => {
  const written = [...sources.matchAll(/\bcode: "([a-z-]+)"/g)].map((match) => match[1]);
  expect(written).toContain("group-not-written");
  expect(written.filter((code) => !REASON_CODES.includes(code))).toEqual([]);
});
