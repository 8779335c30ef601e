import { joinNames, type Meaning } from "../binding/meaning";
import type { Compilation } from "../symbols/model";

/** The command that gives a namespace or top-level type the first of some names that nothing in sight bears. */
export function renameCommand(compilation: Compilation, fullName: string, names: readonly string[], arity = 0): string {
  const isFree = (name: string) => {
    const { types, namespaceParents } = compilation.declared(name);
    return types.length + namespaceParents.length === 0;
  };
  let name = names.find(isFree);
  for (let count = 2; name === undefined; count++) name = [`${names[0]}${count}`].find(isFree);
  const written = [fullName, fullName.replace(/[^.]*$/, name)].map((each) =>
    arity === 0 ? each : `'${each}\`${arity}'`,
  );
  return `sharpshift rename ${written.join(" ")}`;
}

/** `Shop.Math` becomes `Shop.ShopMath`. */
export function renameWithPrefix(compilation: Compilation, outer: string, name: string, arity = 0): string {
  return renameCommand(compilation, joinNames(outer, name), [(outer.split(".").at(-1) || "Own") + name], arity);
}

/** For the first of some rivals that the repository declares, if any. */
export function renameOfRival(compilation: Compilation, rivals: readonly Meaning[]): string | undefined {
  for (const rival of rivals.flatMap((each) => (each.kind === "ambiguous" ? each.candidates : [each]))) {
    if (rival.through?.alias !== undefined) continue;
    if (rival.kind === "type" && !rival.symbol.containingType && rival.symbol.place().line !== undefined) {
      return renameWithPrefix(compilation, rival.symbol.namespace, rival.symbol.name, rival.symbol.arity);
    }
    if (
      rival.kind === "namespace" &&
      compilation.assembliesDeclaring(rival.fullName).every(({ path }) => /proj$/.test(path ?? ""))
    ) {
      const parts = rival.fullName.split(".");
      if (parts.length > 1) return renameWithPrefix(compilation, parts.slice(0, -1).join("."), parts[parts.length - 1]);
    }
  }
  return undefined;
}

/** `Order` gives `Orders`, and `Category` `Categories`. */
export function pluralOf(name: string): string {
  return /s$/.test(name) ? `${name}Types` : name.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?<=x|[cs]h)$/, "e") + "s";
}
