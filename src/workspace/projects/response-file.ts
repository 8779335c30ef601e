import path from "node:path";
import { WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { resolveWritten } from "../disk/paths";

type ReadVariable = (name: string) => string;

const PROPERTY_SWITCH = /^(?:--?|\/)(?:p|property):(.*)$/is;
/** These choose among a project's builds, and all of those are checked anyway. */
const SELECTOR = /^(TargetFramework|Configuration|Platform)$/i;

/** The global properties of a command-line build: those of the nearest `Directory.Build.rsp`, unless they are `given`. */
export function globalPropertiesOf(
  project: string,
  given: Readonly<Record<string, string>>,
  files: Files,
  readVariable: ReadVariable,
): Record<string, string> {
  const file = files.findAbove(path.dirname(project), "Directory.Build.rsp");
  const settings = (file ? switchesIn(file, files, readVariable) : []).flatMap(propertiesSetBy);
  const all = [...settings.filter(([name]) => !SELECTOR.test(name)), ...Object.entries(given)];
  return Object.fromEntries(new Map(all.map((setting) => [setting[0].toLowerCase(), setting])).values());
}

function switchesIn(file: string, files: Files, readVariable: ReadVariable, included = new Set<string>()): string[] {
  if (included.has(file)) throw new WorkspaceError("broken-project", "the response file is included twice", file);
  included.add(file);
  const folder = path.dirname(file);
  const valueOf = (written: string, name: string) =>
    /^MSBuildThisFileDirectory$/i.test(name) ? folder + path.sep : readVariable(name) || written;
  return files
    .readText(file, "broken-project")
    .split(/\r\n?|\n/)
    .filter((line) => !line.trimStart().startsWith("#"))
    .flatMap((line) => line.replace(/%(\w+)%/g, valueOf).match(/(?:"[^"]*"?|[^\s"])+/g) ?? [])
    .flatMap((word) => {
      if (!word.startsWith("@")) return word;
      const other = resolveWritten(folder, unquoted(word.slice(1)));
      return switchesIn(files.findFile(other) ?? other, files, readVariable, included);
    });
}

function propertiesSetBy(word: string): [string, string][] {
  const list = PROPERTY_SWITCH.exec(word.replace(/^"(.*)"$/s, "$1"))?.[1] ?? "";
  return (list.match(/(?:"[^"]*"?|[^;,"])+/g) ?? []).map(unquoted).flatMap((setting): [string, string][] => {
    const equals = setting.indexOf("=");
    return equals > 0 ? [[setting.slice(0, equals).trim(), setting.slice(equals + 1)]] : [];
  });
}

function unquoted(text: string): string {
  return text.replaceAll('"', "");
}
