import type { Edit } from "../../text";
import { partsOf } from "../dotted-names";
import type { ChangedNames, KnownName } from "../repository/changed-names";

/** An old full name in text that no compiler binds, with its new spelling. */
export interface Mention extends Edit {
  readonly known: KnownName;
  /** The whole dotted name that it starts. */
  readonly whole: string;
}

const DOTTED_NAME =
  /(?<![\p{L}\p{N}_]|[\p{L}\p{N}_]\.)[\p{L}_][\p{L}\p{N}_]*(?:`\d+)?(?:[.+][\p{L}_][\p{L}\p{N}_]*(?:`\d+)?)*/gu;
const FILE_EXTENSION =
  /\.(dll|exe|pdb|\w+proj|sln[xf]?|props|targets|nuspec|s?nupkg|snk|xml|json|config|cs|css|js|md|txt|log|db|zip|png|ico|svg|com|org|net|io)$/;

/** The changed names in a stretch of text. Only whole names count: `Shop.Billing` is not in `Shop.BillingDesk`. */
export function changedNamesIn(text: string, start: number, end: number, names: ChangedNames): Mention[] {
  const mentions: Mention[] = [];
  // No part of a name: the `n` of `\n`, and the `__` between the keys of a setting in an environment variable.
  const stretch = text.slice(start, end).replace(/\\[nrt](?=\p{Lu})|__(?=[\p{L}\p{N}]+\.)(?<=__[A-Za-z\d]+__)/gu, "  ");
  for (const { 0: whole, index } of stretch.matchAll(DOTTED_NAME)) {
    const pieces = whole.split(/(?=[.+])/);
    const parts = pieces.map((piece) => piece.replace(/^[.+]/, ""));
    const known = names.knownStartOf(
      parts,
      /^(<|\{|&lt;)/.test(stretch.slice(index + whole.length, index + whole.length + 4)),
    );
    if (!known || known.from === known.to) continue;
    const written = pieces.slice(0, known.length);
    mentions.push({
      start: start + index,
      end: start + index + written.join("").length,
      text: respelled(written, known),
      known,
      whole,
    });
  }
  return mentions;
}

/** Of the changed names, those that are likely to be meant as names of code, and not of files or assemblies, or as words. */
export function mentionsIn(
  text: string,
  start: number,
  end: number,
  names: ChangedNames,
  assemblies: ReadonlySet<string>,
): Mention[] {
  return changedNamesIn(text, start, end, names).filter(({ start: at, whole, known }) => {
    const before = text.slice(Math.max(0, at - CONTEXT), at);
    const after = text.slice(at + whole.length, at + whole.length + CONTEXT);
    const isInPath = /(?<![</])\/$|[\\-]$/.test(before) || /^(\/(?!>)|\\(?!["nrt])|-\w)/.test(after);
    const isFile = known.types.length === 0 && whole !== known.from && FILE_EXTENSION.test(whole);
    const isAssembly =
      assemblies.has(whole) &&
      (/(\.[\w`+]+\]*,\s*|\],\s*|assembly\w*\W{1,4}|asm: )$/i.test(before) ||
        /^(,\s*(Version|PublicKey)|;component)/.test(after));
    return (
      !isInPath && !isFile && !isAssembly && (known.from.includes(".") || standsAsName(whole, known, before, after))
    );
  });
}

const CONTEXT = 80;

/** A root such as `Shop` may be a plain word, as in "Welcome to Shop". */
function standsAsName(whole: string, { from }: KnownName, before: string, after: string): boolean {
  if (whole !== from) return /^[^.]*[.+][\p{Lu}_]/u.test(whole) || whole.includes("`");
  return /(["'>]|ns: |namespace:|using:|N:)$/.test(before) && /^(["'<;]|\.["*{]|,\s*[\w.]+\s*[",:<]|:\w)/.test(after);
}

/** The types in a name keep their `+` and their arity. */
function respelled(written: readonly string[], { to, types }: KnownName): string {
  const parts = partsOf(to);
  const typeCount = types[0]?.path.length ?? 0;
  const pieces = parts.map((part, index) => {
    const fromEnd = parts.length - index;
    const old = fromEnd <= typeCount ? written[written.length - fromEnd] : "";
    const separator = index === 0 ? "" : old.startsWith("+") ? "+" : ".";
    return separator + part + (/`\d+$/.exec(old)?.[0] ?? "");
  });
  return pieces.join("");
}
