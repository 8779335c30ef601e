import type { Finding } from "./roslyn-process";

/** For each top-level declaration, the symbols that it declares and uses, one on each line; and the errors and warnings. */
export interface Meanings {
  declarations: string[];
  diagnostics: Finding[];
}

/** A type as the compiler's side writes it. */
export interface NamedType {
  readonly assembly: string;
  readonly namespace: string;
  /** Such as ``Box`1``, the outermost first. */
  readonly types: readonly string[];
}

export interface Difference {
  readonly message: string;
  readonly finding?: Finding;
}

/** The first thing in which a build differs from what `rename` makes of its former self. */
export function differenceThrough(
  rename: (type: NamedType) => NamedType,
  before: Meanings,
  after: Meanings,
): Difference | undefined {
  // A message spells the new names, and a warning may move with its code, so only their numbers are compared.
  const countOf = ({ diagnostics }: Meanings, code: string) => diagnostics.filter((each) => each.code === code).length;
  const fresh = after.diagnostics.filter(({ code }) => countOf(after, code) > countOf(before, code));
  const finding = fresh.find(({ isError }) => isError) ?? fresh[0];
  if (finding) return { message: `the compiler reports ${finding.code}: ${finding.message}`, finding };

  const expected = before.declarations.map((symbols) =>
    symbols.replace(/«(.*?)\|(.*?)\|(.*?)»/g, (_, assembly: string, namespace: string, types: string) => {
      const type = rename({ assembly, namespace, types: types.split("+") });
      return `«${assembly}|${type.namespace}|${type.types.join("+")}»`;
    }),
  );
  const [old, now] = [expected, after.declarations].map((list) => list.toSorted().join("\n").split("\n"));
  const index = [...old, ""].findIndex((symbol, at) => symbol !== (now[at] ?? ""));
  const shown = (symbol = "nothing") =>
    symbol
      .replace(/«.*?\|(.*?)\|(.*?)»/g, (_, namespace, type) => [namespace, type].filter(Boolean).join("."))
      .replaceAll("()", "");
  return index < 0
    ? undefined
    : { message: `a name means ${shown(now[index])}, where it should mean ${shown(old[index])}` };
}
