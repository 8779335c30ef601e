import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { writeGithub } from "../../src/report/github";
import { writeJson } from "../../src/report/json";
import { writeSarif } from "../../src/report/sarif";
import { AWKWARD_TEXT, changedFile, outcomeOf, readChange, REBINDS, stoppedFile, textWrittenBy } from "./outcomes";

const OUTCOME = outcomeOf([
  stoppedFile("Orders/Cart.cs", "refused", [REBINDS]),
  changedFile("Größe #1.cs", "// a\r\nnamespace A {}", "// a\r\nnamespace A;"),
  stoppedFile(AWKWARD_TEXT, "error", [{ code: "unreadable", message: AWKWARD_TEXT }]),
  stoppedFile("Old.cs", "refused", [REBINDS], { baselined: true }),
  stoppedFile("A.g.cs", "skipped", [{ code: "generated", message: "it is generated" }]),
]);

test.each([OUTCOME, outcomeOf([])])("the JSON report holds every file and the summary", (outcome) => {
  const text = textWrittenBy((write) => writeJson(outcome, write));
  expect(JSON.parse(text)).toEqual({ version: 1, ...outcome });
  expect(text).not.toContain("\u202e");
});

describe("SARIF", () => {
  const logOf = (outcome) =>
    JSON.parse(
      textWrittenBy((write) =>
        writeSarif(outcome, write, { version: "1.2.3", readChange, fromRoot: (path) => `src/${path}` }),
      ),
    );
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

  test.each([OUTCOME, outcomeOf([])])("is valid by the schema of version 2.1.0", (outcome) => {
    const log = logOf(outcome);
    validate(log);
    expect(validate.errors).toBeNull();
    log.runs[0].results.push({ level: "fatal" });
    expect(validate(log)).toBe(false);
  });

  test("has a result for each change and reason but baselined ones, at its place from the repository's root", () => {
    const [{ results, tool }] = logOf(OUTCOME).runs;
    expect(results.map((result) => result.ruleId)).toEqual(["rebinds", "file-scoped", "unreadable"]);
    expect(tool.driver.rules.map((rule) => rule.id)).toEqual(["file-scoped", "rebinds", "unreadable"]);
    expect(results.slice(0, 2).map((result) => result.locations[0].physicalLocation)).toMatchObject([
      { artifactLocation: { uri: "src/Orders/Cart.cs" }, region: { startLine: 7, startColumn: 39, endColumn: 43 } },
      { artifactLocation: { uri: "src/Gr%C3%B6%C3%9Fe%20%231.cs" }, region: { startLine: 2 } },
    ]);
  });
});

test("each GitHub annotation is one line, whatever the file holds", () => {
  const lines = textWrittenBy((write) => writeGithub(OUTCOME, readChange, write)).split("\n");
  expect(lines).toEqual([
    expect.stringMatching(
      /^::error file=Orders\/Cart\.cs,line=7,col=39,endColumn=43,title=[^:]+::usings-outside would .*%0Anow: /,
    ),
    expect.stringMatching(/^::error file=[^:,]+%0A%3A%3Aerror a%2Cb%250A,title=[^:]+::.*<U\+000A>::error a,b%250A$/),
    "::warning file=Größe #1.cs,line=2,title=sharpshift::file-scoped would change this file; --write applies it",
    "",
  ]);
});
