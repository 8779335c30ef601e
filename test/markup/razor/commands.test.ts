import { PROJECT, sandbox } from "../../support/cli";

const APP = {
  "App.csproj": PROJECT.replace("Microsoft.NET.Sdk", "Microsoft.NET.Sdk.Web"),
  "_Imports.razor": "@using App.Parts\n",
  "Parts/Card.razor": "",
  "Pages/Home.razor": "<p>\n<Card /> @Math.Abs(1)\n</p>\n",
};

const placesIn = (report) =>
  report.files
    .filter(({ path }) => path.endsWith(".razor"))
    .flatMap(({ path, reasons }) => reasons.map(({ line, column, code }) => `${path}:${line}:${column} ${code}`));

test("verify sees a tag, a name and a code-behind file change their meaning", () => {
  const box = sandbox({ ...APP, "Parts/Card.razor.cs": "namespace App.Parts; public partial class Card { }" });
  box.git("init", "-q");
  box.git("add", ".");
  box.git("commit", "-qm", "Start");
  box.write("_Imports.razor", "");
  box.write("Math.cs", "namespace App.Pages; static class Math { }");
  box.write("Parts/Card.razor.cs", "namespace App.Moved; public partial class Card { }");
  box.write("Parts/Card.razor", "<b>card</b>");
  const report = box.json("verify", "--against", "HEAD");
  expect(report.status).toBe(1);
  expect(placesIn(report)).toEqual([
    "Pages/Home.razor:2:2 rebinds",
    "Pages/Home.razor:2:11 rebinds",
    "Parts/Card.razor:1:1 rebinds",
  ]);
});

test("verify tells the child content of two components apart, and sees it turn into a tag", () => {
  const header = "@code { [Parameter] public RenderFragment Header { get; set; } }";
  const home = "<Card><Header /></Card>\n<Panel><Header /></Panel>\n";
  const box = sandbox({ ...APP, "Parts/Card.razor": header, "Parts/Panel.razor": header, "Pages/Home.razor": home });
  box.git("init", "-q");
  box.git("add", ".");
  box.git("commit", "-qm", "Start");
  box.write("Pages/Home.razor", `${home}<hr />`);
  expect(box.run("verify", "--against", "HEAD").status).toBe(0);
  box.write("Parts/Panel.razor", "");
  expect(placesIn(box.json("verify", "--against", "HEAD"))).toEqual(["Pages/Home.razor:2:9 rebinds"]);
});

test("the imports file above an embedded view keeps its usings", () => {
  const items =
    '<ItemGroup><Content Remove="Mail/Hello.cshtml" /><EmbeddedResource Include="Mail/Hello.cshtml" /></ItemGroup>';
  const box = sandbox({
    "App.csproj": APP["App.csproj"].replace("</Project>", `${items}</Project>`),
    "Mail/_ViewImports.cshtml": "@using System.Text\n",
    "Mail/Hello.cshtml": "@(new StringBuilder())",
    "Views/_ViewImports.cshtml": "@using System.Text\n",
  });
  const { status, stderr } = box.run("-t", "remove-unused-usings", "--include-markup", "--write");
  expect([status, stderr]).toEqual([0, expect.stringContaining("Mail/Hello.cshtml")]);
  expect(["Mail", "Views"].map((folder) => box.read(`${folder}/_ViewImports.cshtml`))).toEqual([
    "@using System.Text\n",
    "",
  ]);
});

test("explain follows a tag by Razor's rules and a name by those of C#", () => {
  const box = sandbox({ ...APP, "Pages/Card.razor": "" });
  expect(box.json("explain", "Pages/Home.razor:2:3")).toMatchObject({
    meaning: "App.Parts.Card",
    origin: { through: { text: "@using App.Parts", place: { path: "_Imports.razor", line: 1 } } },
    levels: [{ offers: [{ outcome: "wins" }, { meaning: "App.Pages.Card", outcome: "passed over" }] }],
  });
  expect(box.json("explain", "Pages/Home.razor:2:12")).toMatchObject({ meaning: "System.Math", line: 2, column: 11 });
});

test("hazards finds the traps of components, and notes what it cannot read", () => {
  const report = sandbox({
    ...APP,
    "Pages/Card.razor": '@using Parts\n<Logo /> <p @onclick="Run" />',
    "Pages/Card.razor.cs": "namespace Other; public partial class Card { }",
    "Art/Logo.razor": "",
    "Broken.razor": "\n@(",
  }).json("hazards");
  expect(placesIn(report)).toEqual([
    "Pages/Card.razor:1:1 stray-code-behind",
    "Pages/Card.razor:1:8 relative-directive",
    "Pages/Card.razor:2:2 lost-tag",
    "Pages/Card.razor:2:13 lost-tag",
    "Pages/Home.razor:2:2 shadowed-component",
  ]);
  expect(report.notes).toContain("Broken.razor:2 was not looked at: `(` is not closed with `)`");
});

describe("editing", () => {
  const page = "@using System.Xml\n<p>caf\u00e9</p>\n";
  const edited = "<p>caf\u00e9</p>\n";

  test("takes markup only with --include-markup, or where it is named", () => {
    const box = sandbox({ ...APP, "A.cs": "class A { }", "A.razor": page, "B.cshtml": page });
    const changedBy = (...args) =>
      box.json("-t", "remove-unused-usings", ...args).files.flatMap(({ path, changed }) => (changed ? path : []));
    expect(changedBy()).toEqual([]);
    expect(changedBy("B.cshtml")).toEqual(["B.cshtml"]);
    expect(changedBy("--include-markup", "App.csproj")).toEqual(["A.razor", "B.cshtml"]);
  });

  test("keeps each encoding, and makes each transform's step on what the last one left", () => {
    const encodings = {
      "Wide.razor": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "Marked.razor": (text) => Buffer.from(`\ufeff${text}`),
      "Legacy.razor": (text) => Buffer.from(text, "latin1"),
    };
    const inEach = (text) =>
      Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(text)]));
    const both = "@using System.IO\n@FileMode.Open";
    const box = sandbox({
      ...APP,
      ...inEach(page),
      "Sub/_Imports.razor": "@using System.IO\n",
      "Sub/Both.razor": both,
    });
    expect(
      box.run("-t", "remove-redundant-usings", "-t", "remove-unused-usings", "--include-markup", "--write").status,
    ).toBe(0);
    const bytes = Object.fromEntries(
      Object.entries(inEach(edited)).map(([name, content]) => [name, content.toString("latin1")]),
    );
    expect(box.tree()).toMatchObject({
      ...bytes,
      "Sub/_Imports.razor": "@using System.IO\n",
      "Sub/Both.razor": "@FileMode.Open",
    });
  });

  test("filters standard input", () => {
    const box = sandbox({ ...APP, "A.razor": "" });
    expect(box.runWith({ input: page }, "-t", "remove-unused-usings", "--stdin-filepath", "A.razor").stdout).toBe(
      edited,
    );
  });
});
