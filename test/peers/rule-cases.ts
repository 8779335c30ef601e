// Settings that switch rules on and off. `dotnet-format.sdk.ts` holds each `mends` against `dotnet format`.
const NAMESPACES = "csharp_style_namespace_declarations";
const SCOPED = `${NAMESPACES} = file_scoped`;
const RULE = "dotnet_diagnostic.IDE0161.severity";
const CATEGORY = "dotnet_analyzer_diagnostic.category-Style.severity";
const ALL = "dotnet_analyzer_diagnostic.severity";
const SYSTEM_FIRST = "dotnet_sort_system_directives_first";
const GROUPS = "dotnet_separate_import_directive_groups";

const BLOCK = "namespace N\n{\n    class NAME { }\n}\n";
const SYSTEM_LAST = "using Microsoft.Win32;\nusing System;\n\nclass NAME { }\n";
const SYSTEM_ON_TOP = "using System;\nusing Microsoft.Win32;\n\nclass NAME { }\n";

export interface RuleCase {
  readonly name: string;
  /** By path within a project's folder. The file in question is `A.cs`. */
  readonly files: Record<string, string>;
  /** What the project file needs. Cases without it can share a project. */
  readonly project?: string;
  readonly mends: boolean;
}

const section = (...lines: string[]) => `root = true\n[*.cs]\n${lines.join("\n")}\n`;
const ruleSet = (content: string) => `<RuleSet Name="R" ToolsVersion="16.0">${content}</RuleSet>`;
const rules = (action: string) =>
  `<Rules AnalyzerId="A" RuleNamespace="A"><Rule Id="IDE0161" Action="${action}" /></Rules>`;
const property = (name: string, value: string) => `<PropertyGroup><${name}>${value}</${name}></PropertyGroup>`;
const suppression = (rest: string) =>
  `[assembly: System.Diagnostics.CodeAnalysis.SuppressMessage("Style", "IDE0161:Convert"${rest})]\n`;

function inFolder(mends: boolean, lines: string[], source = BLOCK): RuleCase {
  return { name: lines.join(", "), files: { ".editorconfig": section(...lines), "A.cs": source }, mends };
}

function inProject(mends: boolean, name: string, files: Record<string, string>, project = ""): RuleCase {
  const config = section(SCOPED, `${RULE} = warning`);
  return { name, files: { ".editorconfig": config, "A.cs": BLOCK, ...files }, project, mends };
}

export const RULE_CASES: RuleCase[] = [
  inFolder(true, [SCOPED]),
  inFolder(true, [`${SCOPED}:warning`]),
  inFolder(true, [`${SCOPED} : silent`]),
  inFolder(false, [`${SCOPED}:none`]),
  inFolder(false, [`${SCOPED}:none`, `${RULE} = warning`]),
  inFolder(false, [`${SCOPED}:none`, `${CATEGORY} = warning`]),
  inFolder(false, [`${SCOPED}:none`, `${RULE} = default`]),
  inFolder(false, [`${SCOPED}:warning`, `${RULE} = None`]),
  inFolder(true, [`${SCOPED}:warning`, `${RULE} = none:error`]),
  inFolder(false, [`${SCOPED}:warning`, `${CATEGORY} = none`]),
  inFolder(false, [SCOPED, `${ALL} = none`]),
  inFolder(true, [SCOPED, `${ALL} = none`, `${CATEGORY} = warning`]),
  inFolder(true, [SCOPED, `${ALL} = none`, `${CATEGORY} = default`]),
  inFolder(false, [SCOPED, `${ALL} = none`, `${CATEGORY} = unset`]),
  inFolder(false, [SCOPED, `${ALL} = error`, `${CATEGORY} = none`]),
  inFolder(true, [SCOPED, `${CATEGORY} = none`, `${RULE} = suggestion`]),
  inFolder(true, [SCOPED, `${CATEGORY} = none`, `${RULE} = default`]),
  inFolder(true, [SCOPED, "dotnet_analyzer_diagnostic.category-Design.severity = none"]),
  inFolder(false, [`${NAMESPACES} = File_Scoped:Warning`]),
  inFolder(false, [`${NAMESPACES} = file_scoped:Warning`]),
  inFolder(false, [`${NAMESPACES} = file_scoped:warn`]),
  inFolder(true, [`${SYSTEM_FIRST} = true`], SYSTEM_LAST),
  inFolder(true, [`${SYSTEM_FIRST} = False`], SYSTEM_ON_TOP),
  inFolder(true, [`${SYSTEM_FIRST} = false:suggestion`], SYSTEM_LAST),
  inFolder(true, [`${SYSTEM_FIRST} = true:none`], SYSTEM_LAST),
  inFolder(true, [`${SYSTEM_FIRST} = unset`], SYSTEM_LAST),
  inFolder(true, [`${GROUPS} = false`], SYSTEM_LAST),
  inFolder(true, [`${GROUPS} = true`], SYSTEM_ON_TOP),
  inFolder(false, [`${GROUPS} = true:warning`], SYSTEM_ON_TOP),
  inFolder(true, [`${SYSTEM_FIRST} = true`, `${ALL} = none`], SYSTEM_LAST),
  inProject(false, "NoWarn", {}, property("NoWarn", "$(NoWarn);CS1591, IDE0161")),
  inProject(
    false,
    "a rule set that includes another",
    {
      "a.ruleset": ruleSet('<Include Path="sub\\b.ruleset" Action="Default" />'),
      "sub/b.ruleset": ruleSet(rules("None")),
    },
    property("CodeAnalysisRuleSet", "a.ruleset"),
  ),
  inProject(
    true,
    "a rule set against .editorconfig",
    { "a.ruleset": ruleSet(rules("Warning")), ".editorconfig": section(SCOPED, `${RULE} = none`) },
    property("CodeAnalysisRuleSet", "a.ruleset"),
  ),
  inProject(false, "SuppressMessage on the assembly", { "GlobalSuppressions.cs": suppression("") }),
  inProject(false, "SuppressMessage on the namespace", {
    "GlobalSuppressions.cs": suppression(', Scope = "namespace", Target = "~N:N"'),
  }),
  inProject(true, "a global config in another folder of the project", {
    ".editorconfig": "root = true\n",
    "sub/.editorconfig": `is_global = true\n${SCOPED}:warning\n`,
    "sub/B.cs": "",
  }),
  inProject(false, "a global config's rule against a category", {
    ".editorconfig": section(SCOPED, `${CATEGORY} = warning`),
    ".globalconfig": `${RULE} = none\n`,
  }),
];
