import { distinct, remember } from "../collections";
import type { Compilation } from "./model";

const known = new WeakMap<Compilation, Map<Compilation, Compilation>>();

/**
 * A compilation with the symbols of one and the global usings of another, which must declare the same. Two texts can
 * then be compared symbol by symbol, though a change to another file has given them other imports.
 */
export function withGlobalUsingsOf(declarations: Compilation, usings: Compilation): Compilation {
  if (!known.has(usings)) known.set(usings, new Map());
  return remember(known.get(usings)!, declarations, () => {
    const overrides: Partial<Compilation> = {
      globalUsings: () => usings.globalUsings(),
      conditionsOnGlobalUsings: () => usings.conditionsOnGlobalUsings(),
      declarationsKey: () => `${declarations.declarationsKey()} ${usings.declarationsKey()}`,
      declarationSymbols: () => distinct([...declarations.declarationSymbols(), ...usings.declarationSymbols()]),
      withDefines: (defines) => withGlobalUsingsOf(declarations.withDefines(defines), usings.withDefines(defines)),
    };
    const members = new Map<PropertyKey, unknown>(Object.entries(overrides));
    return new Proxy(declarations, {
      get(target, key) {
        const member = members.get(key) ?? Reflect.get(target, key);
        if (typeof member !== "function" || members.has(key)) return member;
        return remember(members, key, () => member.bind(target));
      },
    });
  });
}
