export const PLACEMENT_KEY = "csharp_using_directive_placement";
export const NAMESPACE_KEY = "csharp_style_namespace_declarations";
export const SYSTEM_FIRST_KEY = "dotnet_sort_system_directives_first";
export const SEPARATE_GROUPS_KEY = "dotnet_separate_import_directive_groups";
export const MATCH_FOLDER_KEY = "dotnet_style_namespace_match_folder";

export const IGNORING_ALIASES = "outside_namespace_ignoring_aliases";

/** The analyzers' rules that a transform mends, each with the category that switches it in bulk. */
export const RULE_CATEGORIES = {
  IDE0005: "Style",
  IDE0065: "Style",
  IDE0130: "Style",
  IDE0160: "Style",
  IDE0161: "Style",
  SA1135: "StyleCop.CSharp.ReadabilityRules",
  SA1200: "StyleCop.CSharp.OrderingRules",
  SA1208: "StyleCop.CSharp.OrderingRules",
  SA1516: "StyleCop.CSharp.LayoutRules",
} as const;

export type Rule = keyof typeof RULE_CATEGORIES;

export const isRule = (name: string): name is Rule => Object.hasOwn(RULE_CATEGORIES, name);

/** Each style, the transform that brings it about, and the rule that reports a departure from it. */
export const STYLES = [
  { key: PLACEMENT_KEY, value: "outside_namespace", transform: "usings-outside", rule: "IDE0065" },
  { key: PLACEMENT_KEY, value: IGNORING_ALIASES, transform: "usings-outside", rule: "IDE0065" },
  { key: PLACEMENT_KEY, value: "inside_namespace", transform: "usings-inside", rule: "IDE0065" },
  { key: NAMESPACE_KEY, value: "file_scoped", transform: "file-scoped", rule: "IDE0161" },
  { key: NAMESPACE_KEY, value: "block_scoped", transform: "block-scoped", rule: "IDE0160" },
] as const;
