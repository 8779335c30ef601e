import { Attachment } from "../syntax";
import { isOfferedTwice } from "./extern-namespaces";
import { joinNames, meaningKey, type Meaning } from "./meaning";
import type { Rung, Scope } from "./scope";

const NOTHING: readonly Meaning[] = [];

/** All that one rung has under a name, before arity, accessibility and the kind of lookup are considered. */
export function offersOf(rung: Rung, name: string, from: Scope): readonly Meaning[] {
  switch (rung.kind) {
    case "members":
      return namespaceMembers(from, rung.namespace, name);
    case "aliases": {
      const alias = aliasNamed(rung.scope, name);
      return alias ? [alias] : NOTHING;
    }
    case "imports":
      return importedBy(rung.scope, name);
  }
}

export function namespaceMembers(
  from: Scope,
  namespace: string,
  name: string,
  externAlias?: string,
): readonly Meaning[] {
  const { types, namespaceParents } = from.compilation.declared(name, externAlias);
  if (types.length + namespaceParents.length === 0) return NOTHING;
  const offers: Meaning[] = [];
  for (const symbol of types) if (symbol.namespace === namespace) offers.push({ kind: "type", symbol, externAlias });
  if (namespaceParents.includes(namespace)) {
    offers.push({ kind: "namespace", fullName: joinNames(namespace, name), externAlias });
  }
  return offers;
}

/** The locals of the top-level statements stand just before the global namespace, in every file of the project. */
export function meetsTopLevelLocal(rung: Rung, name: string, from: Scope): boolean {
  return rung.namespace === "" && from.compilation.declared(name).isTopLevelLocal === true;
}

export function aliasNamed(scope: Scope, name: string): Meaning | undefined {
  const through = scope.aliases.get(name);
  if (through) return { ...through.target, through };
  return scope.externAliases.includes(name) ? { kind: "namespace", fullName: "", externAlias: name } : undefined;
}

function importedBy(scope: Scope, name: string): Meaning[] {
  const offers: Meaning[] = [];
  for (const externAlias of [undefined, ...externAliasesAround(scope)]) {
    for (const symbol of scope.compilation.declared(name, externAlias).types) {
      const through = scope
        .namespaceImports()
        .get(symbol.namespace)
        ?.find((entry) => entry.target.externAlias === externAlias);
      if (through) offers.push({ kind: "type", symbol, through, externAlias });
    }
  }
  for (const through of scope.staticImports) {
    const { target } = through;
    if (target.kind !== "type") continue;
    const { externAlias } = target;
    for (const symbol of target.symbol.nestedTypesNamed(name))
      offers.push({ kind: "type", symbol, through, externAlias });
    for (const member of target.symbol.membersNamed(name)) {
      if (member.isStatic && !member.extension)
        offers.push({ kind: "members", members: [member], through, externAlias });
    }
  }
  return offers;
}

const importedExternAliases = new Attachment<Scope, readonly string[]>();

/** The extern aliases under which this scope's directives import namespaces. */
function externAliasesAround(scope: Scope): readonly string[] {
  let aliases = importedExternAliases.get(scope);
  if (!aliases) {
    aliases = [...new Set(scope.imports.flatMap((entry) => entry.target.externAlias ?? []))];
    importedExternAliases.set(scope, aliases);
  }
  return aliases;
}

/**
 * The candidates for a name, rung by rung. Two scopes with equal ladders give the name the same meaning in every kind
 * of lookup. A candidate counts only where it first stands: if it did not win there, it cannot win further out.
 */
export function ladderKey(scope: Scope, name: string): string {
  if (!mayOffer(scope, name)) return "";
  let ladder = "";
  let seen: Set<string> | undefined;
  for (const rung of scope.rungs) {
    if (rung.kind === "members" && meetsTopLevelLocal(rung, name, scope)) ladder += "a top-level local\n";
    const offers = offersOf(rung, name, scope);
    if (offers.length === 0) continue;
    const earlier = (seen ??= new Set());
    const keys = [...new Set(offers.map(meaningKey))].filter((key) => !earlier.has(key));
    for (const key of keys) earlier.add(key);
    for (const offer of offers) if (isOfferedTwice(offer, offers)) keys.push(`${meaningKey(offer)} twice`);
    if (rung.kind === "members" && rung.scope && aliasNamed(rung.scope, name)) keys.push("clashes with an alias");
    if (keys.length > 0) ladder += `${keys.sort().join("|")}\n`;
  }
  return ladder;
}

/** Most names of a file are locals and members, which no rung needs to be asked about. */
function mayOffer(scope: Scope, name: string): boolean {
  const { types, namespaceParents } = scope.compilation.declared(name);
  if (types.length + namespaceParents.length > 0) return true;
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    if (level.staticImports.length > 0 || externAliasesAround(level).length > 0 || aliasNamed(level, name)) return true;
  }
  return false;
}
