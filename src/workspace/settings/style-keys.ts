export const PLACEMENT_KEY = "csharp_using_directive_placement";
export const NAMESPACE_KEY = "csharp_style_namespace_declarations";
export const SYSTEM_FIRST_KEY = "dotnet_sort_system_directives_first";
export const SEPARATE_GROUPS_KEY = "dotnet_separate_import_directive_groups";

export const IGNORING_ALIASES = "outside_namespace_ignoring_aliases";

/** Each style, the transform that brings it about, and the rule that reports a departure from it. */
export const STYLES = [
  { key: PLACEMENT_KEY, value: "outside_namespace", transform: "usings-outside", rule: "ide0065" },
  { key: PLACEMENT_KEY, value: IGNORING_ALIASES, transform: "usings-outside", rule: "ide0065" },
  { key: PLACEMENT_KEY, value: "inside_namespace", transform: "usings-inside", rule: "ide0065" },
  { key: NAMESPACE_KEY, value: "file_scoped", transform: "file-scoped", rule: "ide0161" },
  { key: NAMESPACE_KEY, value: "block_scoped", transform: "block-scoped", rule: "ide0160" },
] as const;
