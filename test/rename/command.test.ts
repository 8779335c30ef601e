import { openWorkspace, UsageError } from "../../src";
import { PROJECT, sandbox } from "../support/cli";

const FILES = {
  "App.csproj": PROJECT,
  "Order.cs": "namespace Shop.Order;\n\nclass Order { }\n",
  "Use.cs": 'class Use { Shop.Order.Order order; string name = "Shop.Order.Order"; }\n',
};
const checkout = () => sandbox({ ...FILES, ".git/HEAD": "" });
const ARGUMENTS = ["rename", "Shop.Order.Order", "Shop.Order.Purchase"];

test("a mention holds the rename, --write makes it, and a rerun has nothing to do", () => {
  const box = checkout();
  const held = box.run(...ARGUMENTS, "--write");
  expect([held.status, held.stderr, box.tree()]).toEqual([
    1,
    expect.stringMatching(/Use.cs:1:52[^]*--mentions/),
    FILES,
  ]);

  expect(box.run(...ARGUMENTS, "--mentions", "rewrite", "--write").status).toBe(0);
  expect(Object.keys(box.tree())).toEqual(["App.csproj", "Purchase.cs", "Use.cs"]);
  const again = box.run(...ARGUMENTS);
  expect([again.status, again.stdout, again.stderr]).toEqual([0, "", expect.stringContaining("nothing to do")]);
});

test.each([
  [["Shop.Ordre", "Shop.Sales"], "The nearest names are Shop.Order,"],
  [["Shop.Order"], "takes an old and a new full name"],
  [["--map", "none.txt"], "none.txt: no such file"],
])("rename %j is an error", (words, message) => {
  const { status, stderr } = checkout().run("rename", ...words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("a neighbour is renamed only if something says that it belongs", () => {
  const box = sandbox({
    "One/One.csproj": PROJECT,
    "One/A.cs": "namespace Old { class A { } }",
    "Two/Two.csproj": PROJECT,
    "Two/A.cs": "namespace Old { class A { } }",
  });
  const { status, stderr } = box.runWith({ cwd: box.pathOf("One") }, "rename", "Old", "New", "--write");
  expect([status, stderr]).toEqual([2, expect.stringContaining("no checkout or solution")]);
  expect(box.run("rename", "Old", "New", "--write").status).toBe(0);
  expect(box.read("Two/A.cs")).toContain("namespace New");
});

test("the rename that hazards prints cures the hazard", () => {
  const box = checkout();
  const { stdout, stderr } = box.run("hazards");
  const [cure] = /(?<=sharpshift )rename .*/.exec(stdout + stderr);
  expect(cure).toBe("rename Shop.Order Shop.Orders");
  expect(box.run(...cure.split(" "), "--mentions", "keep", "--write").status).toBe(0);
  expect(box.run("hazards").status).toBe(0);
});

test("the library renames too", async () => {
  const box = checkout();
  const workspace = openWorkspace({ cwd: box.root, cache: false });
  const { summary } = await workspace.rename([{ from: "Shop", to: "Store" }], { mentions: "keep", mode: "write" });
  expect([summary.changed, box.read("Order.cs")]).toEqual([2, expect.stringContaining("namespace Store.Order;")]);
  await expect(workspace.rename([{ from: "None", to: "Other" }])).rejects.toThrow(UsageError);
});

test("sync-namespaces moves what it can, and names what stays", () => {
  const type = (namespace, name = "class A") => `namespace ${namespace} { public ${name} { } }`;
  const box = sandbox({
    "Shop/Shop.csproj": PROJECT.replace(
      "</Project>",
      '<ItemGroup><Compile Include="../Linked.cs" /></ItemGroup></Project>',
    ),
    "Shop/Shop.csproj.DotSettings":
      '<s x:Key="/NamespaceProvider/NamespaceFoldersToSkip/=plain/@EntryIndexedValue">True</s>',
    "Shop/2fa/my-codes/A.cs": type("Misc"),
    "Shop/Forms/Form.cs": type("Old", "partial class Form"),
    "Shop/Forms/Form.Designer.cs": type("Old", "partial class Form"),
    "Shop/Plain/A.cs": type("Shop"),
    "Shop/Off/.editorconfig": "[*.cs]\ndotnet_diagnostic.IDE0130.severity = none\n",
    "Shop/Off/A.cs": type("Off"),
    "Shop/Same/One.cs": type("One"),
    "Shop/Same/Two.cs": type("Two"),
    "Shop/Part.cs": type("Shop", "partial class Part"),
    "Shop/More/Part.cs": type("Shop", "partial class Part"),
    "Shop/Named/A.cs": type("Named"),
    "Shop/appsettings.json": '{ "Handler": "Named.A" }',
    "Linked.cs": type("Linked"),
  });
  box.git("init", "-q");
  const report = box.json("-t", "sync-namespaces", "--write");
  const stays = report.files.flatMap(({ path, steps }) =>
    steps.flatMap(({ reasons }) => reasons.map(({ code }) => `${code} ${path}`)),
  );
  expect([report.status, ...stays.filter((stay) => !stay.startsWith("generated"))]).toEqual([
    0,
    "linked-file Linked.cs",
    "split-partial-type Shop/More/Part.cs",
    "mention Shop/Named/A.cs",
    "suppressed Shop/Off/A.cs",
    "suppressed Shop/Plain/A.cs",
    "collision Shop/Same/One.cs",
    "collision Shop/Same/Two.cs",
  ]);
  expect(box.read("Shop/2fa/my-codes/A.cs")).toBe(type("Shop._2fa.my_codes"));
  expect(box.read("Shop/Forms/Form.Designer.cs")).toBe(type("Shop.Forms", "partial class Form"));
});
