import { DeclaredType } from "./declared-type";
import { friendNameOf } from "./declarer";
import { unknownFriendGap } from "./gaps";
import type { Gap } from "./inputs";
import type { Compilation, TypeSymbol } from "./model";
import type { ConstantText } from "./outline";
import type { SourceAssembly } from "./source-assembly";

export interface Friends {
  /** In lower case. */
  readonly names: ReadonlySet<string>;
  /** For attributes whose argument could not be worked out. They concern the projects that refer to this one. */
  readonly gaps: readonly Gap[];
}

/** The assemblies that a project names in `InternalsVisibleTo`, in its project file or in its sources. */
export function friendsOf(assembly: SourceAssembly): Friends {
  const { compilation } = assembly;
  const names = new Set(compilation.inputs.internalsVisibleTo.map(friendNameOf));
  const gaps: Gap[] = [];
  for (const { path, outline } of assembly.sources.filesWithFacts) {
    for (const { value, condition } of outline.facts.internalsVisibleTo ?? []) {
      if (!assembly.holds(condition)) continue;
      const displayName = textUpToComma(value.text, compilation, undefined, { steps: MAX_CONSTANTS });
      if (displayName === undefined) gaps.push(unknownFriendGap(path, value.line));
      else names.add(friendNameOf(displayName));
    }
  }
  // A file's outline cannot see the aliases of other files.
  for (const { alias, target, place } of compilation.globalUsings()) {
    const isForAttribute =
      alias !== undefined && target.kind === "written" && target.parts.at(-1)?.name === "InternalsVisibleToAttribute";
    if (isForAttribute)
      gaps.push({
        ...unknownFriendGap(place.path, place.line ?? 1),
        help: "write the attribute without the global alias",
      });
  }
  return { names, gaps };
}

/** How many constants one name may be made of. Constants defined by each other end here. */
const MAX_CONSTANTS = 100;

/** What follows the comma is a public key, which is often a constant from afar and never needed. */
function textUpToComma(
  text: ConstantText,
  compilation: Compilation,
  home: TypeSymbol | undefined,
  budget: { steps: number },
): string | undefined {
  let result = "";
  for (const part of text) {
    if (result.includes(",")) break;
    if (typeof part === "string") {
      result += part;
      continue;
    }
    const types = part.length === 1 && home ? [home] : typesEndingWith(part.slice(0, -1), compilation);
    const constants = types.flatMap((type) => {
      const value = type instanceof DeclaredType ? type.constantText(part[part.length - 1]) : undefined;
      return value ? [{ type, value }] : [];
    });
    if (constants.length !== 1 || budget.steps-- === 0) return undefined;
    const value = textUpToComma(constants[0].value, compilation, constants[0].type, budget);
    if (value === undefined) return undefined;
    result += value;
  }
  return result;
}

/** Imports are the binder's business. Here a name counts if it can mean only one constant, whatever is imported. */
export function typesEndingWith(names: readonly string[], compilation: Compilation): TypeSymbol[] {
  const types = names.flatMap((name, index) =>
    names
      .slice(index + 1)
      .reduce(
        (outer, nested) => outer.flatMap((type) => type.nestedTypesNamed(nested)),
        compilation.declared(name).types,
      ),
  );
  const own = types.filter((type) => type.assembly === compilation.assembly);
  return own.length > 0 ? own : types;
}
