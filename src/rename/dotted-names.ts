import { writeIdentifier } from "../binding/write-names";

// A namespace is its dotted name, and the global one is "".

export function partsOf(namespace: string): string[] {
  return namespace === "" ? [] : namespace.split(".");
}

/** Whether `inner` is `outer` or lies within it. */
export function isUnder(inner: string, outer: string): boolean {
  return outer === "" || inner === outer || (inner.startsWith(outer) && inner[outer.length] === ".");
}

/** `A.B` gives `A` and `A.B`. */
export function prefixesOf(namespace: string): string[] {
  return partsOf(namespace).map((_, index, parts) => parts.slice(0, index + 1).join("."));
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function parentOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("."), 0));
}

/** As C# text: a keyword gets its `@`. */
export function writeDotted(parts: readonly string[]): string {
  return parts.map(writeIdentifier).join(".");
}

/** As MSBuild and Roslyn make an identifier of a folder's name: `2 my-dir` gives `_2_my_dir`. */
export function identifierFor(name: string): string {
  return name.replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}]/gu, "_").replace(/^(?=[^\p{L}\p{Nl}_])/u, "_");
}
