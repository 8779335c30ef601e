import { PROJECT, sandbox } from "../support/cli";

test("--compile confirms a rename, and refuses one that makes a name mean something that only the build sees", () => {
  const hidden = `<Target Name="Hide" BeforeTargets="CoreCompile">
    <CreateItem Include="Hidden.txt"><Output TaskParameter="Include" ItemName="Compile" /></CreateItem></Target></Project>`;
  const box = sandbox({
    "Shop.csproj": PROJECT.replace("</Project>", hidden),
    "Hidden.txt": "namespace Store { class Rate { } }",
    "Rate.cs": "namespace Acme { class Rate { } }",
    "Tax.cs": "using Acme;\nnamespace Shop { class Tax : Rate { } }",
  });
  const rename = (to) => box.run("rename", "Shop.Tax", to, "--compile", "--configuration", "Debug", "--write");
  const refused = rename("Store.Tax");
  expect([refused.status, refused.stderr]).toEqual([
    1,
    expect.stringContaining("Store.Rate, where it should mean Acme.Rate"),
  ]);
  expect(rename("Other.Levy").status).toBe(0);
  expect(box.read("Levy.cs")).toContain("namespace Other { class Levy");
}, 600_000);
