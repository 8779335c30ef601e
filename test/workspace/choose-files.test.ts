import fs from "node:fs";
import { chooseFiles, type ChooseOptions } from "../../src/workspace/choosing/choose-files";
import { isGenerated } from "../../src/workspace/choosing/generated";
import { readRevision } from "../../src/workspace/git/revision";
import { Checkout, items, project } from "./checkout";

function chosen(checkout: Checkout, paths: string[], options: ChooseOptions = {}): string[] {
  const files = chooseFiles(paths, { cwd: checkout.root, workspace: checkout.workspace(), ...options });
  return checkout.names(files.map((file) => file.shownPath));
}

describe("paths", () => {
  const checkout = new Checkout({
    ".gitignore": "Out/\n*.tmp.cs\n",
    "App/.gitignore": "!Kept.tmp.cs\n",
    "App/App.csproj": project(items(`<Compile Remove="Off.cs" /><Compile Include="../Ünï [1]/L.cs" />`)),
    "Lib/Lib.csproj": project(),
    "Bad/Bad.csproj": "<Project",
    "All.sln": `\nMicrosoft Visual Studio Solution File, Format Version 12.00\r\nProject("{F}") = "Lib", "lib\\Lib.csproj", "{1}"\r\nProject("{2}") = "Docs", "Docs", "{2}"`,
    "All.slnx": `<Solution><Folder Name="/a/"><Project Path="Lib/Lib.csproj" /></Folder><Project Path="Bad/Bad.csproj" /></Solution>`,
    "filters/Some.slnf": `{ "solution": { "path": "..\\\\All.sln", "projects": ["Lib\\\\Lib.csproj"] } }`,
    "Empty/readme.md": "",
    ...Object.fromEntries(
      [
        "App/A.cs",
        "App/Off.cs",
        "App/Kept.tmp.cs",
        "App/X.tmp.cs",
        "App/Out/O.cs",
        "App/obj/Debug/net10.0/G.cs",
        "App/bin/B.cs",
        "Lib/B.cs",
        "Bad/C.cs",
        "Ünï [1]/L.cs",
      ].map((name) => [name, ""]),
    ),
  });

  test.each([
    [[], "App/A.cs App/Kept.tmp.cs App/Off.cs Bad/C.cs Lib/B.cs Ünï [1]/L.cs"],
    [["Lib", "./Lib/B.cs", "Lib/*.cs", "App/A.cs"], "App/A.cs Lib/B.cs"],
    [["App/X.tmp.cs", "App/Out"], "App/Out/O.cs App/X.tmp.cs"],
    [["**/[ABOX]*.cs"], "App/A.cs App/Off.cs Lib/B.cs"],
    [["L*", "Ünï [1]"], "Lib/B.cs Ünï [1]/L.cs"],
    [["App/App.csproj"], "App/A.cs App/Kept.tmp.cs Ünï [1]/L.cs"],
    [["All.sln"], "Lib/B.cs"],
    [["All.slnx"], "Bad/C.cs Lib/B.cs"],
    [["filters/Some.slnf"], "Lib/B.cs"],
  ])("%j gives %s", (paths, expected) => {
    expect(chosen(checkout, paths).join(" ")).toBe(expected);
  });

  test.each([
    ["Nope", "Nope: there is no such file or folder"],
    ["**/*.vb", "no C# file matches"],
    ["Empty", "Empty: no C# file matches"],
    ["Empty/readme.md", "not a C# file, project or solution"],
    ["Bad/Bad.csproj", "not valid XML"],
  ])("%s is an error", (written, message) => {
    expect(() => chosen(checkout, ["Lib", written])).toThrow(message);
  });

  test("--exclude takes paths and patterns", () => {
    expect(chosen(checkout, [], { exclude: ["*.tmp.cs", "./Bad/", "App/O*", checkout.at("Ünï [1]")] })).toEqual([
      "App/A.cs",
      "Lib/B.cs",
    ]);
  });

  test("a list may be empty, have either separator, and name other kinds of file", () => {
    expect(chosen(checkout, [], { filesFrom: "" })).toEqual([]);
    expect(chosen(checkout, [], { filesFrom: "Lib/B.cs\r\ngone.md\r\n\r\n" })).toEqual(["Lib/B.cs"]);
    expect(chosen(checkout, [], { filesFrom: "Ünï [1]/L.cs\0App/App.csproj\0" })).toEqual(["Ünï [1]/L.cs"]);
    expect(() => chosen(checkout, [], { filesFrom: "Gone.cs" })).toThrow("Gone.cs: there is no such file");
  });
});

test("link loops end, a file counts once, and links out of the chosen folders are not writable", () => {
  const checkout = new Checkout({ "in/A.cs": "", "out/B.cs": "", "out/sub/C.cs": "", "Top.cs": "" });
  const links = {
    "in/loop": "in",
    "in/up": ".",
    "in/0.cs": "in/A.cs",
    "in/B.cs": "out/B.cs",
    "in/sub": "out/sub",
    "in/dangling.cs": "no",
  };
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(checkout.at(target), checkout.at(link));
  const describe = (paths: string[]) =>
    chooseFiles(paths, { cwd: checkout.root }).map((file) => [
      ...checkout.names([file.shownPath, file.path]),
      file.isWritable,
    ]);
  expect(describe(["in"])).toEqual([
    ["in/A.cs", "in/A.cs", true],
    ["in/B.cs", "out/B.cs", false],
    ["in/sub/C.cs", "out/sub/C.cs", false],
  ]);
  expect(describe(["in", "out"]).map((file) => file[2])).toEqual([true, true, true]);
});

describe("git", () => {
  const checkout = new Checkout({
    ".gitignore": "obj/",
    "App.csproj": project(),
    "Same.cs": "",
    "Edited.cs": "old",
    "gone/Gone.cs": "gone",
  });
  beforeAll(() => {
    checkout.git("init", "--quiet");
    checkout.commit();
    checkout.git("tag", "start");
    fs.rmSync(checkout.at("gone"), { recursive: true });
    checkout.write({ "Committed é.cs": "" });
    checkout.commit();
    checkout.write({ "Staged.cs": "" });
    checkout.git("add", "Staged.cs");
    checkout.write({ "Edited.cs": "new", "Untracked.cs": "", "obj/Debug/net10.0/Made.cs": "" });
    fs.utimesSync(checkout.at("Same.cs"), 1, 1);
  });

  test("--since and --staged narrow the choice, and leave the index alone", () => {
    const index = fs.readFileSync(checkout.at(".git/index"));
    expect(chosen(checkout, [], { since: "start" })).toEqual([
      "Committed é.cs",
      "Edited.cs",
      "Staged.cs",
      "Untracked.cs",
    ]);
    expect(chosen(checkout, [], { staged: true })).toEqual(["Staged.cs"]);
    expect(fs.readFileSync(checkout.at(".git/index"))).toEqual(index);
  });

  test("an unknown ref or a folder outside git is an error", () => {
    expect(() => chosen(checkout, [], { since: "--all" })).toThrow("git knows no commit named --all");
    expect(() => chosen(new Checkout({ "A.cs": "" }), [], { staged: true })).toThrow("not in a git checkout");
  });

  test("a workspace on a ref has that commit's files, and the ignored ones of the disk", () => {
    const workspace = checkout.workspace().overlaid(readRevision("start", checkout.root).overlay);
    const [{ sources }] = workspace.compilationsFor("Same.cs");
    expect(checkout.names(sources)).toEqual(["Edited.cs", "Same.cs", "gone/Gone.cs", "obj/Debug/net10.0/Made.cs"]);
    expect(sources.map((source) => String(workspace.files.readBytes(source)))).toEqual(["old", "", "gone", ""]);
  });
});

test.each([
  ["Form.Designer.cs", "", undefined, true],
  ["a.g.i.cs", "", undefined, true],
  ["TemporaryGeneratedFile_1.cs", "", undefined, true],
  ["g.cs", "", undefined, false],
  ["A.cs", "#nullable enable\n// header\n/* <autogenerated /> */ class A {}", undefined, true],
  ["A.cs", "using System;\n// <auto-generated />", undefined, false],
  ["A.cs", "/// <auto-generated />\nclass A {}", undefined, false],
  ["A.g.cs", "// <auto-generated />", false, false],
  ["A.cs", "", true, true],
])("%s with the text %j and generated_code %s: generated is %s", (name, text, setting, expected) => {
  expect(isGenerated(name, text, setting)).toBe(expected);
});

test("a tracked file is chosen though an ignore rule matches it or its folder", () => {
  const checkout = new Checkout({ ".gitignore": "Logs/\nB.cs", "A.csproj": project(), "B.cs": "", "Logs/a/C.cs": "" });
  checkout.git("init", "--quiet");
  checkout.git("add", "--force", ".");
  checkout.write({ "Logs/a/Untracked.cs": "", "sub/B.cs": "" });
  for (const written of [".", "A.csproj", "**/*.cs"])
    expect(chosen(checkout, [written])).toEqual(["B.cs", "Logs/a/C.cs"]);
});

test("changed files in a submodule count, committed there or not", () => {
  const checkout = new Checkout({ "A.cs": "", "lib/Same.cs": "", "lib/Moved.cs": "", "lib/Dirty.cs": "" });
  checkout.git("init", "--quiet");
  checkout.git("-C", "lib", "init", "--quiet");
  checkout.git("-C", "lib", "add", ".");
  checkout.git("-C", "lib", "commit", "--message", "Start");
  checkout.git("add", ".");
  expect(chosen(checkout, [], { staged: true })).toHaveLength(4);
  checkout.commit();
  checkout.write({ "lib/Moved.cs": "new" });
  checkout.git("-C", "lib", "commit", "--all", "--message", "Move on");
  checkout.git("add", "lib");
  checkout.write({ "lib/Dirty.cs": "new" });
  expect(chosen(checkout, [], { since: "HEAD" })).toEqual(["lib/Dirty.cs", "lib/Moved.cs"]);
  expect(chosen(checkout, [], { staged: true })).toEqual(["lib/Moved.cs"]);
});

test("on Windows, exclusions and git's paths match in any letter case", () => {
  const checkout = new Checkout({ "old/A.cs": "", "Gen/B.cs": "", "C.Designer.cs": "" });
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  try {
    expect(chosen(checkout, [], { exclude: [checkout.at("gen"), "*.designer.cs"] })).toEqual(["old/A.cs"]);
    checkout.git("init", "--quiet");
    checkout.git("add", "old");
    fs.renameSync(checkout.at("old"), checkout.at("Old"));
    expect(chosen(checkout, [], { staged: true })).toEqual(["Old/A.cs"]);
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
  }
});
