import type { Build } from "./project";

// prettier-ignore
const PROPERTIES = [
  "AllowUnsafeBlocks", "CheckForOverflowUnderflow", "CodePage", "Features", "GenerateAssemblyInfo",
  "GenerateDocumentationFile", "InterceptorsNamespaces", "InterceptorsPreviewNamespaces", "NoStdLib", "NoWarn", "Nullable",
  "Optimize", "OutputType", "PathMap", "PlatformTarget", "Prefer32Bit", "SignAssembly", "AssemblyOriginatorKeyFile",
  "StartupObject", "TreatWarningsAsErrors", "WarningLevel", "WarningsAsErrors", "WarningsNotAsErrors",
];
/** A package that is added or changed shows in the references only after the next restore. */
const ITEMS = ["Analyzer", "PackageReference", "PackageVersion"];
const METADATA = ["Version", "VersionOverride", "Aliases", "IncludeAssets", "ExcludeAssets", "PrivateAssets"];

/** The options that no lookup depends on, though the assembly or the diagnostics do. */
export function otherOptionsOf({ evaluation }: Build): Record<string, string> {
  const listOf = (type: string) =>
    evaluation.items(type).value.map((item) => [item.identity, ...METADATA.map((name) => item.get(name).value)].join());
  return Object.fromEntries([
    ...PROPERTIES.map((name) => [name, evaluation.property(name).value]),
    ...ITEMS.map((type) => [type, listOf(type).sort().join("\n")]),
  ]);
}
