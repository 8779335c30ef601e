import { openWorkspace } from "../../src";
import { PROJECT, sandbox } from "../support/cli";

const CART = "class Cart { void Check() => System.Diagnostics.Debug.Assert(false); }\n";

/** The status and the reason codes that a plug-in's change set gets. */
async function outcomeOf(files, changesFor) {
  const box = sandbox({ "App.csproj": PROJECT, "Cart.cs": CART, ...files });
  const propose = () => changesFor(box.pathOf, box.read);
  const run = await openWorkspace({ cwd: box.root, cache: false }).run({ transforms: [{ propose }], jobs: 1 });
  const steps = run.files.flatMap((file) => file.steps).filter(({ status }) => status !== "unchanged");
  run.close();
  return [...new Set(steps.flatMap(({ status, reasons }) => [status, ...reasons.map(({ code }) => code)]))].join(" ");
}

const replacing = (name, old, text) => (at, read) => {
  const start = read(name).indexOf(old);
  return { edits: [{ path: at(name), edits: [{ start, end: start + old.length, text }] }] };
};
const moving =
  (...pairs) =>
  (at) => ({ moves: pairs.map(([from, to]) => ({ from: at(from), to: at(to) })) });

test.each([
  ["#undef DEBUG\n", "", "refused changes-context"],
  ["", "#define LOG\n", "refused changes-context"],
  ["#define LOG\n", "#define LOG // why\n", "changed"],
  ["#define TRACE\n", "", "changed"],
  ["", "#error stop\n", "refused breaks-syntax"],
  ["", "extern alias Old;\n", "refused breaks-directive"],
  ["#:property Nullable=enable\n", "", "refused changes-build"],
])("the lines %j become %j: %s", async (old, text, expected) => {
  expect(await outcomeOf({ "Cart.cs": old + CART }, replacing("Cart.cs", old, text))).toBe(expected);
});

test.each([
  ["<PropertyGroup><CheckForOverflowUnderflow>true</CheckForOverflowUnderflow></PropertyGroup>", true],
  [`<PropertyGroup Condition="'$(Configuration)'=='Release'"><Nullable>enable</Nullable></PropertyGroup>`, true],
  ['<ItemGroup><Analyzer Include="Generator.dll" /></ItemGroup>', true],
  ["<PropertyGroup><IsPackable>false</IsPackable></PropertyGroup>", false],
])("a project file gains %s: refused is %s", async (xml, isRefused) => {
  const outcome = await outcomeOf({}, replacing("App.csproj", "</Project>", `${xml}</Project>`));
  expect(outcome).toBe(isRefused ? "refused changes-build" : "changed");
});

test("a file may not move to a name that switches nullable checks off", async () => {
  expect(await outcomeOf({}, moving(["Cart.cs", "Cart.g.cs"]))).toBe("refused changes-context");
});

test("a source moves only with its resources", async () => {
  const files = { "Cart.resx": "<root />" };
  expect(await outcomeOf(files, moving(["Cart.cs", "Basket.cs"]))).toBe("refused lost-resource");
  expect(await outcomeOf(files, moving(["Cart.cs", "Basket.cs"], ["Cart.resx", "Basket.resx"]))).toBe("changed");
});

test("code that claims to come out of a text file is new code", async () => {
  const creating = (at) => ({
    creates: [{ path: at("New.cs"), text: "class New { }", takenFrom: { path: at("notes.txt"), spans: [] } }],
  });
  expect(await outcomeOf({ "notes.txt": "" }, creating)).toBe("refused changes-code");
});

test("git's own folder is out of bounds", async () => {
  expect(await outcomeOf({}, (at) => ({ creates: [{ path: at(".git/note"), text: "" }] }))).toBe(
    "refused not-editable",
  );
});
