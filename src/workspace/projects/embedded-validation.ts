import path from "node:path";
import type { Files } from "../disk/files";
import type { Build } from "./project";
import { scratchSource } from "./scratch-sources";

export const VALIDATION_NAMESPACE = "Microsoft.Extensions.Validation.Embedded";
const FIRST_VERSION = 10;

const SOURCES: Readonly<Record<string, string>> = {
  "EmbeddedAttribute.cs":
    "namespace Microsoft.CodeAnalysis { partial class EmbeddedAttribute : global::System.Attribute { } }\n",
  "ValidatableTypeAttribute.cs": `namespace ${VALIDATION_NAMESPACE} {
[global::Microsoft.CodeAnalysis.Embedded] class ValidatableTypeAttribute : global::System.Attribute { } }\n`,
};

/** From .NET 10, the Razor SDK gives a project with components an attribute of its own, and imports it everywhere. */
export function embeddedValidationOf(
  { evaluation, framework }: Build,
  sources: readonly string[],
  files: Files,
): { sources: string[]; isImported: boolean } {
  const isOn = (name: string, byDefault: () => boolean) =>
    evaluation.property(name).value === "" ? byDefault() : evaluation.isTrue(name);
  const hasComponents = () => evaluation.items("Content").value.some((item) => /\.razor$/i.test(item.fullPath));
  const applies = evaluation.isTrue("UsingMicrosoftNETSdkRazor") && framework.version[0] >= FIRST_VERSION;
  if (!applies || !isOn("GenerateEmbeddedValidatableTypeAttribute", hasComponents)) {
    return { sources: [], isImported: false };
  }
  const isBuilt = sources.some((file) => path.basename(file) === "ValidatableTypeAttribute.cs");
  return {
    sources: isBuilt ? [] : Object.entries(SOURCES).flatMap(([name, text]) => declared(name, text, files)),
    isImported: isOn("IncludeEmbeddedValidationGlobalUsing", () => true),
  };
}

/** Without a temporary folder, the import is one that is not found, which the check allows for. */
function declared(name: string, text: string, files: Files): string[] {
  try {
    return [scratchSource(name, text, files)];
  } catch {
    return [];
  }
}
