import { Attachment } from "../syntax";
import { extensionCandidates } from "./extensions";
import type { Scope } from "./scope";

// Nearly every name is declared in one namespace at most of those in sight, and then the order of lookup cannot matter.
// These tests spare it the building of two ladders. False only means that the ladders have to be compared.

/** Whether two scopes surely offer a simple name the same candidates. */
export function isNameUncontested(before: Scope, after: Scope, name: string): boolean {
  const old = visibleNamesOf(before);
  const now = visibleNamesOf(after);
  if (!areComparable(old, now) || old.aliases.has(name) || now.aliases.has(name)) return false;
  const { types, namespaceParents, isTopLevelLocal } = before.compilation.declared(name);
  if (types.length === 0) return true;
  if (isTopLevelLocal) return false;
  const seen = countSeen(old, now, types, namespaceOfType);
  return seen === 0 || (seen === 1 && !namespaceParents.some((parent) => old.namespaces.has(parent)));
}

/** Whether two scopes surely offer the same extensions under a name. */
export function isExtensionUncontested(before: Scope, after: Scope, name: string): boolean {
  const old = visibleNamesOf(before);
  const now = visibleNamesOf(after);
  if (!areComparable(old, now)) return false;
  return countSeen(old, now, extensionCandidates(before.compilation, name), namespaceOfMember) <= 1;
}

/** What a scope has in sight, in no order. */
interface VisibleNames {
  readonly scope: Scope;
  /** The enclosing and the imported ones. */
  readonly namespaces: ReadonlySet<string>;
  readonly aliases: ReadonlySet<string>;
  /** No `using static` or extern alias brings in anything else. */
  readonly isPlain: boolean;
}

const namesByScope = new Attachment<Scope, VisibleNames>();

function visibleNamesOf(scope: Scope): VisibleNames {
  return namesByScope.get(scope) ?? namesByScope.set(scope, findVisibleNames(scope));
}

function findVisibleNames(scope: Scope): VisibleNames {
  const namespaces = new Set<string>();
  const aliases = new Set<string>();
  let isPlain = true;
  for (const rung of scope.rungs) if (rung.kind === "members") namespaces.add(rung.namespace);
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    if (level.externAliases.length > 0) isPlain = false;
    for (const { alias, isStatic, target } of level.imports) {
      if (isStatic || target.externAlias !== undefined) isPlain = false;
      else if (alias !== undefined) aliases.add(alias);
      else if (target.kind === "namespace") namespaces.add(target.fullName);
    }
  }
  return { scope, namespaces, aliases, isPlain };
}

function areComparable(old: VisibleNames, now: VisibleNames): boolean {
  return (
    old.isPlain &&
    now.isPlain &&
    // Two compilations have one assembly only if they have the same symbols.
    old.scope.compilation.assembly === now.scope.compilation.assembly &&
    old.scope.namespace === now.scope.namespace
  );
}

/** In how many of the namespaces in sight the declarations lie: 0, 1, or Infinity for more or where the two differ. */
function countSeen<T>(
  old: VisibleNames,
  now: VisibleNames,
  declarations: readonly T[],
  namespaceOf: (each: T) => string,
): number {
  let previous: string | undefined;
  let seen: string | undefined;
  for (const declaration of declarations) {
    const namespace = namespaceOf(declaration);
    if (namespace === previous || namespace === seen) continue;
    previous = namespace;
    const isInSight = old.namespaces.has(namespace);
    if (isInSight !== now.namespaces.has(namespace) || (isInSight && seen !== undefined)) return Infinity;
    if (isInSight) seen = namespace;
  }
  return seen === undefined ? 0 : 1;
}

const namespaceOfType = (type: { namespace: string }) => type.namespace;
const namespaceOfMember = (member: { containingType: { namespace: string } }) => member.containingType.namespace;
