import { prove } from "../../../src/proof/prove";
import { Session } from "../../../src/run/session";
import { projectWith } from "../../rename/support";
import { sandbox } from "../../support/cli";
import { FRAMEWORK, WPF } from "./support";

const MAIN = `<Window x:Class="Shop.Main" ${WPF}
  xmlns:v="clr-namespace:Shop.Views" xmlns:k="urn:kit">
  <v:Badge x:Name="Timer" />
  <k:Knob />
</Window>`;
const FILES = {
  "Ui/Ui.csproj": projectWith(""),
  "Ui/Ui.cs": FRAMEWORK,
  "App/App.csproj": projectWith(
    '<ItemGroup><ProjectReference Include="../Ui/Ui.csproj" /><Page Include="*.xaml" /><Content Include="*.aspx" /></ItemGroup>',
  ),
  "App/Main.xaml": MAIN,
  "App/Main.xaml.cs": "using System.Threading;\nnamespace Shop;\npartial class Main { object Get() => Timer.Tag; }\n",
  "App/Badge.cs": "using System.Text;\nnamespace Shop.Views;\npublic class Badge : Ui.Button { StringBuilder text; }\n",
  "App/Other.cs": "using System.Text;\nnamespace Shop.Other;\npublic class Badge : Ui.Button { StringBuilder text; }\n",
};

function committed(files = {}) {
  const box = sandbox({ ...FILES, ...files });
  box.git("init", "-q");
  box.git("add", ".");
  box.git("commit", "-qm", "Start");
  return box;
}

const placesIn = (report) =>
  report.files
    .filter(({ path }) => path.endsWith(".xaml"))
    .flatMap(({ path, reasons }) => reasons.map(({ line, code, name }) => `${path}:${line} ${code} ${name}`));

describe("prove", () => {
  /** Each replacement is a file, a text in it, and the new text. */
  function verdictOn(replacements: string[][], rest = {}, files = {}) {
    const box = sandbox({ ".git/HEAD": "", ...FILES, ...files });
    const edits = replacements.map(([name, old, text]) => {
      const start = box.read(name).indexOf(old);
      return { path: box.pathOf(name), edits: [{ start, end: start + old.length, text }] };
    });
    const { status, reasons } = prove(new Session({ cwd: box.root, cache: false }).snapshot, { edits, ...rest });
    const lineOf = ({ path, offset }) => box.read(path.slice(box.root.length)).slice(0, offset).split("\n").length;
    const told = reasons.map(
      (reason) => `${reason.code} ${reason.path!.replace(/.*[\\/]/, "")}:${lineOf(reason as never)}`,
    );
    return [status, ...new Set(told)].join(", ");
  }
  const renaming = (from: string, to: string) => ({
    renames: [{ kind: "namespace", from: from.split("."), to: to.split(".") }],
  });
  const views = ["App/Badge.cs", "Shop.Views", "Shop.Parts"];
  const globalUsing = ["App/Badge.cs", "using", "global using"];

  test("lets a prefix follow a rename, and refuses one that is left behind or led astray", () => {
    const withPrefix = (namespace: string) =>
      verdictOn([views, ["App/Main.xaml", "Shop.Views", namespace]], renaming("Shop.Views", "Shop.Parts"));
    expect(["Shop.Parts", "Shop.Views", "Shop.Other"].map(withPrefix)).toEqual([
      "safe",
      expect.stringMatching(/^refused, .*rebinds Main.xaml:3/),
      expect.stringMatching(/^refused, .*rebinds Main.xaml:3/),
    ]);
  });

  test("refuses to part a class from its code-behind", () => {
    const main = (namespace: string) => ({ namespace: [namespace], path: [{ name: "Main", arity: 0 }] });
    const renames = [{ kind: "type", from: main("Shop"), to: main("Store") }];
    expect(verdictOn([["App/Main.xaml.cs", "Shop", "Store"]], { renames })).toMatch(/^refused, .*rebinds Main.xaml:1/);
  });

  test("refuses to leave an unused prefix of WPF without its namespace", () => {
    const files = { "App/Main.xaml": MAIN.replace("xmlns:k", 'xmlns:o="clr-namespace:Shop.Other" xmlns:k') };
    expect(verdictOn([["App/Other.cs", "Shop.Other", "Shop.Else"]], renaming("Shop.Other", "Shop.Else"), files)).toBe(
      "refused, breaks-directive Main.xaml:2",
    );
  });

  test("lets a using become global, unless the generated code would notice", () => {
    expect(verdictOn([globalUsing])).toBe("safe");
    const files = {
      "App/Main.xaml": MAIN.replace("<k:Knob />", "<x:Code>Knob knob;</x:Code>"),
      "App/Text.cs": "namespace System.Text { class Knob { } }",
    };
    expect(verdictOn([globalUsing], {}, files)).toBe("refused, ambiguous Main.xaml:4");
  });

  test("cannot vouch for a file that it cannot read", () => {
    expect(verdictOn([globalUsing], {}, { "App/Colors.xaml": "<A>\n<B>\n</A>" })).toBe(
      "unproven, markup Colors.xaml:3",
    );
    expect(verdictOn([globalUsing], {}, { "App/Home.aspx": "\n<%@ Page %>" })).toBe("unproven, markup Home.aspx:2");
  });
});

test("verify sees a prefix and an XmlnsDefinition change what a name means", () => {
  const box = committed();
  box.write("Ui/Ui.cs", FRAMEWORK.replace('"urn:kit", "Kit"', '"urn:kit", "Ui"'));
  expect(placesIn(box.json("verify", "--against", "HEAD"))).toEqual(["App/Main.xaml:4 rebinds k:Knob"]);
  box.write("Ui/Ui.cs", FRAMEWORK);
  box.write("App/Main.xaml", MAIN.replace("Shop.Views", "Shop.Other"));
  expect(placesIn(box.json("verify", "--against", "HEAD"))).toEqual(["App/Main.xaml:3 rebinds v:Badge"]);
});

test.each(["utf8", "utf16le", "latin1"] as const)(
  "an unused prefix goes from a named file in %s, and no other byte",
  (encoding) => {
    const saved = (text: string) =>
      Buffer.from(`${encoding === "latin1" ? "" : "\ufeff"}<!-- café -->\n${text}`.replaceAll("\n", "\r\n"), encoding);
    const unused = saved(MAIN.replace("xmlns:k", 'xmlns:o="clr-namespace:Shop.Other" xmlns:k'));
    const box = sandbox({ ...FILES, "App/Main.xaml": unused });
    expect(box.run("App/Main.xaml", "-t", "remove-unused-usings", "--write").status).toBe(0);
    expect(box.tree()).toEqual({ ...FILES, "App/Main.xaml": saved(MAIN).toString("latin1") });
  },
);

test("a prefix stays without --include-markup, where x:Code needs its using, and in a file that is to be left alone", () => {
  const page = (body: string, name: string) =>
    `<Window x:Class="${name}" ${WPF} xmlns:o="clr-namespace:Shop.Other">${body}</Window>`;
  const box = sandbox({
    ...FILES,
    "App/Code.xaml": page("<x:Code>Badge badge;</x:Code>", "Code"),
    "App/Kept.xaml": page("<!-- sharpshift-ignore -->", "Kept"),
    "App/Plain.xaml": page("", "Plain"),
  });
  const changedBy = (...flags: string[]) =>
    box
      .json("App", "-t", "remove-unused-usings", ...flags)
      .files.flatMap(({ path, changed }) => (changed && path.endsWith("xaml") ? path : []));
  expect([changedBy(), changedBy("--include-markup")]).toEqual([[], ["App/Plain.xaml"]]);
});

test("explain follows a type name to its prefix, and a field to its element", () => {
  const box = sandbox(FILES);
  expect(box.json("explain", "App/Main.xaml:3:7")).toMatchObject({
    meaning: "Shop.Views.Badge",
    origin: { through: { text: 'xmlns:v="clr-namespace:Shop.Views"', place: { line: 2 } } },
  });
  expect(box.json("explain", "App/Main.xaml.cs:3:39").origin.declaredAt).toEqual({ path: "App/Main.xaml", line: 3 });
});

test("hazards finds a stray code-behind and an ambiguous name", () => {
  const report = sandbox({
    ...FILES,
    "App/Main.xaml.cs": "namespace Store; partial class Main;",
    "Ui/More.cs": '[assembly: XmlnsDefinition("urn:kit", "More")] namespace More; public class Knob;',
  }).json("hazards", "App");
  expect(placesIn(report)).toEqual(["App/Main.xaml:1 stray-code-behind Main", "App/Main.xaml:4 ambiguous k:Knob"]);
});
