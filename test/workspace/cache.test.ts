import fs from "node:fs";
import { diskFileSystem } from "../../src/workspace/disk/file-system";
import { assets, Checkout, items, project, properties } from "./checkout";

const defining = (symbol: string) => `<Project>${properties(`<DefineConstants>${symbol}</DefineConstants>`)}</Project>`;

afterEach(() => jest.restoreAllMocks());

// Files that changed just now are compared by content, and older ones by their stamps.
describe.each([
  ["fresh", 0],
  ["settled", 60_000],
])("with %s files", (_name, age) => {
  function setUp() {
    const checkout = new Checkout({
      "Directory.Build.props": defining("ONE;$(EXTRA)"),
      "App/App.csproj": project(
        items(`<ProjectReference Include="../Lib/Lib.csproj" /><PackageReference Include="P" />`),
      ),
      "App/A.cs": "",
      "App/Deep/B.cs": "",
      "Lib/Lib.csproj": project(),
    });
    const blobs = new Map<string, Uint8Array>();
    const cache = {
      read: (key: string) => blobs.get(key),
      write: (more: typeof blobs) => more.forEach((blob, key) => blobs.set(key, blob)),
    };
    const now = Date.now();
    jest.spyOn(Date, "now").mockReturnValue(now + age);
    const load = (options = {}, file = "App/A.cs") => {
      const workspace = checkout.workspace({ cache, ...options });
      const compilations = workspace.compilationsFor(file);
      workspace.saveCache();
      return compilations;
    };
    return { checkout, cache, load, first: load() };
  }

  test("a second run gives the same inputs and evaluates nothing, though a source was saved anew", () => {
    const { checkout, cache, load, first } = setUp();
    checkout.write({ "App/draft": "class A {}" });
    fs.renameSync(checkout.at("App/draft"), checkout.at("App/A.cs"));
    const [write, readFile] = [jest.spyOn(cache, "write"), jest.spyOn(diskFileSystem, "readFile")];
    expect(load()).toEqual(first);
    expect(write).not.toHaveBeenCalled();
    expect(readFile.mock.calls.length > 0).toBe(age === 0);
  });

  test("a link is seen once its target is there", () => {
    const { checkout, load } = setUp();
    const outside = new Checkout({});
    fs.symlinkSync(outside.at("shared"), checkout.at("App/Shared"), "junction");
    const [before] = load();
    outside.write({ "shared/C.cs": "" });
    expect(load()[0].sources).toEqual([...before.sources, outside.at("shared/C.cs")]);
  });

  test.each<[string, (checkout: Checkout) => object | void]>([
    ["a new source", (checkout) => checkout.write({ "App/Deep/C.cs": "" })],
    ["a removed source", (checkout) => fs.rmSync(checkout.at("App/Deep/B.cs"))],
    ["a nearer props file", (checkout) => checkout.write({ "Lib/Directory.Build.props": defining("TWO") })],
    ["a restore", (checkout) => checkout.write({ "App/obj/project.assets.json": assets({ "P/1.0.0": {} }) })],
    [
      "a project that links the file",
      (checkout) => checkout.write({ "N/N.csproj": project(items(`<Compile Include="../App/A.cs" />`)) }),
    ],
    [
      "a newly installed SDK",
      (checkout) =>
        checkout.write({ ".dotnet/sdk/a": "", ".dotnet/packs/Microsoft.NETCore.App.Ref/10.0.1/ref/n/A.dll": "" }),
    ],
    ["a variable", () => ({ environment: { EXTRA: "TWO" } })],
    ["a property", () => ({ properties: { EXTRA: "TWO" } })],
    [
      "an edit that keeps the size and time stamp",
      (checkout) => {
        const { atime, mtime } = fs.statSync(checkout.at("Directory.Build.props"));
        checkout.write({ "Directory.Build.props": defining("TWO;$(EXTRA)") });
        fs.utimesSync(checkout.at("Directory.Build.props"), atime, mtime);
      },
    ],
  ])("%s is noticed", (_change, change) => {
    const { checkout, load, first } = setUp();
    const options = change(checkout) ?? {};
    const cached = load(options);
    expect(cached).not.toEqual(first);
    expect(cached).toEqual(load({ ...options, cache: undefined }));
  });
});

test("a workspace that adopts another's findings reads no project", () => {
  const checkout = new Checkout({ "App/App.csproj": project(), "App/A.cs": "" });
  const [first, second] = [checkout.workspace(), checkout.workspace()];
  second.adopt(first.share(["App/A.cs"]));
  const readFile = jest.spyOn(diskFileSystem, "readFile");
  expect(JSON.stringify(second.compilationsFor("App/A.cs"))).toBe(JSON.stringify(first.compilationsFor("App/A.cs")));
  expect(readFile).not.toHaveBeenCalled();
});
