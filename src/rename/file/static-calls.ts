import { append } from "../../collections";
import { applyEdits, type Edit } from "../../text";
import type { Future } from "../future";
import { FutureLookup, importsUsedFor, type FutureImport } from "../spelling/future-lookup";
import { isSameMeaning, resolve, spellingsOfPath, writeSpelling } from "../spelling/speller";
import type { ExtensionCall } from "./extension-calls";
import { ImportPlan } from "./imports";
import { type PlacedCall } from "./new-usings";

interface StaticCall {
  readonly call: ExtensionCall;
  readonly className: string;
  readonly imports: readonly FutureImport[];
}

export function staticCallsFor(
  calls: readonly PlacedCall[],
  holds: (placed: PlacedCall) => boolean,
  imports: ImportPlan,
  future: Future,
): StaticCall[] {
  const broken = new Set(calls.filter((placed) => !holds(placed)).map(({ call }) => call.offset));
  const byOffset = new Map<number, PlacedCall[]>();
  for (const placed of calls) if (broken.has(placed.call.offset)) append(byOffset, placed.call.offset, placed);
  return [...byOffset.values()].flatMap((inBuilds) => {
    const classes = inBuilds.map(({ call }) => call.staticClass());
    for (const spelling of spellingsOfPath((classes[0] && future.renames.pathOf(classes[0])) ?? [])) {
      const used: FutureImport[] = [];
      const serves = inBuilds.every(({ call: { view, use }, block }, index) => {
        const symbol = classes[index];
        const lookup = new FutureLookup(future, imports.scopeOf(view, block), view.binder, use.node);
        const { head, meaning } = resolve(spelling, { name: "", arity: 0, mode: "expression" }, lookup);
        used.push(...importsUsedFor(head));
        return symbol && isSameMeaning({ kind: "type", symbol }, meaning);
      });
      if (serves) return { call: inBuilds[0].call, className: writeSpelling(spelling), imports: used };
    }
    return [];
  });
}

export function withStaticCalls(
  text: string,
  edits: readonly Edit[],
  staticCalls: readonly StaticCall[],
): readonly Edit[] {
  if (staticCalls.length === 0) return edits;
  const isWithin = (edit: Edit, start: number, end: number) => edit.start >= start && edit.end <= end;
  const spelled = (start: number, end: number) => {
    const inside = edits.filter((edit) => isWithin(edit, start, end));
    return applyEdits(text.slice(0, end), inside).slice(start);
  };
  // In `a.M().N()` both open at `a`, the outer call first.
  const outerFirst = staticCalls.toSorted((a, b) => b.call.offset - a.call.offset);
  const made = outerFirst.map(({ call, className }) => call.asStaticCall(className, spelled));
  const isCarried = (edit: Edit) =>
    edit.end > edit.start && made.some(({ middle }) => isWithin(edit, middle.start, middle.end));
  return [...edits.filter((edit) => !isCarried(edit)), ...made.flatMap(({ opening, middle }) => [opening, middle])];
}
