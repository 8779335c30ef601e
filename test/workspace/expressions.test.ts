import { MAX_EXPRESSION_DEPTH } from "../../src/workspace/disk/limits";
import { inputsOf, items, properties } from "./checkout";

const KNOWN = properties("<Name>Shop.Core</Name><Flag>true</Flag><List>a;b;c</List><Version>4.7.2</Version>");

describe("expressions", () => {
  test.each([
    ["$(NAME)", "Shop.Core"],
    ["$(Name.Replace('.', '_').ToUpperInvariant())", "SHOP_CORE"],
    ["$(Name.Substring($([MSBuild]::Add($(Name.IndexOf('.')), 1))))", "Core"],
    ["$(Name.Split('.')[1])x$(Name.Length)", "Corex9"],
    ["$(Name.StartsWith('shop', System.StringComparison.OrdinalIgnoreCase))", "True"],
    ["$([MSBuild]::ValueOrDefault('$(Unset)', 'other'))", "other"],
    ["$([System.IO.Path]::GetFileNameWithoutExtension('a\\b\\c.d.cs'))", "c.d"],
    ["$([System.Text.RegularExpressions.Regex]::Replace($(Name), `^(\\w+)\\..*`, '${1}s'))", "Shops"],
    ["$([MSBuild]::GetTargetFrameworkVersion('net472', 3))", "4.7.2"],
    ["$([System.Version]::Parse('$(Version)').Minor)", "7"],
    ["$(MSBuildProjectName)%2E$(MSBuildThisFileExtension.TrimStart('.'))", "App.csproj"],
    ["$(FROM_SHELL)", "shell"],
  ])("%s is %s", (expression, expected) => {
    const content = KNOWN + properties(`<AssemblyName>${expression}</AssemblyName>`);
    const inputs = inputsOf(content, {}, { environment: { from_shell: "shell" } });
    expect([inputs.assemblyName, inputs.gaps]).toEqual([expected, []]);
  });

  const withCondition = (condition: string) =>
    inputsOf(`${KNOWN}\n${items(`<Mark Include="m" Kind="x" /><Using Include="U" Condition="${condition}" />`)}`);

  test.each([
    ["'$(Name)' == 'SHOP.core'", true],
    ["$(Flag) AND !('$(Unset)' != '')", true],
    ["false or true and false", false],
    ["'$(Flag)' == 'on'", true],
    ["'1.0' == '1'", true],
    ["$(Version) &gt;= 4.7 and 10 &gt; 9", true],
    ["Exists('a.CS') and !Exists('') and !Exists('B.cs')", true],
    ["HasTrailingSlash('$(MSBuildThisFileDirectory)')", true],
    ["'$(Name.EndsWith('Core'))' == 'true'", true],
    ["$([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'netstandard2.1'))", true],
    ["$([MSBuild]::IsTargetFrameworkCompatible('net472', 'netstandard2.1'))", false],
    ["'$(TargetFrameworkIdentifier)' == '.NETCoreApp'", true],
    ["@(Mark->WithMetadataValue('Kind', 'X')->Count()) == 1", true],
    ["'@(Mark->'%(Identity)%(Kind)', ',')' == 'mx'", true],
    ["'$([System.DateTime]::Now.Year)' == '2030' and false", false],
    ["'$([System.DateTime]::Now.Year)' == '2030' or true", true],
  ])("the condition %s is %s", (condition, expected) => {
    const { usings, gaps } = withCondition(condition);
    expect([usings.length === 1, gaps]).toEqual([expected, []]);
  });

  test.each([
    "'$([System.DateTime]::Now.Year)' == '2030'",
    "'$(Registry:HKEY_CURRENT_USER\\Shop)' == ''",
    "'$(Name)' = 'x'",
    "$(Name)",
    "'$(Name.Substring(99))' == ''",
    `${"(".repeat(MAX_EXPRESSION_DEPTH + 1)}true${")".repeat(MAX_EXPRESSION_DEPTH + 1)}`,
  ])("the condition %s is a gap on its line", (condition) => {
    expect(withCondition(condition).gaps).toMatchObject([{ affects: "usings", code: "unevaluated", line: 4 }]);
  });

  test("a property that doubles itself ends as a gap", () => {
    const doubling = `<A>x</A>${"<A>$(A)$(A)</A>".repeat(60)}<DefineConstants>$(A)</DefineConstants>`;
    expect(inputsOf(properties(doubling)).gaps[0].message).toMatch(/a value of more than \d+ characters/);
  });

  test("a long chain of definitions ends as a gap", () => {
    const chain = Array.from({ length: 5000 }, (_, index) => `<P${index + 1}>$(P${index})</P${index + 1}>`).join("");
    const { gaps } = inputsOf(properties(`${chain}<DefineConstants>$(P5000)</DefineConstants>`));
    expect(gaps[0].message).toMatch(/definitions more than \d+ deep/);
  });
});
