import { distance } from "fastest-levenshtein";
import type { SymbolRename, TypeName } from "../changes/change-set";
import { distinct } from "../collections";
import { isUnder, lastPartOf, partsOf, prefixesOf } from "./dotted-names";
import { RenameMap, fullNameOf } from "./rename-map";
import type { Census } from "./repository/census";

/** Full names as a user writes them: `Shop.Billing`, ``Shop.Box`1``. */
export interface NamePair {
  readonly from: string;
  readonly to: string;
}

/** A rename that makes no sense as it was asked for. */
export class RequestError extends Error {
  override readonly name = "RequestError";
}

const PART = /^@?([\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]*)(?:`([1-9]\d*))?$/u;
const MOST_SUGGESTIONS = 3;

/** Reads `OLD NEW` on each line. `#` starts a comment. */
export function parseMap(text: string, path: string): NamePair[] {
  const pairs = text.split(/\r?\n|\r/).flatMap((line, index) => {
    const words = line.replace(/#.*/, "").trim().split(/\s+/).filter(Boolean);
    if (words.length === 0) return [];
    if (words.length !== 2)
      throw new RequestError(`${path}:${index + 1}: expected an old and a new name, and nothing else.`);
    const fault = words.map(faultIn).find(Boolean);
    if (fault) throw new RequestError(`${path}:${index + 1}: ${fault}`);
    return { from: words[0], to: words[1] };
  });
  if (pairs.length === 0) throw new RequestError(`${path} lists no rename.`);
  return pairs;
}

/** Finds what each old name stands for. The result is empty if every rename has been made already. */
export function resolveRenames(pairs: readonly NamePair[], census: Census): SymbolRename[] {
  const wanted = normalized(pairs);
  const types = new Map(
    census.ownTypes().map(({ namespace, path }) => [fullNameOf({ namespace, path }), { namespace, path }]),
  );
  const declared = census.ownNamespaces();
  const namespaces = new Set(declared.flatMap(prefixesOf));
  const exists = (name: string) => types.has(name) || namespaces.has(name);
  const isDone = ({ from, to }: NamePair) => {
    const arity = /`\d+$/.exec(from)?.[0] ?? "";
    if (!exists(from))
      return (exists(to) || exists(to + arity)) && ![...types.keys()].some((name) => name.startsWith(`${from}\``));
    if (types.has(from) || !isUnder(to, from)) return from === to || from === to + arity;
    // After `Shop` has become `Shop.Core`, or the class `Shop.Cart` has become `Shop.Cart.Cart`, the old name still exists.
    const within = [...types].filter(([, { namespace }]) => isUnder(namespace.join("."), from));
    return exists(to) && within.every(([name]) => isUnder(name, to));
  };
  const open = wanted.filter((pair) => !isDone(pair));
  const missing = open.find(({ from }) => !exists(from));
  if (missing) throw new RequestError(notFound(missing.from, [...namespaces, ...types.keys()]));
  // Once `A B` and `B C` are made, there is a B again.
  const isChainMade =
    open.length < wanted.length &&
    open.every(({ from, to }) => exists(to) && wanted.some((other) => other.to === from && other.from !== from));
  if (isChainMade) return [];

  const renames = open.flatMap((pair): SymbolRename[] => {
    const type = types.get(pair.from);
    const isNamespace = namespaces.has(pair.from);
    if (isNamespace && pair.to.includes("`"))
      throw new RequestError(`${pair.from} is a namespace, which cannot be generic.`);
    return [
      ...(isNamespace ? [{ kind: "namespace", from: partsOf(pair.from), to: partsOf(pair.to) } as const] : []),
      ...(type ? [{ kind: "type", from: type, to: newNameFor(type, pair.to) } as const] : []),
    ];
  });
  return withFinalContainers(renames, open);
}

function normalized(pairs: readonly NamePair[]): NamePair[] {
  const byOldName = new Map<string, NamePair>();
  for (const pair of pairs) {
    const fault = faultIn(pair.from) ?? faultIn(pair.to);
    if (fault) throw new RequestError(fault);
    const [from, to] = [pair.from, pair.to].map((name) => splitName(name).join(".").replaceAll("@", ""));
    const other = byOldName.get(from)?.to ?? to;
    if (other !== to) throw new RequestError(`${from} cannot become both ${other} and ${to}.`);
    byOldName.set(from, { from, to });
  }
  return [...byOldName.values()];
}

function splitName(name: string): string[] {
  return name.replace(/^global::/, "").split(/[.+]/);
}

function faultIn(name: string): string | undefined {
  if (splitName(name).every((part) => PART.test(part))) return undefined;
  const advice = /[<{]/.test(name)
    ? " Write a generic type with its number of type parameters, as in 'Shop.Box`1'."
    : "";
  return `"${name}" is not the full name of a namespace or a type.${advice}`;
}

function newNameFor(type: TypeName, written: string): TypeName {
  const parts = partsOf(written);
  const { arity } = type.path[type.path.length - 1];
  const [name, writtenArity = arity] = (parts.pop() ?? "").split("`");
  if (Number(writtenArity) !== arity) {
    throw new RequestError(
      `${fullNameOf(type)} cannot become ${written}: a rename keeps the number of type parameters.`,
    );
  }
  if (type.path.length > 1) return { namespace: type.namespace, path: type.path.with(-1, { name, arity }) };
  if (parts.some((part) => part.includes("`")))
    throw new RequestError(`${fullNameOf(type)} cannot move into another type.`);
  return { namespace: parts, path: [{ name, arity }] };
}

/** A nested type stays in the type around it, which other lines of a map may rename. */
function withFinalContainers(renames: readonly SymbolRename[], pairs: readonly NamePair[]): SymbolRename[] {
  const map = new RenameMap(renames, () => true);
  return renames.map((rename) => {
    if (rename.kind === "namespace" || rename.from.path.length === 1) return rename;
    const to = map.typeNameOf(rename.from);
    const written = pairs.find(({ from }) => from === fullNameOf(rename.from))?.to ?? "";
    const withoutArity = (name: string) => name.replace(/`\d+/g, "");
    if (![rename.to, to].some((name) => withoutArity(fullNameOf(name)) === withoutArity(written))) {
      throw new RequestError(
        `${fullNameOf(rename.from)} is nested, so it can get another name but not leave the type around it.`,
      );
    }
    return { ...rename, to };
  });
}

function notFound(name: string, known: readonly string[]): string {
  const plain = (each: string) => each.toLowerCase().replace(/`\d+/g, "");
  const remoteness = (other: string) =>
    Math.min(distance(plain(name), plain(other)), distance(lastPartOf(plain(name)), lastPartOf(plain(other))) + 2);
  const nearest = distinct(known)
    .map((other) => ({ other, score: remoteness(other) + distance(plain(name), plain(other)) / 1000 }))
    .sort((a, b) => a.score - b.score)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ other }) => other);
  const advice = nearest.length > 0 ? ` The nearest names are ${nearest.join(", ")}.` : "";
  return `The repository declares no namespace or type ${name}.${advice}`;
}
