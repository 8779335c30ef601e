import { SettingsReader } from "../../src/workspace/settings/settings";
import { type Style, updateConfig } from "../../src/workspace/settings/update-config";
import { sortUsings } from "../../transforms/sort-usings";
import { RULE_CASES } from "../peers/rule-cases";
import { fileOf } from "../transforms/support";
import { Checkout, items, project, type Tree } from "./checkout";

const PLACEMENT = "csharp_using_directive_placement";
const NAMESPACES = "csharp_style_namespace_declarations";
const styleCop = (orderingRules: object) => `// comment\n${JSON.stringify({ settings: { orderingRules } })}`;
const settingsOf = (tree: Tree, file = "src/A.cs") =>
  new SettingsReader(new Checkout(tree).workspace()).settingsFor(file);

describe("reading", () => {
  test("silent settings ask for nothing", () => {
    expect(settingsOf({})).toMatchObject({ transforms: [], conflicts: [], indentUnit: undefined });
  });

  test("every key, with severities, comments and keys in any letter case", () => {
    const config = `[*]\nindent_size = 2\nnonsense\n[*.{cs,vb}]
      ${PLACEMENT} = outside_namespace_ignoring_aliases:warning # why
      ${NAMESPACES.toUpperCase()}=file_scoped : silent
      dotnet_sort_system_directives_first = false\ndotnet_separate_import_directive_groups = true
      [src/**.cs]\ngenerated_code = true\n[other/**.cs]\nindent_style = tab`;
    expect({ ...settingsOf({ ".editorconfig": Buffer.from(`\ufeff${config}`, "utf16le") }) }).toMatchObject({
      transforms: ["usings-outside", "file-scoped", "sort-usings"],
      conflicts: [],
      keepAliases: true,
      systemFirst: false,
      separateGroups: true,
      generatedCode: true,
      indentUnit: "  ",
    });
  });

  test("the nearer file wins, up to a root, and .editorconfig beats .globalconfig", () => {
    const tree = {
      ".globalconfig": `${PLACEMENT} = inside_namespace`,
      ".editorconfig": `[*.cs]\n${PLACEMENT} = outside_namespace\n${NAMESPACES} = file_scoped`,
      "src/.editorconfig": `[*.cs]\n${NAMESPACES} = block_scoped`,
      "own/.editorconfig": "root = true",
    };
    expect(settingsOf(tree).transforms).toEqual(["usings-outside", "block-scoped"]);
    expect(settingsOf(tree, "own/A.cs").transforms).toEqual(["usings-inside"]);
  });

  test("stylecop.json and global configs count where the project lists them", () => {
    const listed = `<AdditionalFiles Include="../build/stylecop.json" /><GlobalAnalyzerConfigFiles Include="../build/a.config" />`;
    const settings = settingsOf({
      "src/App.csproj": project(items(listed)),
      "build/stylecop.json": styleCop({
        usingDirectivesPlacement: "insideNamespace",
        blankLinesBetweenUsingGroups: "require",
      }),
      "build/a.config": `is_global = true\n${NAMESPACES} = file_scoped`,
    });
    expect(settings.transforms).toEqual(["usings-inside", "file-scoped", "sort-usings"]);
  });

  test("a conflict names both files and is left out, unless one side's rule is off", () => {
    const config = `[*.cs]\n${PLACEMENT} = outside_namespace\n${NAMESPACES} = file_scoped\n`;
    const tree = {
      ".editorconfig": config,
      "stylecop.json": styleCop({ usingDirectivesPlacement: "insideNamespace" }),
    };
    expect(settingsOf(tree)).toMatchObject({
      transforms: ["file-scoped"],
      conflicts: [
        `.editorconfig:2 sets ${PLACEMENT} to outside_namespace, but stylecop.json sets usingDirectivesPlacement to insideNamespace.`,
      ],
    });
    const off = (rule: string) =>
      settingsOf({ ...tree, ".editorconfig": `${config}dotnet_diagnostic.${rule}.severity = none` });
    expect([off("SA1200").transforms[0], off("IDE0065").transforms[0]]).toEqual(["usings-outside", "usings-inside"]);
  });

  test.each([
    ["*.{cs}", true],
    ["src/{A,B}.cs", true],
    ["/src/[A-C].cs", true],
    ["src/**/*.cs", false],
    ["*.{vb, cs}", false],
    ["*.CS", false],
    ["*.{cs", false],
    ["[!\\a].cs", true],
    ["[\\w].cs", true],
    ["[\\A].cs", false],
    ["src/A.[\\a-b]s", false],
    ["src/A.[\\a-c]s", true],
    ["src/A.c[\\e-z]", true],
    ["[\\a-z].cs", true],
  ])("the section [%s] covers src/A.cs: %s, whatever the folders above are called", (pattern, covers) => {
    const tree = { "{a,b}/.editorconfig": `[${pattern}]\ngenerated_code = true` };
    expect(settingsOf(tree, "{a,b}/src/A.cs").generatedCode).toBe(covers || undefined);
  });

  test.each(RULE_CASES)("$name: mends is $mends", ({ files, project: content, mends }) => {
    const checkout = new Checkout({ ...files, "A.csproj": project(content) });
    const { transforms, systemFirst, separateGroups } = new SettingsReader(checkout.workspace()).settingsFor("A.cs");
    const sorted = sortUsings.run(fileOf(files["A.cs"]), { sortSystemFirst: systemFirst, separateGroups });
    const sorts = transforms.includes("sort-usings") && sorted["edits"].length > 0;
    expect(transforms.includes("file-scoped") || sorts).toBe(mends);
  });

  test.each([
    ["none", true],
    ["methods, control_blocks", true],
    ["methods,types", false],
    ["all", false],
  ])("csharp_new_line_before_open_brace = %s", (value, trailingBraces) => {
    const tree = { ".editorconfig": `[*]\ncsharp_new_line_before_open_brace = ${value}` };
    expect(settingsOf(tree)).toMatchObject({ trailingBraces });
  });

  test("files of one folder may differ, by a section or by a suppression for their namespace", () => {
    const ask = (tree: Tree) => {
      const sources = { "A.cs": "namespace N { }", "B.cs": "namespace M { }", "A.csproj": project() };
      const reader = new SettingsReader(new Checkout({ ...sources, ...tree }).workspace());
      return ["A.cs", "B.cs"].map((file) => reader.isOff("IDE0161", file));
    };
    const attribute = '[assembly: SuppressMessage("Style", "IDE0161", Scope = "namespace", Target = "~N:N")]';
    expect(ask({ ".editorconfig": "[A.cs]\ndotnet_diagnostic.IDE0161.severity = none" })).toEqual([true, false]);
    expect(ask({ "GlobalSuppressions.cs": attribute })).toEqual([true, false]);
  });

  test("only blank lines that Roslyn puts in and StyleCop takes out are a conflict", () => {
    const conflicts = (roslyn: boolean, blankLinesBetweenUsingGroups: string) =>
      settingsOf({
        ".editorconfig": `[*]\ndotnet_separate_import_directive_groups = ${roslyn}`,
        "stylecop.json": styleCop({ blankLinesBetweenUsingGroups }),
      }).conflicts.length;
    expect([conflicts(true, "omit"), conflicts(false, "require"), conflicts(true, "require")]).toEqual([1, 0, 0]);
  });

  test("a value that means nothing and a broken stylecop.json are reported", () => {
    expect(settingsOf({ ".editorconfig": `[*]\n${NAMESPACES} = filescoped` }).conflicts[0]).toMatch(
      /:2 .* none of file_scoped/,
    );
    expect(() => settingsOf({ "stylecop.json": "{\n,," }).transforms).toThrow(/stylecop\.json:2: not valid JSON/);
  });
});

describe("updating", () => {
  /** Also checks that the settings then ask for the style, and that a second update changes nothing. */
  function updated(tree: Tree, files: string[], style: Style = { transforms: ["usings-outside", "file-scoped"] }) {
    const checkout = new Checkout({ ...tree, ...Object.fromEntries(files.map((file) => [file, ""])) });
    const updates = updateConfig(files, style, checkout.root);
    const written = Object.fromEntries(
      updates.map(({ path, after }) => [checkout.names([path])[0], Buffer.from(after).toString()]),
    );
    checkout.write(written);
    const reader = new SettingsReader(checkout.workspace());
    for (const file of files) expect(reader.settingsFor(file).transforms).toEqual(style.transforms);
    expect(updateConfig(files, style, checkout.root)).toEqual([]);
    return written;
  }

  test("makes a file where there is none", () => {
    expect(
      updated({}, ["src/A.cs", "src/B.cs"], { transforms: ["usings-outside", "sort-usings"], keepAliases: true }),
    ).toEqual({
      ".editorconfig": `[*.cs]\n${PLACEMENT} = outside_namespace_ignoring_aliases\ndotnet_sort_system_directives_first = true\n`,
    });
  });

  test("changes a value in place, and keeps severity, comments, mark and line endings", () => {
    const lines = (...middle: string[]) => ["\ufeff[*.cs]", ...middle, "", "# Docs", "[*.md]", "a = b"].join("\r\n");
    expect(updated({ ".editorconfig": lines(`${PLACEMENT} = inside_namespace:error # why`) }, ["A.cs"])).toEqual({
      ".editorconfig": lines(`${PLACEMENT} = outside_namespace:error # why`, `${NAMESPACES} = file_scoped`),
    });
  });

  test("changes the nested files that decide", () => {
    const tree = {
      ".editorconfig": "",
      "a/.editorconfig": `[*]\n${NAMESPACES} = block_scoped\n`,
      "b/.editorconfig": "root = true\n",
    };
    expect(Object.keys(updated(tree, ["a/A.cs", "b/B.cs"]))).toEqual([
      ".editorconfig",
      "a/.editorconfig",
      "b/.editorconfig",
    ]);
  });

  test("covers each migrated folder or file, and no other but generated ones", () => {
    const others = { ".editorconfig": "", "src/c/C.cs": "", "src/d/D.cs": "", "src/b/e/E.cs": "", "src/a/A.g.cs": "" };
    const written = updated(others, ["src/a/A.cs", "src/a/x/X.cs", "src/b/B.cs", "src/d/[1].cs"]);
    expect(written[".editorconfig"].match(/^\[.*/gm)).toEqual(["[src/a/**.cs]", "[src/b/*.cs]", "[src/d/\\[1\\].cs]"]);
  });

  test("covers an ending in upper case", () => {
    expect(updated({}, ["A.CS", "B.CS", "C.cs"], { transforms: ["file-scoped"] })).toEqual({
      ".editorconfig": `[*.{cs,CS}]\n${NAMESPACES} = file_scoped\n`,
    });
  });

  test("adds no section to a global config", () => {
    expect(updated({ ".editorconfig": "is_global = true\n" }, ["A.cs"], { transforms: ["file-scoped"] })).toEqual({
      ".editorconfig": `is_global = true\n${NAMESPACES} = file_scoped\n`,
    });
  });

  test("leaves the style of folders that were not migrated", () => {
    const config = `[*.cs]\n${NAMESPACES} = block_scoped:warning\n`;
    expect(
      updated({ ".editorconfig": config, "old/B.cs": "" }, ["src/new/A.cs"], { transforms: ["file-scoped"] }),
    ).toEqual({
      ".editorconfig": `${config}\n[src/new/**.cs]\n${NAMESPACES} = file_scoped:warning\n`,
    });
  });
});
