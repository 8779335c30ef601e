import { describeMeaning, placeOf } from "../binding/describe";
import type { Import } from "../binding/imports";
import { drawsConflictWarning, importsBehind, meaningKey, type Meaning } from "../binding/meaning";
import type { Place } from "../symbols/model";
import type { SyntaxTree } from "../syntax";
import type { Comparison, Pair } from "./comparison";
import type { Origin, Reason } from "./verdict";

/** The refusal for a name that changes its meaning. `token` is its identifier before the edit. */
export function rebindingReason(
  comparison: Comparison,
  tree: SyntaxTree,
  token: number,
  { before, after }: Pair<Meaning>,
): Reason {
  const name = tree.tokenText(token);
  const newcomer =
    after.kind === "ambiguous" ? after.candidates.find((each) => meaningKey(each) !== meaningKey(before)) : after;
  return {
    code: after.kind === "ambiguous" ? "ambiguous" : "rebinds",
    message: messageFor(name, before, after),
    name,
    offset: tree.tokenStart(token),
    length: name.length,
    before: describeMeaning(before),
    after: describeMeaning(after),
    beforeOrigin: originOf(comparison, placeOf(before), before.through),
    afterOrigin: newcomer && originOf(comparison, placeOf(newcomer), newcomer.through),
    directiveOffsets: offsetsBefore(comparison, [...importsBehind(before), ...importsBehind(after)]),
  };
}

function messageFor(name: string, before: Meaning, after: Meaning): string {
  if (after.kind === "ambiguous") return `would make \`${name}\` ambiguous`;
  if (drawsConflictWarning(after) && meaningKey(before) === meaningKey(after)) {
    return `would make \`${name}\` conflict with an imported name (CS0435 to CS0437)`;
  }
  return `would change what \`${name}\` means`;
}

export function originOf(comparison: Comparison, declaredAt: Place | undefined, through: Import | undefined): Origin {
  if (!through) return { declaredAt };
  const [offset] = offsetsBefore(comparison, [through]);
  return { declaredAt, through: { text: through.text, offset, place: through.source.place } };
}

/** Where directives, of either text, stand in the text before the edit. */
export function offsetsBefore({ before }: Comparison, imports: readonly (Import | undefined)[]): number[] {
  const own = before.scopes.imports();
  const originals = imports.flatMap((entry) => {
    if (!entry || entry.source.place) return [];
    return own.includes(entry) ? [entry] : own.filter((other) => other.key === entry.key);
  });
  return [...new Set(originals.flatMap((entry) => entry.source.written?.start ?? []))];
}

/** A reason that points at a directive, if the text before the edit has it. */
export function reasonAt(comparison: Comparison, entry: Import, code: Reason["code"], message: string): Reason {
  const own = comparison.before.scopes.imports();
  const original =
    own.find((other) => other === entry) ?? own.find((other) => other.text === entry.text || other.key === entry.key);
  const offset = original?.source.written?.start;
  const { target, alias } = entry.source.directive;
  const name = alias ?? (target.kind === "written" ? target.parts[0].name : undefined);
  return {
    code,
    message,
    name,
    offset,
    length: original?.text.length,
    directiveOffsets: offset === undefined ? [] : [offset],
  };
}
