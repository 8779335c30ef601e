import path from "node:path";
import type { Gap } from "../../symbols/inputs";
import { causeOf } from "../errors";
import { missingReference } from "./gaps";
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
): { sources: string[]; isImported: boolean; gaps: Gap[] } {
  const isOn = (name: string, byDefault: () => boolean) =>
    evaluation.property(name).value === "" ? byDefault() : evaluation.isTrue(name);
  const hasComponents = () => evaluation.items("Content").value.some((item) => /\.razor$/i.test(item.fullPath));
  const applies = evaluation.isTrue("UsingMicrosoftNETSdkRazor") && framework.version[0] >= FIRST_VERSION;
  if (!applies || !isOn("GenerateEmbeddedValidatableTypeAttribute", hasComponents)) {
    return { sources: [], isImported: false, gaps: [] };
  }
  const isBuilt = sources.some((file) => path.basename(file) === "ValidatableTypeAttribute.cs");
  const isImported = isOn("IncludeEmbeddedValidationGlobalUsing", () => true);
  try {
    const made = isBuilt ? [] : Object.entries(SOURCES).map(([name, text]) => scratchSource(name, text, files));
    return { sources: made, isImported, gaps: [] };
  } catch (error) {
    const message = `cannot keep the SDK's attributes in the temporary folder: ${causeOf(error)}`;
    const gap = missingReference({ path: evaluation.project, line: 1 }, message, "build the project once");
    return { sources: [], isImported, gaps: [gap] };
  }
}
