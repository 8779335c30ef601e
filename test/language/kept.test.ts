import { removeUnusedUsings } from "../../transforms/remove-unused-usings";
import { runStep } from "../../src/run/steps/file-step";
import { fileIn } from "../support/file-model";

const TOOLKIT = {
  "Toolkit.cs": `namespace CommunityToolkit.Mvvm.ComponentModel { class ObservablePropertyAttribute : System.Attribute { } }
    namespace CommunityToolkit.Mvvm.Input { class RelayCommandAttribute : System.Attribute { } }`,
};

function removalIn(text, others = {}) {
  const { status, reasons, file } = runStep(removeUnusedUsings, fileIn(text, others));
  return { status, reasons, left: file.text.match(/(?<=using ).*(?=;)/g) ?? [] };
}

describe("a name that is not found", () => {
  test("keeps every namespace if it may be a type, and the reason names it", () => {
    const { status, reasons } = removalIn(
      "using System.IO;\nusing System.Text;\npartial class Vm { int N => Items.Length; }",
    );
    expect(status).toBe("skipped");
    expect(reasons).toMatchObject([
      { code: "unknown-name", name: "Items", help: expect.stringContaining("--compile") },
    ]);
    expect(reasons[0].message).toMatch(/^`using System.IO;` and 1 more stay: cannot find `Items`/);
  });

  test.each(["Title = 1;", "Refresh(Title);", "_ = Items[0];"])("keeps no namespace in `%s`", (statement) => {
    expect(removalIn(`using System.IO;\npartial class Vm { void M() { ${statement} } }`).left).toEqual([]);
  });

  test.each(["nameof(Title)", "o is Title", "o is not Title", "new Title()"])("may be a type in `%s`", (value) => {
    expect(removalIn(`using System.IO;\nclass Vm { object M(object o) => ${value}; }`).left).toEqual(["System.IO"]);
  });

  test("keeps a `using static` only of a type that a generator can add to", () => {
    const text = "using System.IO;\nusing static System.Math;\nusing static Texts;\nclass Vm { object M() => Title; }";
    expect(removalIn(text, { "Texts.cs": "partial class Texts { }" })).toMatchObject({
      status: "changed",
      left: ["static Texts"],
      reasons: [{ name: "Title" }],
    });
  });
});

describe("a directive that nothing surely needs", () => {
  const EXTENSION = {
    "Sizes.cs": "namespace Util { static class Sizes { public static int Size(this string s) => 1; } }",
  };
  const user = (body) => `using Util;\npartial class Vm { int M(string text) => ${body}; }`;

  test("is reported with the extension whose receiver has an unknown type", () => {
    expect(removalIn(user("this.Title.Size()"), EXTENSION)).toMatchObject({
      status: "unchanged",
      reasons: [{ code: "unknown-name", name: "Size", message: expect.stringMatching(/^`using Util;` stays/) }],
    });
  });

  test.each(["this.Title.Size() + text.Size()", "text.Size() + this.Title.Size()"])(
    "is not in doubt in `%s`",
    (body) => {
      expect(removalIn(user(body), EXTENSION)).toMatchObject({ status: "unchanged", reasons: [] });
    },
  );

  test("is reported if its target is not found, unless a comment keeps it", () => {
    expect(removalIn("using Gone;\nusing Wanted; // sharpshift-ignore\nclass Vm { }")).toMatchObject({
      status: "unchanged",
      reasons: [{ code: "unknown-import", offset: 0, help: expect.stringContaining("restore") }],
    });
  });
});

describe("the members that the MVVM Toolkit generates", () => {
  const viewModel = (members) =>
    `using System.Linq;\nusing System.Text;\npartial class Vm { ${members} }`
      .replaceAll("[Observable]", "[CommunityToolkit.Mvvm.ComponentModel.ObservableProperty]")
      .replaceAll("[Command]", "[CommunityToolkit.Mvvm.Input.RelayCommand]");

  test.each([
    ["[Observable] int[] _items; int N => Items.Length;", []],
    ["[Observable] int[] m_items, other; int N => this.Items.Sum() + Other.Length;", ["System.Linq"]],
    ["[Command] void OnSave() { SaveCommand.NotifyCanExecuteChanged(); }", []],
    ["[Command] System.Threading.Tasks.Task OpenAsync() => OpenCommand.ExecuteAsync(null);", []],
  ])("are known in `%s`", (members, left) => {
    expect(removalIn(viewModel(members), TOOLKIT)).toEqual({ status: "changed", reasons: [], left });
  });

  test("are not made up for an attribute of the same name", () => {
    const text = "using System.Text;\npartial class Vm { [ObservableProperty] int[] _items; int N => Items.Length; }";
    const others = { "Own.cs": "class ObservablePropertyAttribute : System.Attribute { }" };
    expect(removalIn(text, others).reasons).toMatchObject([{ name: "Items" }]);
  });
});

test.each(["namespace A;\nnamespace B;", "namespace A;\nnamespace B { }", "namespace A { namespace B; }"])(
  "%j is a syntax error",
  (text) => expect(fileIn(text).syntaxError()?.message).toContain("must be the file's only one"),
);
