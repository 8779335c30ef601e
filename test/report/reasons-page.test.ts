import glob from "fast-glob";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(__dirname, "..", "..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const sources = glob.sync(["src/**/*.ts", "transforms/**/*.ts"], { cwd: ROOT }).map(read).join("\n");
const codesOn = (page) => [...read(page).matchAll(/^\| `([a-z-]+)` +\|/gm)].map((match) => match[1]);

/** Where a code is written: as a field or a type, or as the first text given to a function that makes a reason. */
const PLACES_OF_CODES = [
  /\bcode: ([^,;}\n]*)/g,
  /ErrorCode =([^;]*)/g,
  /\b(?:reason[A-Z]\w*|new WorkspaceError)\([^"`;]*?("[a-z-]+"),/g,
];

test("every code in the source has an entry", () => {
  const places = PLACES_OF_CODES.flatMap((pattern) => [...sources.matchAll(pattern)].map((match) => match[1]));
  const codes = new Set(places.flatMap((place) => place.match(/(?<!== "|\[")(?<=")[a-z][a-z-]+(?=")/g) ?? []));
  const documented = [...codesOn("docs/reasons.md"), ...codesOn("docs/analysis.md")];
  expect([...codes]).toEqual(
    expect.arrayContaining(["rebinds", "may-rebind", "no-namespace", "write-failed", "no-match"]),
  );
  expect([...codes].filter((code) => !documented.includes(code))).toEqual([]);
});

test("every entry is a code in the source", () => {
  expect(codesOn("docs/reasons.md").filter((code) => !sources.includes(`"${code}"`))).toEqual([]);
});
