import path from "node:path";
import type { Files } from "../disk/files";
import type { Rule } from "./style-keys";

/** An `[assembly: SuppressMessage(..)]`. */
export interface Suppression {
  readonly rule: string;
  readonly scope: string;
  readonly target: string | undefined;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const COMMENT_OR_ATTRIBUTE = new RegExp(
  String.raw`//.*|/\*[^]*?\*/|\[\s*(?:assembly|module)\s*:[\w\s.:]*SuppressMessage(?:Attribute)?\s*\(((?:${STRING}|[^")])*)\)`,
  "g",
);

/** Reads the files in which the IDE keeps them, such as `GlobalSuppressions.cs`, and not every source. */
export function readSuppressions(files: Files, sources: readonly string[]): Suppression[] {
  return sources
    .filter((file) => /Suppressions|^AssemblyInfo/i.test(path.basename(file)) && files.findFile(file))
    .flatMap((file) => [...files.readText(file, "broken-settings").matchAll(COMMENT_OR_ATTRIBUTE)])
    .flatMap(([, given = ""]) => {
      const rule = /^\s*(?:category\s*:\s*)?"[^"]*"\s*,\s*(?:checkId\s*:\s*)?"(\w+)/.exec(given)?.[1];
      const named = (name: string) => new RegExp(`\\b${name}\\s*=\\s*"([^"]*)"`).exec(given)?.[1];
      return rule ? [{ rule, scope: named("Scope")?.toLowerCase() ?? "module", target: named("Target") }] : [];
    });
}

/** One that names a namespace counts for the rules that report the namespace's own declaration. */
export function suppresses({ rule, scope, target }: Suppression, asked: Rule, readText: () => string): boolean {
  if (rule !== asked) return false;
  if (scope === "module") return true;
  if (!scope.startsWith("namespace") || !["IDE0130", "IDE0160", "IDE0161"].includes(rule)) return false;
  const wanted = target?.replace(/^~?N:/, "");
  return [...readText().matchAll(/^\s*namespace\s+([^\s;{/]+)/gm)].some(
    ([, name]) => name === wanted || (scope === "namespaceanddescendants" && name.startsWith(`${wanted}.`)),
  );
}
