import { inputsOf, items, project, properties } from "./checkout";

const NOW = "$([System.DateTime]::Now.ToString('yyyy'))";
const affected = (content: string, tree = {}) => inputsOf(content, tree).gaps.map((gap) => gap.affects);
const target = (content: string, hook = `BeforeTargets="CoreCompile"`) =>
  `<Target Name="T" ${hook}>${content}</Target>`;

const writing = (lines: string) =>
  target(
    `<WriteLinesToFile File="x.cs" Lines="${lines.replace("\n", "&#10;")}" />${items(`<Compile Include="x.cs" />`)}`,
  );

describe("what cannot be evaluated", () => {
  test.each([
    ["a property that nothing reads", properties(`<Year>${NOW}</Year><Copyright>$(Year)</Copyright>`)],
    ["a value that is overwritten", properties(`<LangVersion>${NOW}</LangVersion><LangVersion>9</LangVersion>`)],
    ["an item of another type", items(`<None Include="${NOW}.txt" />`)],
    ["a removal of nothing", items(`<Compile Remove="No.cs" Condition="${NOW} == 2030" />`)],
    ["an import that is guarded", `<Import Project="no.props" Condition="Exists('no.props')" />`],
    ["a target that writes a file of attributes", writing("// No class\n[module: SkipLocalsInit]")],
    ["a target that is off", target(items(`<Compile Include="x.cs" />`), `BeforeTargets="Build" Condition="false"`)],
    ["a target that nothing calls", target(items(`<Compile Include="x.cs" />`), "")],
    ["a target after the build", target(items(`<Reference Include="x" />`), `AfterTargets="Build"`)],
    ["a target that adds an empty list", target(items(`<Compile Include="@(Schema->'%(Filename).cs')" />`))],
    ["a target that writes attributes", target(`<WriteCodeFragment><Output ItemName="Compile" /></WriteCodeFragment>`)],
  ])("is no gap in %s", (_name, content) => {
    expect(affected(content)).toEqual([]);
  });

  test.each([
    ["defines", properties(`<Year>${NOW}</Year><DefineConstants>Y$(Year)</DefineConstants>`)],
    ["language-version", `<PropertyGroup Condition="${NOW} == 2030"><LangVersion>9</LangVersion></PropertyGroup>`],
    ["usings", items(`<Using Include="A" Alias="Y${NOW}" />`)],
    [
      "usings",
      `<Choose><When Condition="${NOW} == 2030" /><Otherwise>${items(`<Using Include="A" />`)}</Otherwise></Choose>`,
    ],
    ["declarations", items(`<Compile Remove="A.cs" Condition="${NOW} == 2030" />`)],
    ["declarations", items(`<Compile Include="Missing.cs" />`)],
    ["defines", target(properties("<DisableDiagnosticTracing>true</DisableDiagnosticTracing>"))],
    ["declarations", writing("class Made { }")],
    ["declarations", target(items(`<Compile Include="A.cs" />`), `BeforeTargets="NoSuchTarget"`)],
    ["declarations", items(`<Protobuf Include="shop.proto" />`)],
    ["declarations", target(items(`<Compile Include="$(IntermediateOutputPath)Made.cs" />`))],
    ["declarations", target(`<Generate><Output TaskParameter="Files" ItemName="Compile" /></Generate>`)],
    ["defines", target(properties("<DefineConstants>$(DefineConstants);X</DefineConstants>"))],
    ["usings", target(`${properties("<On>true</On>")}${items(`<Using Include="A" Condition="'$(On)' == 'true'" />`)}`)],
    ["usings", `${target(items(`<Using Include="A" />`), "")}${properties("<CompileDependsOn>T</CompileDependsOn>")}`],
  ])("reaches the %s in case %#, and the gap names the line", (affects, content) => {
    const { gaps, checkout } = inputsOf(`\n${content}`);
    expect(gaps).toMatchObject([{ affects, path: checkout.at("App/App.csproj"), line: 4 }]);
  });

  test("a missing import may set anything that is not set outright after it", () => {
    const missing = `<Import Project="no.props" />`;
    expect(affected(missing)).toEqual(["declarations", "usings", "defines", "language-version"]);
    expect(affected(missing + properties("<LangVersion>12</LangVersion>"))).not.toContain("language-version");
  });

  test("a missing SDK is a gap, and the base SDK the best guess", () => {
    const inputs = inputsOf("", { "App/App.csproj": project("", "net10.0", "Shop.Sdk/1.0.0") });
    expect(inputs.gaps[0].message).toBe("cannot find the SDK Shop.Sdk");
    expect(inputs.defines).toContain("NET10_0");
  });

  test("friends that a target is sure to add are known", () => {
    const adding = target(
      items(`<InternalsVisibleTo Include="%(Friend.Identity)" />`),
      `BeforeTargets="BeforeCompile"`,
    );
    expect(inputsOf(items(`<Friend Include="A;B" />`) + adding)).toMatchObject({
      internalsVisibleTo: ["A", "B"],
      gaps: [],
    });
  });

  test("-p settles a doubt", () => {
    const content = properties(`<Year>${NOW}</Year><DefineConstants>Y$(Year)</DefineConstants>`);
    const { gaps, defines } = inputsOf(content, {}, { properties: { year: "2030" } });
    expect([gaps, defines[0]]).toEqual([[], "Y2030"]);
  });

  test("a source that a target adds is taken once it is on disk", () => {
    const { gaps, sources, checkout } = inputsOf(target(items(`<Compile Include="../Made.cs" />`)), { "Made.cs": "" });
    expect([gaps, checkout.names(sources)]).toEqual([[], ["App/A.cs", "Made.cs"]]);
  });
});
