import { once, RecentValues, remember } from "../../collections";
import { problemOf } from "../../symbols/gaps";
import type { CompilationInputs, ProjectedSource } from "../../symbols/inputs";
import type { Compilation } from "../../symbols/model";
import { LineMap } from "../../text";
import type { MarkupLanguage, ReadText } from "../language";
import type { Projection } from "../projection";
import { ProjectionWriter } from "../projection-writer";
import { elementsOf, prefixAt, XamlError, type Element, type Prefix } from "./document";
import { generatedClassOf, type Piece } from "./generated-class";
import { XamlLookup } from "./lookup";
import { dialectOf, isLanguageName } from "./namespaces";
import { isXamlName, XamlFile } from "./xaml-file";

/** A file's tree serves each build of its project in turn. */
const FILES_KEPT = 1024;

/** A file that could not be read, with as much of its text as there is. */
export interface UnreadXaml {
  readonly text: string;
  readonly error: XamlError;
}

export class XamlLanguage implements MarkupLanguage {
  private readonly files = new RecentValues<string, XamlFile | UnreadXaml>(FILES_KEPT);
  private readonly declared = new Map<string, ProjectedSource[]>();

  constructor(private readonly read: ReadText) {}

  owns(path: string): boolean {
    return isXamlName(path);
  }

  open(path: string): XamlFile | UnreadXaml {
    return this.files.remember(path, () => {
      let text = "";
      try {
        text = this.read(path);
        return new XamlFile(path, text);
      } catch (error) {
        return { text, error: error instanceof XamlError ? error : new XamlError(problemOf(error).cause, 0) };
      }
    });
  }

  declarations(inputs: CompilationInputs, referenced: () => Compilation): ProjectedSource[] {
    const references = once(referenced);
    return remember(this.declared, inputs.id, () =>
      inputs.markupFiles.filter(isXamlName).flatMap((path) => this.declare(path, inputs, references)),
    );
  }

  /** A file that the build does not compile has no class, but its names are still looked up as the program runs. */
  project(path: string, compilation: Compilation): Projection {
    const file = this.open(path);
    const writer = new ProjectionWriter(path);
    const lines = once(() => new LineMap(file.text));
    const addGap = (message: string, offset: number) =>
      writer.gaps.push({ path, offset, line: lines().lineOf(offset), message });
    if (!(file instanceof XamlFile)) {
      addGap(file.error.message, file.error.offset);
      return writer.finish();
    }
    for (const { message, offset } of file.errors) addGap(message, offset);
    const lookup = lookupFor(file, compilation);
    const { className, classError } = file;
    if (classError) addGap(classError.message, classError.offset);
    if (className && compilation.inputs.markupFiles.includes(path)) {
      const { start, end } = className.attribute;
      if (!dialectOf(file.root, compilation.inputs)) addGap(UNKNOWN_DIALECT, start);
      for (const piece of generatedClassOf(file, lookup)) {
        if (piece.isCopy) writer.copy(file, piece.start, piece.end);
        else writer.write(piece.text, { path, start: piece.start, end: piece.end });
      }
      // If the code-behind leaves, the markup goes on declaring a class of that name by itself.
      const targets = lookup.classNamed(className).filter((type) => type.place().path !== path);
      writer.references.push({ kind: "class", name: className.name, span: { path, start, end }, targets });
    }
    const ordinals = ordinalsOf(file.root);
    for (const name of file.names) {
      const { element, start, parts, endTagDistance } = name;
      if (isLanguageName(name, element) || !lookup.namesType(name)) continue;
      const prefix = prefixAt(element, name.prefix);
      if (!prefix && name.prefix) addGap(`the prefix \`${name.prefix}\` is not declared`, start);
      const types = lookup.typesOf(name);
      const unreadable = types.length === 0 && lookup.unreadableDefinition;
      if (
        unreadable &&
        lookup.namespacesOf(prefix?.uri ?? "").length === 0 &&
        !prefix?.uri.startsWith("http://schemas.")
      ) {
        addGap(`cannot tell what the XmlnsDefinition attribute in ${unreadable.place.path} names`, start);
      }
      const paths = types.map((type) => lookup.pathOf(name, type));
      const { end } = parts[(paths[0]?.length ?? 1) - 1];
      writer.references.push({
        kind: "type name",
        name: file.text.slice(start, end),
        span: { path, start, end },
        ...(endTagDistance !== undefined && {
          endSpan: { path, start: start + endTagDistance, end: end + endTagDistance },
        }),
        context: `${prefix && ordinals.get(prefix)} ${name.place === "extension"} ${name.arity}`,
        targets: paths.map((one) => one[one.length - 1]),
        through: prefix && [{ path, start: prefix.attribute.start, end: prefix.attribute.end }],
      });
    }
    return writer.finish();
  }

  filesReading(path: string): string[] {
    return [path];
  }

  private declare(path: string, inputs: CompilationInputs, referenced: () => Compilation): ProjectedSource[] {
    const file = this.open(path);
    if (!(file instanceof XamlFile)) {
      const problem = { cause: file.error.message, line: new LineMap(file.text).lineOf(file.error.offset) };
      // A dictionary of resources declares nothing, however broken it is.
      return file.text === "" || file.text.includes(":Class") ? [{ path, text: "", problem }] : [];
    }
    const lines = new LineMap(file.text);
    const { classError } = file;
    if (classError)
      return [{ path, text: "", problem: { cause: classError.message, line: lines.lineOf(classError.offset) } }];
    if (!file.className) return [];
    const dialect = dialectOf(file.root, inputs);
    if (!dialect)
      return [
        { path, text: "", problem: { cause: UNKNOWN_DIALECT, line: lines.lineOf(file.className.attribute.start) } },
      ];
    return [{ path, text: onTheirLines(generatedClassOf(file, new XamlLookup(referenced(), dialect)), lines) }];
  }
}

const UNKNOWN_DIALECT = "it is not XAML of WPF, Avalonia, MAUI or WinUI";

/** XAML of another kind looks names up as WPF's does. */
export function lookupFor(file: XamlFile, compilation: Compilation): XamlLookup {
  return new XamlLookup(compilation, dialectOf(file.root, compilation.inputs) ?? "wpf");
}

/** Tells apart the declarations of one prefix, and stays the same when a URI is edited. */
function ordinalsOf(root: Element): Map<Prefix, number> {
  const counts = new Map<string, number>();
  const next = (name: string) => counts.set(name, (counts.get(name) ?? 0) + 1).get(name)!;
  return new Map(
    elementsOf(root).flatMap(({ prefixes }) => [...prefixes].map(([name, prefix]) => [prefix, next(name)] as const)),
  );
}

function onTheirLines(pieces: readonly Piece[], lines: LineMap): string {
  let [text, line] = ["", 1];
  for (const piece of pieces) {
    const wanted = piece.text.startsWith("using ") ? line : lines.lineOf(piece.start);
    text += "\n".repeat(Math.max(0, wanted - line)) + piece.text;
    line = Math.max(line, wanted) + new LineMap(piece.text).lineCount - 1;
  }
  return text;
}
