import fs from "node:fs";
import { PROJECT, sandbox, type Files } from "../support/cli";

const CART = `namespace Shop.Orders
{
    using System;

    class Cart
    {
        Guid id;
    }
}
`;
const MIGRATED = "using System;\n\nnamespace Shop.Orders;\n\nclass Cart\n{\n    Guid id;\n}\n";
const FLAGS = ["-t", "usings-outside", "-t", "file-scoped"];
const FILE = "it's 100%/Cart.cs";

/** Adds a using and a member to either form of the file. */
const withList = (text: string) =>
  text
    .replace(/( *)using System;\n/, "$&$1using System.Collections.Generic;\n")
    .replace(/( *)Guid id;\n/, "$&$1List<int> counts;\n");

/** `main` and `feature` have each written some files since a common commit. `main` is checked out. */
function diverged(main: Files, feature: Files, base: Files = {}) {
  const box = sandbox({ "Shop.csproj": PROJECT, [FILE]: CART, ...base });
  const commit = (files: Files) => {
    for (const [name, content] of Object.entries(files)) box.write(name, content);
    box.git("add", "-A");
    box.git("commit", "-qm", "Change");
  };
  box.git("init", "-qb", "main");
  commit({});
  box.git("checkout", "-qb", "feature");
  commit(feature);
  box.git("checkout", "-q", "main");
  commit(main);
  const tryGit = (...args: string[]) =>
    box.spawn("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args]);
  const install = (...flags: string[]) => expect(box.run("merge-driver", "--install", ...flags).status).toBe(0);
  /** The exit code and the files after a merge, which is then undone. */
  function outcomeOfMerge() {
    const head = box.git("rev-parse", "HEAD").trim();
    const { status, stderr } = tryGit("merge", "--no-edit", "feature");
    const tree = box.tree();
    box.git("reset", "-q", "--hard", head);
    return { result: { status, tree }, stderr };
  }
  return { ...box, tryGit, install, outcomeOfMerge };
}

test("merge, cherry-pick and rebase cross the migration, until the driver is removed", () => {
  const box = diverged({ [FILE]: MIGRATED }, { [FILE]: withList(CART) });
  box.write(".git/info/attributes", "*.png binary");
  const [config, before] = [box.read(".git/config"), box.outcomeOfMerge().result];
  expect(before.status).toBe(1);
  box.install("-t", "sort-usings");
  box.install(...FLAGS);
  for (const command of ["merge --no-edit feature", "cherry-pick feature", "rebase main feature"]) {
    box.git("checkout", "-q", "--detach", "main");
    box.git(...command.split(" "));
    expect([box.read(FILE), box.git("status", "--porcelain")]).toEqual([withList(MIGRATED), ""]);
  }
  box.run("merge-driver", "--uninstall");
  expect([box.read(".git/config"), box.read(".git/info/attributes")]).toEqual([config, "*.png binary"]);
  expect(box.run("merge-driver", "--uninstall")).toMatchObject({ status: 0, stderr: expect.stringContaining("not") });
});

test("without -t it follows the sharpshift.json above the file", () => {
  const config = { "it's 100%/sharpshift.json": '{ "transforms": ["usings-outside", "file-scoped"], "repair": true }' };
  const rounding = CART.replace("Guid id;", "Guid id;\n        double half = Math.Round(0.5);");
  const box = diverged(
    { [FILE]: MIGRATED, ...config },
    { [FILE]: rounding },
    { "M.cs": "namespace Shop; class Math;" },
  );
  box.install();
  box.git("merge", "--no-edit", "feature");
  expect(box.read(FILE)).toContain("\n    double half = System.Math.Round(0.5);\n");
});

test("an old branch takes in a migration whose settings and language version it lacks", () => {
  const old = { "Shop.csproj": PROJECT.replace("</PropertyGroup>", "<LangVersion>9</LangVersion>$&") };
  const settings = { ".editorconfig": "[*.cs]\ncsharp_style_namespace_declarations = file_scoped\n" };
  const box = diverged({ [FILE]: MIGRATED, "Shop.csproj": PROJECT, ...settings }, { [FILE]: withList(CART) }, old);
  box.install();
  box.git("checkout", "-q", "feature");
  box.git("merge", "--no-edit", "main");
  expect(box.read(FILE)).toBe(withList(MIGRATED));
});

test("a fix is carried back to a branch that is not migrated, in that branch's style", () => {
  const box = diverged({ [FILE]: MIGRATED }, { "README.md": "Release" });
  box.write(FILE, withList(MIGRATED));
  box.git("commit", "-qam", "Fix");
  box.install(...FLAGS);
  box.git("checkout", "-q", "feature");
  box.git("cherry-pick", "main");
  expect(box.read(FILE)).toBe(withList(CART));
});

test("the first using of a file is migrated with the rest", () => {
  const without = (text: string) => text.replace(/ *using System;\n\n/, "").replace("Guid", "int");
  const box = diverged({ [FILE]: without(MIGRATED) }, { [FILE]: CART }, { [FILE]: without(CART) });
  box.install(...FLAGS);
  box.git("merge", "--no-edit", "feature");
  expect(box.read(FILE)).toBe(MIGRATED);
});

test("a true conflict has markers around that line alone", () => {
  const box = diverged({ [FILE]: MIGRATED.replace("id;", "ours;") }, { [FILE]: CART.replace("id;", "theirs;") });
  box.install(...FLAGS);
  box.git("config", "merge.conflictStyle", "diff3");
  box.write(".git/info/attributes", `${box.read(".git/info/attributes")}*.cs conflict-marker-size=8`);
  const conflict =
    "<<<<<<<< HEAD\n    Guid ours;\n|||||||| base\n    Guid id;\n========\n    Guid theirs;\n>>>>>>>> feature\n";
  const tree = { "Shop.csproj": PROJECT, [FILE]: MIGRATED.replace("    Guid id;\n", conflict) };
  const { result } = box.outcomeOfMerge();
  // From version 2.44, git passes on its own label for the base.
  result.tree[FILE] = result.tree[FILE].replace(/\| [0-9a-f]{7,}$/m, "| base");
  expect(result).toEqual({ status: 1, tree });
});

test("a using that the branch added stays though it looks unused, and one that the branch needs comes back", () => {
  const cart = (usings: string[], body = "") =>
    `${usings.map((name) => `using ${name};\n`).join("")}\nclass Cart\n{\n    Guid id;\n${body}}\n`;
  const body = "    StringBuilder text;\n    int Size() => id.Size();\n";
  const extension = (where: string, type: string) =>
    `namespace ${where} { static class Sizes { public static int Size(this ${type} value) => 1; } }`;
  const box = diverged(
    { [FILE]: cart(["System"]) },
    { [FILE]: cart(["System", "System.IO", "System.Text", "Util"], body), "New.cs": extension("Util", "System.Guid") },
    {
      [FILE]: cart(["System", "System.IO", "System.Text"]),
      "Old.cs": `${extension("System", "object")} namespace Util { class Other { } }`,
    },
  );
  box.install("-t", "remove-unused-usings");
  box.git("merge", "--no-edit", "feature");
  expect(box.read(FILE)).toBe(cart(["System", "System.Text", "Util"], body));
});

test.each([
  ["one whose name ends like another's", "", "using Text;\n"],
  ["a comment beside one", "using System.IO;\n", "using System.IO; // For the next commit\n"],
  ["an alias's new target", "using Id = System.Int32;\n", "using Id = System.Int64;\n"],
])("among unused usings, the branch's edit is kept: %s", (_name, old, edited) => {
  const cart = (line: string) => `using System.Text;\n${line}\nclass Cart { StringBuilder text; }\n`;
  const unused = "using System.Linq;\n";
  const base = { [FILE]: unused + cart(old), "Text.cs": "namespace Text { class Other { } }" };
  const box = diverged({ [FILE]: cart("") }, { [FILE]: unused + cart(edited) }, base);
  box.install("-t", "remove-unused-usings");
  box.git("merge", "--no-edit", "feature");
  expect(box.read(FILE)).toBe(cart(edited));
});

test("a file that both sides added merges if only the migration sets them apart", () => {
  const box = diverged({ "Same.cs": MIGRATED, "Other.cs": MIGRATED }, { "Same.cs": CART, "Other.cs": withList(CART) });
  const own = box.outcomeOfMerge().result;
  box.install(...FLAGS);
  expect(box.outcomeOfMerge().result).toEqual({ status: 1, tree: { ...own.tree, "Same.cs": MIGRATED } });
});

test.each(["merge", "cherry-pick"])("%s sees the files that come in with the branch", (command) => {
  const user = CART.replace("using System;", "$&\n    using Prices;").replace("Guid id;", "Price p = Math.Abs(1);");
  const added = { "New.cs": "namespace Shop.Prices { class Price { } } namespace Shop { class Math { } }" };
  const box = diverged({ [FILE]: MIGRATED }, { [FILE]: user, ...added });
  box.install(...FLAGS, "--repair");
  box.git(command, "--no-edit", "feature");
  const expected = MIGRATED.replace("using System;", "$&\nusing Shop.Prices;");
  expect(box.read(FILE)).toBe(expected.replace("Guid id;", "Price p = System.Math.Abs(1);"));
});

describe("the result is git's own", () => {
  const rounding = CART.replace("Guid id;", "double half = Math.Round(0.5);");
  test.each([
    ["for a refusal", MIGRATED, rounding, { "M.cs": "namespace Shop; class Math;" }, /is left to git.*`Math`/],
    ["for a syntax error", MIGRATED, CART.replace("id;", "id"), {}, /is left to git/],
    ["for an excluded file", MIGRATED, withList(CART), { "sharpshift.json": '{ "exclude": ["Cart.cs"] }' }, /^$/],
    ["for a file with a merge attribute", MIGRATED, withList(CART), { ".gitattributes": "Cart.cs -merge" }, /^$/],
    ["where no side is migrated", `// Ours\n${CART}`, withList(CART), {}, /^$/],
  ])("%s", (_name, main, feature, base, message) => {
    const box = diverged({ [FILE]: main }, { [FILE]: feature }, base);
    const own = box.outcomeOfMerge().result;
    box.install(...FLAGS);
    expect(box.outcomeOfMerge()).toEqual({ result: own, stderr: expect.stringMatching(message) });
  });

  test.each([
    ["exits", "process.exit(1)"],
    ["is killed", 'process.kill(process.pid, "SIGKILL")'],
    ["is gone", undefined],
  ])("if the command %s", (_name, statement) => {
    const box = diverged({ [FILE]: MIGRATED }, { [FILE]: withList(CART) });
    box.write(".git/plugin.mjs", `export default () => { ${statement}; };`);
    box.install("-t", ".git/plugin.mjs");
    if (!statement)
      fs.writeFileSync(box.pathOf(".git/config"), box.read(".git/config").replace("sharpshift.js", "gone.js"));
    const versions = { ours: MIGRATED, base: CART, theirs: withList(CART) };
    for (const [name, text] of Object.entries(versions)) box.write(`.git/${name}`, text);
    const args = "merge-file -p -L HEAD -L base -L theirs .git/ours .git/base .git/theirs";
    const tree = { "Shop.csproj": PROJECT, [FILE]: box.tryGit(...args.split(" ")).stdout };
    expect(box.outcomeOfMerge().result).toEqual({ status: 1, tree });
  });
});

test.each([
  [[], "needs --install or --uninstall"],
  [["--install", "-t", "filescoped"], "Did you mean file-scoped?"],
  [["--install", "--uninstall"], "cannot be used together"],
  [["--install"], "not in a git checkout"],
])("merge-driver %s is bad usage", (args, message) => {
  expect(sandbox({}).run("merge-driver", ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
