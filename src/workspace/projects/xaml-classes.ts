import path from "node:path";
import { distinct, remember } from "../../collections";
import type { Files } from "../disk/files";
import { type Element, parseXml } from "../msbuild/xml";
import { stemOf } from "../disk/paths";
import { scratchSource } from "./scratch-sources";

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** What is named within these belongs to the template or resource, and is no field. */
const OWN_NAME_SCOPE = /(Template|Style|Styles|Resources|ResourceDictionary|Theme)$/;

/**
 * Declares the part of each XAML file's class that the build generates, so that a named element is not taken for a type
 * of that name. The elements' own types stay unknown.
 */
export class XamlClasses {
  private readonly declarations = new Map<string, string[]>();

  constructor(private readonly files: Files) {}

  /** Sources for the files whose generated code is not among `sources`. */
  declarationsOf(markupFiles: readonly string[], sources: readonly string[]): string[] {
    const xamlFiles = markupFiles.filter((file) => /xaml$/i.test(file));
    if (xamlFiles.length === 0) return [];
    const generated = new Set(sources.map((source) => /^([^.]*)\.(?:.*\.)?s?g\.cs$/.exec(path.basename(source))?.[1]));
    return xamlFiles
      .filter((file) => !generated.has(stemOf(file)))
      .flatMap((file) => remember(this.declarations, file, () => this.declare(file)));
  }

  /** A file that cannot be read is left to the assumption about generated code. */
  private declare(file: string): string[] {
    try {
      const root = parseXml(this.files.readText(file, "broken-project"), file, "broken-project");
      const parts = (root.attributes["x:Class"] ?? "").split(".");
      if (!parts.every((part) => NAME.test(part))) return [];
      const fields = distinct(fieldNames(root)).map((name) => `internal global::UnknownXamlElement @${name};\n`);
      const type = `partial class ${parts.pop()} {\n${fields.join("")}public void InitializeComponent() { }\n}`;
      const text = parts.length > 0 ? `namespace ${parts.join(".")} { ${type} }\n` : `${type}\n`;
      return [scratchSource(`${stemOf(file)}_xaml.g.cs`, text, this.files)];
    } catch {
      return [];
    }
  }
}

function fieldNames({ name: tag, attributes, children }: Element): string[] {
  if (OWN_NAME_SCOPE.test(tag)) return [];
  // On an element of the user's own, `Name` may be an ordinary property.
  const name = attributes["x:Name"] ?? (tag.includes(":") ? undefined : attributes.Name) ?? "";
  return [...(NAME.test(name) ? [name] : []), ...children.flatMap(fieldNames)];
}
