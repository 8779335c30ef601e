import { namesObsoleteType } from "../binding/attributes";
import { Binder } from "../binding/binder";
import { describeType } from "../binding/describe";
import { Import } from "../binding/imports";
import { resolveName } from "../binding/lookup";
import { NameBinder } from "../binding/name-binder";
import { nestingOf } from "../binding/nesting";
import type { TypeRef, TypeSymbol, WrittenName } from "../symbols/model";
import { LiveState } from "../syntax";
import type { Comparison } from "./comparison";
import { reasonAt } from "./reasons";
import { respelledNames } from "./respellings";
import type { Reason } from "./verdict";

/**
 * The places where the edit would name an obsolete or experimental type and draw a new diagnostic. `Limit`, imported by
 * `using static Old;`, draws none, but `Old.Limit` does.
 */
export function newObsoleteNames(comparison: Comparison): Reason[] {
  return [...inCode(comparison), ...inDirectives(comparison)];
}

function inCode(comparison: Comparison): Reason[] {
  const respelled = comparison.regions.flatMap((region) => respelledNames(comparison, region));
  // A cref draws no such diagnostic.
  return respelled
    .filter(({ binders }) => binders.before === comparison.before)
    .flatMap(({ before, after, binders }) => {
      const named = (binder: NameBinder, tokens: readonly number[]) =>
        tokens.map((token) => binder.meaningOf(binder.tree.owner(token))).filter(namesObsoleteType);
      const now = named(binders.after, after);
      if (now.length === 0 || now.length <= named(binders.before, before).length) return [];
      return {
        code: "changes-code",
        message: messageFor(now[0].symbol),
        offset: binders.before.tree.tokenStart(before[0]),
      };
    });
}

/** Of directives, only `using static` draws the diagnostic. One that did so before may do so again. */
function inDirectives(comparison: Comparison): Reason[] {
  const now = obsoleteImports(comparison.after);
  const old = now.length > 0 ? obsoleteImports(comparison.before) : [];
  const isSame = (before: TypeSymbol, after: TypeSymbol) =>
    (before.name === after.name && before.arity === after.arity) ||
    comparison.correspondence?.isSameType(before, after) === true;
  return now.flatMap(({ entry, type, state }) => {
    const staysSilent = (code: string) => !MAY_BE_OBSOLESCENCE.test(code) || state.silences(code);
    const index = old.findIndex((earlier) => isSame(earlier.type, type) && earlier.state.silenced.every(staysSilent));
    if (index >= 0) old.splice(index, 1);
    return index >= 0 ? [] : reasonAt(comparison, entry, "breaks-directive", messageFor(type));
  });
}

/** `DiagnosticId` and `Experimental` bring codes of their own, which do not start with CS. */
const MAY_BE_OBSOLESCENCE = /^(?!CS\d)|^CS(0612|0618|8305|9204)$/;

function obsoleteImports({ scopes, tree }: Binder): { entry: Import; type: TypeSymbol; state: LiveState }[] {
  // A directive that repeats a global using, of this file or another, is dropped unseen.
  const { imports } = scopes.scopeOf(nestingOf(tree).levels[0]);
  const comesFirst = ({ source }: Import, entry: Import) =>
    !source.written || (source.isGlobal && !entry.source.isGlobal);
  const isDropped = (entry: Import) =>
    !entry.scope.parent && imports.some((other) => other.key === entry.key && comesFirst(other, entry));
  return scopes.imports().flatMap((entry) => {
    const { directive, written } = entry.source;
    if (!entry.isStatic || !written || isDropped(entry)) return [];
    return namesIn(directive.target)
      .flatMap((name) => resolveName(name, entry))
      .filter(namesObsoleteType)
      .map(({ symbol }) => ({
        entry,
        type: symbol,
        state: LiveState.at(tree, written.start),
      }));
  });
}

function namesIn(type: TypeRef): WrittenName[] {
  if (type.kind === "written") return [type, ...type.parts.flatMap((part) => part.typeArguments).flatMap(namesIn)];
  if (type.kind === "tuple") return type.elements.flatMap((element) => namesIn(element.type));
  return "element" in type ? namesIn(type.element) : [];
}

function messageFor(type: TypeSymbol): string {
  return `would name \`${describeType(type)}\`, which is obsolete or experimental, where that draws a new diagnostic`;
}
