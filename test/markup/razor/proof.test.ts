import { prove } from "../../../src/proof/prove";
import { razorProject } from "./support";

/** Proves a change that replaces the first match in each file, and gives the verdict with its first reason's place. */
function outcomeOf(files, replacements, renames = [], inputs = {}) {
  const edits = Object.entries<string[]>(replacements).map(([name, [from, to]]) => {
    const start = files[name].indexOf(from);
    expect(start).toBeGreaterThanOrEqual(0);
    return { path: `/App/${name}`, edits: [{ start, end: start + from.length, text: to }] };
  });
  const { status, reasons } = prove(razorProject(files, "App", inputs).snapshot, { edits, renames });
  const [reason] = reasons;
  if (!reason) return status;
  const name = reason.path.slice("/App/".length);
  return `${status} ${reason.code} ${name}:${files[name].slice(0, reason.offset).split("\n").length}`;
}

describe("a new global using", () => {
  const hoist = (files, inputs?) =>
    outcomeOf(
      { "G.cs": "global using System.Threading;", ...files },
      { "G.cs": [";", "; global using System.Timers;"] },
      [],
      inputs,
    );

  test("is safe where markup does not mind", () =>
    expect(hoist({ "A.razor": "<Timer>Timer</Timer> @typeof(Thread)" })).toBe("safe"));

  test.each([
    ["A.razor", "\n@code { Timer timer; }"],
    ["A.cshtml", "\n<p title='@nameof(Timer)'>"],
    ["_Imports.razor", "\n@inject Timer Clock"],
    ["A.razor", '@code { [Parameter] public object Value { get; set; } }\n<A Value="typeof(Timer)" />'],
  ])("is refused at the line of %s in %j", (name, text) =>
    expect(hoist({ [name]: text })).toBe(`refused ambiguous ${name}:2`),
  );

  test("loses to a @using, which stands within the namespace", () => {
    expect(hoist({ "A.razor": "@using System.Threading\n@typeof(Timer)" })).toBe("safe");
  });

  test.each(["\n@(", "\n@(1 +)"])("is unproven where %j cannot be read", (text) => {
    expect(hoist({ "A.razor": text })).toBe("unproven markup A.razor:2");
  });

  test("does not reach a view that the build does not compile", () => {
    expect(hoist({ "A.cshtml": "@typeof(Timer)" }, { razor: undefined })).toBe("safe");
  });
});

describe("an edit of a @using", () => {
  const parts = {
    "Parts/Card.razor": "",
    "Pages/Card.razor": "",
    "Parts/Logo.razor": "",
    "_Imports.razor": "@using App.Parts",
  };
  const removal = { "_Imports.razor": ["@using App.Parts", ""] };

  test.each([
    ["\n<p />", "safe"],
    ["\n<Logo />", "refused rebinds Pages/Home.razor:2"],
    ["\n<Card />", "refused rebinds Pages/Home.razor:2"],
    ["\n@typeof(Logo)", "refused rebinds Pages/Home.razor:2"],
  ])("above %j is %s", (text, outcome) =>
    expect(outcomeOf({ ...parts, "Pages/Home.razor": text }, removal)).toBe(outcome),
  );

  test("may not turn an event into text", () => {
    const files = { "A.razor": '@using Microsoft.AspNetCore.Components.Web\n<p @onclick="() => { }" />' };
    expect(outcomeOf(files, { "A.razor": [".Web", ""] })).toBe("refused rebinds A.razor:2");
  });

  test("is unproven if a missing reference may hold a tag's component", () => {
    const gaps = [{ affects: "declarations", code: "not-restored", message: "m", help: "h", path: "/App/App.csproj" }];
    expect(outcomeOf({ ...parts, "Pages/Home.razor": "\n<Chart />" }, removal, [], { gaps })).toMatch(
      /^unproven not-restored/,
    );
  });
});

describe("a rename", () => {
  const renames = [{ kind: "namespace", from: ["Old"], to: ["New"] }];
  const files = {
    "Card.razor": "@namespace Old",
    "Card.razor.cs": "namespace Old; public partial class Card { }",
    "Home.razor": "\n<Old.Card />",
  };
  const all = { "Card.razor": ["Old", "New"], "Card.razor.cs": ["Old", "New"], "Home.razor": ["Old", "New"] };
  const without = (name) => Object.fromEntries(Object.entries(all).filter(([key]) => key !== name));

  test("must take the component, its code-behind and its tags along", () => {
    expect(outcomeOf(files, all, renames)).toBe("safe");
    expect(outcomeOf(files, without("Home.razor"), renames)).toBe("refused rebinds Home.razor:2");
    expect(outcomeOf(files, without("Card.razor"), renames)).toBe("refused rebinds Card.razor:1");
  });

  test("must take the end tag along", () => {
    expect(outcomeOf({ ...files, "Home.razor": "\n<Old.Card></Old.Card>" }, all, renames)).toBe(
      "refused changes-code Home.razor:2",
    );
  });

  test("must take @addTagHelper along", () => {
    const helper = {
      "A.cs": "namespace Old; public class BoxTagHelper : Microsoft.AspNetCore.Razor.TagHelpers.TagHelper { }",
      "Index.cshtml": "@addTagHelper Old.BoxTagHelper, App\n<box />",
    };
    expect(outcomeOf(helper, { "A.cs": ["Old", "New"] }, renames)).toBe("refused rebinds Index.cshtml:1");
    expect(outcomeOf(helper, { "A.cs": ["Old", "New"], "Index.cshtml": ["Old", "New"] }, renames)).toBe("safe");
  });

  test("is unproven where a view that is not compiled spells the name", () => {
    const view = { "A.cs": "namespace Old; class A { }", "Index.cshtml": "\n@using Old" };
    expect(outcomeOf(view, { "A.cs": ["Old", "New"] }, renames, { razor: undefined })).toBe(
      "unproven markup Index.cshtml:2",
    );
  });
});
