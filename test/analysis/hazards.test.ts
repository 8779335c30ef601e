import { PROJECT, sandbox } from "../support/cli";

function hazardsIn(files) {
  const report = sandbox({ "App.csproj": PROJECT, ...files }).json("hazards");
  const hazards = report.files.flatMap(({ path, reasons }) => reasons.map((reason) => ({ path, ...reason })));
  expect(report.status).toBe(hazards.length > 0 ? 1 : 0);
  for (const hazard of hazards) expect(hazard.help).toBeTruthy();
  return hazards.map(({ path, code, name }) => `${path} ${code} ${name}`);
}

test.each([
  ["namespace Shop.Cart { class Cart {} }", "type-named-like-namespace Cart"],
  ["namespace Shop.System { class A {} } namespace Shop.System.More {}", "shadowed-root System"],
  ["using Vendor; namespace Vendor {} namespace Shop.Vendor {}", "shadowed-root Vendor"],
  ["namespace Shop { using Models; } namespace Shop.Models {}", "relative-directive Models"],
  ["namespace Shop { using Guid = System.Guid; class Guid {} }", "alias-clash Guid"],
  ["using Id = System.Guid; namespace Shop { class Id {} }", "alias-clash Id"],
  [
    "using System; namespace Shop { class Uri {} namespace Orders { class A { Uri u, v; Uri w; } } }",
    "placement-dependent Uri",
  ],
  [
    "using System.Linq; namespace Shop { static class E { public static int Sum(this int[] all) => 0; } namespace Orders { class A { int n = new int[0].Sum(); } } }",
    "placement-dependent Sum",
  ],
])("%s has %s", (source, hazard) => expect(hazardsIn({ "A.cs": source })).toEqual([`A.cs ${hazard}`]));

test("a root that nobody imports may be shadowed, and a collision that nobody uses is none", () => {
  expect(
    hazardsIn({
      "A.cs": "using System; namespace Vendor {} namespace Shop.Vendor { class Uri {} class A { Guid g; } }",
    }),
  ).toEqual([]);
});

test("one full name in two references", () => {
  const references =
    '<ItemGroup><ProjectReference Include="../One/One.csproj" /><ProjectReference Include="../Two/Two.csproj" /></ItemGroup>';
  const twin = "namespace Shared { public class Twin {} class Hidden {} }";
  const report = sandbox({
    "App/App.csproj": PROJECT.replace("</Project>", `${references}</Project>`),
    "App/A.cs": "class A {}",
    "One/One.csproj": PROJECT,
    "One/Twin.cs": twin,
    "Two/Two.csproj": PROJECT,
    "Two/Twin.cs": twin,
  }).json("hazards", "App");
  expect(report.files.flatMap((file) => file.reasons)).toMatchObject([
    { code: "duplicate-type", message: "`Shared.Twin` is declared in One and in Two" },
  ]);
});

test("a file that does not parse is an error, and the others go on", () => {
  const run = sandbox({ "A.cs": "class {", "B.cs": "namespace B { class B {} }" }).run("hazards", "--format", "github");
  expect(run.status).toBe(2);
  expect(run.stdout).toMatch(/^::error file=A.cs.*syntax-error.*\n::error file=B.cs,line=1.*type-named-like-namespace/);
});

test("the framework's own assemblies may repeat a type", () => {
  const folder = "Microsoft.WindowsDesktop.App.Ref";
  const twin = "namespace Themes { public class Chrome {} }";
  const references = ["Aero", "Luna"].map(
    (name) => `<ProjectReference Include="../${folder}/${name}/${name}.csproj" />`,
  );
  const report = sandbox({
    "App/App.csproj": PROJECT.replace("</Project>", `<ItemGroup>${references.join("")}</ItemGroup></Project>`),
    "App/A.cs": "class A {}",
    [`${folder}/Aero/Aero.csproj`]: PROJECT,
    [`${folder}/Aero/Chrome.cs`]: twin,
    [`${folder}/Luna/Luna.csproj`]: PROJECT,
    [`${folder}/Luna/Chrome.cs`]: twin,
  }).run("hazards", "App");
  expect(report.status).toBe(0);
});
