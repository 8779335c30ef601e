import { distinct } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import type { Evaluation } from "../msbuild/evaluation";

const DOTTED_NAME = /^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}_][\p{L}\p{N}_]*)*$/u;
const FSHARP_NAMESPACE = /(?:^|\*\))[ \t]*namespace\s+(?:rec\s+)?(\S+)/gm;
const FSHARP_PREAMBLE = /^(?:\s+|\/\/.*|#.*|\(\*[^]*?\*\)|\[<[^]*?>\])/;
const FSHARP_MODULE = /^module[ \t]+(?:(?:public|internal|private|rec)[ \t]+)*(\S+)[ \t]*(?:\/\/.*)?$/m;

/**
 * Dotted names under which all that an F# or Visual Basic project declares must lie, going by its sources. Undefined
 * where they do not tell.
 */
export function territoryOf(project: string, evaluation: Evaluation): string[] | undefined {
  const isBasic = /\.vbproj$/i.test(project);
  const texts = sourceTexts(evaluation);
  if (!texts) return undefined;
  const names = isBasic ? basicTerritory(texts, evaluation) : texts.flatMap(fsharpTerritory);
  return names.every((name) => DOTTED_NAME.test(name) && name !== "global") ? distinct(names) : undefined;
}

function sourceTexts(evaluation: Evaluation): string[] | undefined {
  const { files } = evaluation.host;
  const lists = ["Compile", "CompileBefore", "CompileAfter"].map((type) => evaluation.items(type));
  const paths = lists.flatMap(({ value }) => value.map((item) => item.fullPath)).filter((file) => !/\.cs$/i.test(file));
  if (paths.length === 0 || lists.some(({ doubt }) => doubt)) return undefined;
  const texts = orError(() => paths.map((file) => files.readText(files.findFile(file) ?? file, "broken-project")));
  return texts instanceof WorkspaceError ? undefined : texts;
}

/** Only `Namespace Global` leads out of the root namespace. */
function basicTerritory(texts: readonly string[], evaluation: Evaluation): string[] {
  const root = evaluation.property("RootNamespace");
  return [root.doubt || texts.some((text) => /\bNamespace[\s_]+Global\b/i.test(text)) ? "" : root.value];
}

/** A file opens with a namespace, and may hold more, or else is one module. The empty name stands for anywhere. */
function fsharpTerritory(text: string): string[] {
  let code = text;
  for (let match; (match = FSHARP_PREAMBLE.exec(code)); code = code.slice(match[0].length)) {
    const mayHideHeader = /^#if|^\(\*[^]*\(\*/.test(match[0]);
    if (mayHideHeader) return [""];
  }
  if (/^namespace\s/.test(code)) return Array.from(code.matchAll(FSHARP_NAMESPACE), ([, name]) => name);
  const module = FSHARP_MODULE.exec(code);
  if (module?.index !== 0) return [""];
  const name = module[1];
  // Its extensions come with its namespace, and its class may go by another name.
  if (/\b(Extension|CompiledName)(Attribute)?\b/.test(text)) return [name.split(".").slice(0, -1).join(".")];
  return [name, `${name}Module`];
}
