import { compareText, once } from "../collections";
import type { Directive } from "./skeleton";

export type Sortable = Pick<Directive, "kind" | "isGlobal" | "alias" | "target">;
export type Comparer = (a: Sortable, b: Sortable) => number;

const KIND_ORDER = ["namespace", "static", "alias"];

/** Roslyn's order: extern aliases, then global usings, then the others; namespaces, then `static` ones, then aliases. */
export function directiveComparer(systemFirst: boolean): Comparer {
  return (a, b) => {
    const order = rankOf(a) - rankOf(b);
    if (order !== 0) return order;
    const [left, right] = [sortNameOf(a), sortNameOf(b)];
    const systemOrder = systemFirst && a.kind !== "extern" ? +isSystem(right) - +isSystem(left) : 0;
    return systemOrder || compareNames(left, right);
  };
}

export function isSorted(list: readonly Sortable[], compare: Comparer): boolean {
  return list.every((item, index) => index === 0 || compare(list[index - 1], item) <= 0);
}

/** Roslyn's groups: the namespaces with one root, all `static` directives, all aliases, and all extern aliases. */
export function isSameGroup(a: Sortable, b: Sortable): boolean {
  if (a.kind !== b.kind) return false;
  return a.kind !== "namespace" || sortNameOf(a)[0].identifier === sortNameOf(b)[0].identifier;
}

/** StyleCop's groups differ in one thing: all namespaces make one, or two if `System` comes first. */
export function isSameStyleCopGroup(a: Sortable, b: Sortable, systemFirst: boolean): boolean {
  if (a.kind !== b.kind) return false;
  const isInSystem = (one: Sortable) => isSystem(sortNameOf(one).filter(({ identifier }) => identifier !== "global"));
  return a.kind !== "namespace" || !systemFirst || isInSystem(a) === isInSystem(b);
}

function rankOf({ kind, isGlobal }: Sortable): number {
  return kind === "extern" ? -1 : KIND_ORDER.indexOf(kind) + (isGlobal ? 0 : KIND_ORDER.length);
}

/** `global::A.B<int>` has the parts `global`, `A` and `B<int>`. */
type Name = readonly { readonly identifier: string; readonly typeArguments: readonly Name[] }[];

function isSystem(name: Name): boolean {
  return name[0]?.identifier === "System";
}

const names = new WeakMap<Sortable, Name>();

function sortNameOf(directive: Sortable): Name {
  const name = names.get(directive) ?? readName(tokensOf(directive.alias || directive.target).reverse());
  names.set(directive, name);
  return name;
}

/** Without comments, and with each identifier as the compiler reads it: `@\u0041` is `A`. */
function tokensOf(written: string): string[] {
  const plain = written
    .replace(/\/\/.*|\/\*[^]*?\*\//g, " ")
    .replace(/\\u(\p{AHex}{4})|\\U(000\p{AHex}{5})/gu, (_, short, long) =>
      String.fromCodePoint(parseInt(short ?? long, 16)),
    )
    .replace(/[@\p{Cf}]/gu, "");
  return plain.match(/::|[.<>,()[\]?*]|[^\s:.<>,()[\]?*]+/g) ?? [];
}

/** Takes one type off the end of the stack. Of a tuple only the `(` counts, and `[]`, `?` and `*` do not. */
function readName(stack: string[]): Name {
  const name = [];
  do {
    const identifier = stack.pop() ?? "";
    const typeArguments = [];
    if (stack.at(-1) === "<") while (/[<,]/.test(stack.pop() ?? "")) typeArguments.push(readName(stack));
    name.push({ identifier, typeArguments });
  } while (/^(\.|::)$/.test(stack.at(-1) ?? "") && stack.pop());
  let depth = +(name[0].identifier === "(");
  while (stack.length > 0 && (depth > 0 || !/[>,]/.test(stack.at(-1)!))) {
    const token = stack.pop()!;
    depth += +/[([]/.test(token) - +/[)\]]/.test(token);
  }
  return name;
}

function compareNames(left: Name, right: Name): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const [a, b] = [left[index], right[index]];
    let order = compareIdentifiers(a.identifier, b.identifier) || a.typeArguments.length - b.typeArguments.length;
    for (const [at, argument] of a.typeArguments.entries()) order ||= compareNames(argument, b.typeArguments[at]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

const collators = once(() => ({
  letters: new Intl.Collator("en", { sensitivity: "base" }),
  letterCase: new Intl.Collator("en", { sensitivity: "case" }),
}));

/** As .NET's invariant culture: `_`, digits, letters. Accents do not count, and case only breaks ties, lower first. */
function compareIdentifiers(a: string, b: string): number {
  if (a === b) return 0;
  if (/^\w*$/.test(a + b)) {
    // Making a collator takes longer than sorting a file.
    const folded = (identifier: string) => identifier.toLowerCase().replaceAll("_", " ");
    return compareText(folded(a), folded(b)) || compareText(b, a);
  }
  // To .NET a katakana is a letter of its own, right after its hiragana.
  const [left, right] = [a, b].map((identifier) => identifier.replace(/[\u30a1-\u30f6]/g, "$&\uffff"));
  return collators().letters.compare(left, right) || collators().letterCase.compare(left, right);
}
