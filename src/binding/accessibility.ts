import type { MemberSymbol, TypeSymbol } from "../symbols/model";
import { derivesFrom } from "./inheritance";
import type { Site } from "./scope";

/** Whether a type or member may be named at a site, given that the type that holds it may. */
export function isAccessible(symbol: TypeSymbol | MemberSymbol, site: Site): boolean {
  if (isLocalToAnotherFile(symbol, site)) return false;
  switch (symbol.accessibility) {
    case "public":
      return true;
    case "internal":
      return seesInternals(symbol, site);
    case "private":
      return someTypeAround(site, (type) => type === symbol.containingType);
    case "protected":
      return inheritsIt(symbol, site);
    case "protected internal":
      return seesInternals(symbol, site) || inheritsIt(symbol, site);
    case "private protected":
      return seesInternals(symbol, site) && inheritsIt(symbol, site);
  }
}

/** A cref may name anything but the private members of another assembly. */
export function isAccessibleInCref(symbol: TypeSymbol | MemberSymbol, site: Site): boolean {
  if (isLocalToAnotherFile(symbol, site)) return false;
  return symbol.accessibility !== "private" || assemblyOf(symbol) === site.scope.compilation.assembly;
}

/** Whether it is, or lies in, another file's `file` type. A global alias can lead to one. */
export function isLocalToAnotherFile(symbol: TypeSymbol | MemberSymbol, site: Site): boolean {
  if (symbol.containingType) return isLocalToAnotherFile(symbol.containingType, site);
  return symbol.kind === "type" && symbol.fileLocalTo !== undefined && symbol.fileLocalTo !== site.scope.path;
}

function assemblyOf(symbol: TypeSymbol | MemberSymbol) {
  return symbol.kind === "type" ? symbol.assembly : symbol.containingType.assembly;
}

function seesInternals(symbol: TypeSymbol | MemberSymbol, site: Site): boolean {
  return site.scope.compilation.seesInternalsOf(assemblyOf(symbol));
}

function inheritsIt({ containingType }: TypeSymbol | MemberSymbol, site: Site): boolean {
  if (!containingType) return false;
  return someTypeAround(site, (type) => derivesFrom(type, containingType.metadataName, site.scope.compilation));
}

function someTypeAround(site: Site, holds: (type: TypeSymbol) => boolean): boolean {
  for (let type = site.type; type; type = type.containingType) if (holds(type)) return true;
  return false;
}
