import { qualifyUsings } from "../../../transforms/qualify-usings";
import { removeRedundantUsings } from "../../../transforms/remove-redundant-usings";
import { removeUnusedUsings } from "../../../transforms/remove-unused-usings";
import { sortUsings } from "../../../transforms/sort-usings";
import { changePartOf } from "../../../transforms/transform";
import { runOnProject, textsAfter } from "../../support/snapshot";
import { razorProject } from "./support";

const WEB = "Microsoft.AspNetCore.Components.Web";

/** The new text of each file that changes, and the codes of the reasons. */
function run(transform, files, context = {}, inputs = {}) {
  const { snapshot } = razorProject(files, "App", inputs);
  const { status, changes, reasons } = runOnProject(changePartOf(transform), snapshot, context);
  const after = Object.fromEntries(
    [...textsAfter(snapshot, changes)].map(([path, text]) => [path.slice("/App/".length), text]),
  );
  return { status, after, codes: reasons.map(({ code }) => code) };
}

describe("remove-unused-usings", () => {
  const after = (files, context?) => run(removeUnusedUsings, files, context).after;

  test("takes out whole lines and nothing else", () => {
    const text =
      "@page\r\n  @using System.Xml;  \r\n@using System.Text\r\n\r\n@(new StringBuilder())\r\n@using System.Net";
    expect(after({ "A.cshtml": text })).toEqual({
      "A.cshtml": "@page\r\n@using System.Text\r\n\r\n@(new StringBuilder())\r\n",
    });
  });

  test.each([
    ["a tag", "App.Parts", "<Card />"],
    ["an event", WEB, '<p @onclick="() => { }" />'],
    ["a binding", WEB, '<input @bind="text" />\n@code { string text; }'],
    ["a parameter's value", "System.IO", '<App.Parts.Card Value="FileMode.Open" />'],
    ["an extension on a context", "App.Tools", "<App.Parts.Card>@context.Twice()</App.Parts.Card>"],
    ["a render mode", `static ${WEB}.RenderMode`, "@rendermode InteractiveServer"],
    ["a branch that no build takes", "System.IO", "@code {\n#if OLD\nFileMode mode;\n#endif\n}"],
    ["a documentation comment", "System.IO", '@code {\n/// <see cref="FileMode"/>\nint mode;\n}'],
  ])("keeps what %s below needs", (_, needed, text) => {
    const files = {
      "_Imports.razor": `@using System.Xml\n@using ${needed}\n`,
      "Tools.cs": "namespace App.Tools; public static class Tools { public static int Twice(this int n) => n; }",
      "Parts/Card.razor":
        "@code { [Parameter] public object Value { get; set; } [Parameter] public RenderFragment<int> ChildContent { get; set; } }",
      "Pages/Deep/Home.razor": text,
    };
    expect(after(files, { isEditable: (path) => path.endsWith("_Imports.razor") })).toEqual({
      "_Imports.razor": `@using ${needed}\n`,
    });
    expect(after({ ...files, "Pages/Deep/Home.razor": "" })).toEqual({ "_Imports.razor": "" });
  });

  test("keeps the import that decides between two components", () => {
    expect(
      after({ "Parts/Card.razor": "", "Pages/Card.razor": "", "Pages/Home.razor": "@using App.Parts\n<Card />" }),
    ).toEqual({});
  });

  test("keeps all that a file which cannot be read sees, and says where", () => {
    const files = { "_Imports.razor": "@using System.Xml\n", "A.razor": "@(", "B.razor": "@using System.Net\n" };
    expect(run(removeUnusedUsings, files, { options: { allowUnproven: true } })).toMatchObject({
      codes: ["markup"],
      after: { "B.razor": "" },
    });
  });

  test("keeps what a name that is not found may come through, and goes on with the other files", () => {
    const files = { "A.razor": "@using System.Xml\n@Generated.Name", "B.razor": "@using System.Net\n" };
    expect(run(removeUnusedUsings, files)).toEqual({
      status: "changed",
      codes: ["unknown-name"],
      after: { "B.razor": "" },
    });
  });

  test("says once that a `@using` stays whose target is not found", () => {
    const files = { "_Imports.razor": "@using Gone\n", "A.razor": "", "B.razor": "" };
    expect(run(removeUnusedUsings, files)).toEqual({ status: "unchanged", codes: ["unknown-import"], after: {} });
  });

  test("is unproven where the project is not restored", () => {
    const gaps = [{ affects: "declarations", code: "not-restored", message: "m", help: "h", path: "/App/App.csproj" }];
    expect(run(removeUnusedUsings, { "A.razor": "@using System.Xml\n<Chart />" }, {}, { gaps })).toEqual({
      status: "unproven",
      codes: ["not-restored"],
      after: {},
    });
  });

  test("leaves one that shares its line only where that would show", () => {
    const text = "@using System.Xml @* old *@\n<p></p>";
    expect(run(removeUnusedUsings, { "A.razor": text, "A.cshtml": text })).toMatchObject({
      after: { "A.razor": " @* old *@\n<p></p>" },
      codes: ["markup"],
    });
  });

  test.each(["@using System.Xml @* sharpshift-ignore *@\n", "@* sharpshift-ignore *@\n\n@using System.Xml\n"])(
    "obeys %j",
    (text) => {
      expect(run(removeUnusedUsings, { "A.razor": text })).toEqual({
        status: "unchanged",
        codes: ["ignored"],
        after: {},
      });
    },
  );
});

test("remove-redundant-usings takes out repeats, but not what only a global using repeats and a tag needs", () => {
  const files = {
    "Globals.cs": "global using App.Parts; global using System.IO;",
    "Parts/Card.razor": "",
    "_Imports.razor": "@using System.Text\n@using System.Linq\n",
    "Pages/Home.razor":
      "@using System.Text\n@using App.Parts\n@using System.IO\n@using System.Net\n@using System.Net\n<Card /> @FileMode.Open",
  };
  expect(run(removeRedundantUsings, files).after).toEqual({
    "_Imports.razor": "@using System.Text\n",
    "Pages/Home.razor": "@using App.Parts\n@using System.Net\n<Card /> @FileMode.Open",
  });
});

test("sort-usings sorts within each run of lines", () => {
  const text = (first, second) => `${first.join("\r\n")}\r\n@inject object O\r\n${second.join("\r\n")}`;
  const [alias, statik, app, system] = [
    "@using G = System.Guid",
    "@using static System.Math;",
    "@using App",
    "@using System.IO",
  ];
  expect(
    run(sortUsings, { "A.razor": text([alias, statik, app, system], ["@using System.Xml", "@using System.Net"]) })
      .after,
  ).toEqual({
    "A.razor": text([system, app, statik, alias], ["@using System.Net", "@using System.Xml"]),
  });
});

describe("qualify-usings", () => {
  const parts = { "Parts/Card.razor": "", "_Imports.razor": "@using Parts\n@using static Parts.Card\n" };

  test("spells a relative name in full", () => {
    expect(run(qualifyUsings, parts).after).toEqual({
      "_Imports.razor": "@using App.Parts\n@using static App.Parts.Card\n",
    });
  });

  test.each([
    ["a tag would become a component", { "Pages/Home.razor": "<Card />" }],
    [
      "a file below finds another namespace",
      { "Pages/Parts/Logo.razor": "@typeof(Logo)", "Pages/Home.razor": "@typeof(Logo)" },
    ],
  ])("leaves it where %s", (_, files) => {
    expect(run(qualifyUsings, { ...parts, "_Imports.razor": "@using Parts\n", ...files }).after).toEqual({});
  });
});
