import type { Import } from "../binding/imports";
import { isHead, nameEndingAt } from "../binding/positions";
import type { Scope } from "../binding/scope";
import { typerOf } from "../binding/typing/typer";
import { extensionUsesOf } from "../binding/typing/uses";
import { NodeKind, type SyntaxTree } from "../syntax";
import { visibleImports } from "./blind-spots";
import type { Comparison } from "./comparison";
import { reasonAt } from "./reasons";
import { isUnknownOnBothSides, respelledNames, type RespelledName } from "./respellings";
import type { Reason } from "./verdict";

// What a rename may do to generated code that is not on disk.

const MEND_IT = "check with --compile, or pass --allow-unproven and mend it by hand if the build fails";

/** A name that is not found lies in a renamed namespace. What generates it may or may not follow. */
export function renamedUnknown(comparison: Comparison): Reason | undefined {
  if (comparison.correspondence?.renames.isEmpty !== false) return undefined;
  const known = new Set(comparison.before.scopes.imports().map(({ key }) => key));
  const entry = comparison.after.scopes.imports().find(({ isResolved, key }) => !isResolved && !known.has(key));
  if (entry) {
    const message = `cannot tell whether what \`${entry.text}\` imports, which is not found, gets that name`;
    return { ...reasonAt(comparison, entry, "unknown-import", message), help: MEND_IT };
  }
  const isInCode = ({ binders }: RespelledName) => binders.before === comparison.before;
  const name = comparison.regions
    .flatMap((region) => respelledNames(comparison, region))
    .filter(isInCode)
    .find(isUnknownOnBothSides);
  if (!name) return undefined;
  return unknownAt(
    comparison.before.tree,
    name.before[0],
    "cannot tell whether this name, which is not found, follows the rename",
  );
}

/** Generated code takes its namespace from the code that it is made for, so it follows where all of that goes. */
export function isFollowed(entry: Import, after: Scope, { correspondence }: Comparison): boolean {
  if (correspondence?.renames.isEmpty !== false) return false;
  const { target } = entry;
  if (target.kind !== "namespace")
    return visibleImports(after).some((now) => now.isStatic && correspondence.isSameTarget(entry, now));
  const renamed = correspondence.renames.ofNamespace(target.fullName);
  const inSight = [
    ...after.rungs.map(({ namespace }) => namespace),
    ...visibleImports(after).flatMap(importedNamespace),
  ];
  const isLibrarys = entry.scope.compilation
    .assembliesDeclaring(target.fullName)
    .some(({ path }) => !/proj$/.test(path ?? ""));
  return renamed !== target.fullName && !isLibrarys && inSight.includes(renamed);
}

function importedNamespace({ alias, target }: Import): string[] {
  return alias === undefined && target.kind === "namespace" ? [target.fullName] : [];
}

/** `Context.Default.Order` may be generated from the type `Order`, and would then be `Context.Default.Purchase`. */
export function namedAfterRenamedType(comparison: Comparison): Reason | undefined {
  const { before: binder, correspondence } = comparison;
  const { tree } = binder;
  const oldNames = (correspondence?.renames.list ?? []).flatMap((rename) => {
    const [from, to] =
      rename.kind === "type" ? [rename.from, rename.to].map(({ path }) => path[path.length - 1].name) : [];
    return from === to ? [] : from;
  });
  if (oldNames.length === 0) return undefined;
  const isUnknown = (node: number): boolean => {
    if (tree.kind(node) !== NodeKind.MemberAccess)
      return isHead(tree, node) && binder.meaningOf(node).kind === "unresolved";
    const use = extensionUsesOf(tree, tree.nodeName(tree.lastChild(node))).find((each) => each.node === node);
    return (use !== undefined && typerOf(binder).isUnexplained(use)) || isUnknown(tree.firstChild(node));
  };
  for (const name of binder.names()) {
    const typeName = oldNames.find((old) => tree.nodeName(name).includes(old));
    if (typeName === undefined || !isUnknown(nameEndingAt(tree, name))) continue;
    const message = `cannot find \`${tree.nodeName(name)}\`, which may be generated from the name \`${typeName}\``;
    return unknownAt(tree, tree.token(name), message);
  }
  return undefined;
}

function unknownAt(tree: SyntaxTree, token: number, message: string): Reason {
  const name = tree.tokenText(token);
  return { code: "unknown-name", message, name, offset: tree.tokenStart(token), length: name.length, help: MEND_IT };
}
