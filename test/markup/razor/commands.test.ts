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
