import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { writeHtml } from "../../src/report/html";
import { AWKWARD_TEXT, bytesWrittenBy, changedFile, outcomeOf, readChange, REBINDS, stoppedFile } from "./outcomes";

const FILE_COUNT = 6000;
const folder = mkdtempSync(join(tmpdir(), "sharpshift-html-"));
const requests = [];
const faults = [];
let browser;
let page;

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((directory) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(directory, name)),
  );
  return process.env.CHROMIUM ?? candidates.find(existsSync);
}

function largeRun() {
  const files = Array.from({ length: FILE_COUNT }, (_, index) => {
    const body = `public class Part${index}\n{\n    int size;\n}\n`;
    const before = `namespace Shop\n{\n    using System;\n\n${body.replace(/^(?=.)/gm, "    ")}}\n`;
    const path = `Shop${index % 12}/Part${index}.cs`;
    const file =
      index % 500
        ? changedFile(path, before, `using System;\n\nnamespace Shop;\n\n${body}`)
        : stoppedFile(path, "refused", [REBINDS]);
    return Object.assign(file, { project: `Shop${index % 12}/Shop.csproj` });
  });
  const awkward = { code: "syntax-error", message: AWKWARD_TEXT, line: 1, column: 1, sourceLine: AWKWARD_TEXT };
  return outcomeOf([...files, changedFile(AWKWARD_TEXT, "a", AWKWARD_TEXT), stoppedFile("B.cs", "error", [awkward])]);
}

beforeAll(async () => {
  const report = join(folder, "report.html");
  writeFileSync(
    report,
    bytesWrittenBy((write) => writeHtml(largeRun(), readChange, write)),
  );
  browser = await chromium.launch({ executablePath: findChromium() });
  page = await browser.newPage();
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  await page.goto(pathToFileURL(report).href);
  if (process.env.SCREENSHOT)
    await page.screenshot({
      path: process.env.SCREENSHOT,
      fullPage: true,
      clip: { x: 0, y: 0, width: 1280, height: 1300 },
    });
});
beforeEach(() => page.click("#clear"));
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test("the page loads nothing else and breaks no rule of its policy", () => {
  expect(requests).toHaveLength(1);
  expect(faults).toEqual([]);
});

test("thousands of files come a screenful at a time, trouble first", async () => {
  expect(await page.textContent("#count")).toBe(`Showing 50 of ${FILE_COUNT + 2} matching files.`);
  expect(await page.textContent("details b")).toBe("B.cs");
  await page.click("#more");
  expect(await page.locator("details").count()).toBe(100);
});

test("the counts by project and by cause lead to their files", async () => {
  const row = page.locator("#projects tr", { hasText: "Shop4/" });
  expect(await row.locator("td").allTextContents()).toEqual(["Shop4/Shop.csproj", "500", "", "4", "496"]);
  await row.getByRole("button", { name: "4", exact: true }).click();
  expect(await page.locator("details").count()).toBe(4);
  await page.getByRole("button", { name: "rebinds: Math" }).click();
  expect(await page.locator("details").count()).toBe(12);
  expect(await page.textContent("pre.finding")).toContain("after: Shop.Math, declared at Util/Math.cs:3");
});

test("the search looks into the diffs of files not yet shown", async () => {
  await page.fill("#search", "class part5999");
  expect(await page.locator("details > summary > b:first-child").allTextContents()).toEqual(["Shop11/Part5999.cs"]);
  expect(await page.textContent("mark")).toBe("class Part5999");
});

test("a diff has the line numbers of both sides, and the details fold away", async () => {
  await page.fill("#search", "class part5999");
  const row = page.locator(".diff div", { hasText: "class Part5999" });
  expect((await row.getAttribute("data-numbers")).trim().split(/ +/)).toEqual(["5", "5"]);
  await page.uncheck("#details");
  expect(await row.isVisible()).toBe(false);
  await page.check("#details");
});

test("source text and file names stay text", async () => {
  await page.fill("#search", "<img src=x");
  expect(await page.locator("details").count()).toBe(2);
  expect(await page.textContent("#files")).toContain(
    '</script><img src=x onerror="document.title=1"><U+001B>[2J<U+202E>',
  );
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.title()).toBe("sharpshift report");
});
