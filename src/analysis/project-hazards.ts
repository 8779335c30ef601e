import { isAccessible } from "../binding/accessibility";
import { describeType } from "../binding/describe";
import type { FileModel } from "../binding/file-model";
import { nestingOf } from "../binding/nesting";
import { namesWithin } from "../binding/positions";
import { rootScope } from "../binding/scope";
import type { Reason } from "../equivalence/verdict";
import type { Compilation, TypeSymbol } from "../symbols/model";
import { isTypeDeclaration } from "../syntax";
import { renameWithPrefix } from "./cures";
import { spanOf } from "./origins";

/** A declaration, within some namespace, that bears the name of a root namespace. */
export interface RootNamesake {
  readonly root: string;
  readonly fullName: string;
  readonly hazard: Reason;
}

/** It is a hazard only if that root is `System` or is imported somewhere, which takes every file to tell. */
export function rootNamesakesIn(file: FileModel): RootNamesake[] {
  return file.views().flatMap(({ tree, compilation }) => {
    const { levels, items } = nestingOf(tree);
    const namespaces = levels.slice(1).flatMap((level) => {
      const parts = namesWithin(tree, tree.firstChild(level.node));
      const path = level.namespace.split(".");
      return parts.map((node, index) => ({ node, outer: path.slice(0, path.length - parts.length + index).join(".") }));
    });
    const types = items
      .filter(({ node }) => isTypeDeclaration(tree.kind(node)))
      .map(({ node, level }) => ({ node, outer: level.namespace }));
    return [...namespaces, ...types].flatMap(({ node, outer }) => {
      const root = tree.nodeName(node);
      if (outer === "" || !compilation.declared(root).namespaceParents.includes("")) return [];
      const fullName = `${outer}.${root}`;
      const hazard: Reason = {
        code: "shadowed-root",
        message: `\`${fullName}\` hides the root namespace \`${root}\` from all code in \`${outer}\``,
        ...spanOf(tree, tree.token(node)),
        help: `write \`global::${root}\` there, as -t insert-global does, or rename it: ${renameWithPrefix(compilation, outer, root)}`,
      };
      return { root, fullName, hazard };
    });
  });
}

/** The roots of all that a file imports, global usings included. */
export function importedRoots(file: FileModel): string[] {
  return file.views().flatMap(({ tree, binder }) =>
    nestingOf(tree)
      .levels.flatMap((level) => binder.scopes.scopeOf(level).imports)
      .flatMap(({ target }) =>
        target.kind === "namespace" ? target.fullName : target.kind === "type" ? target.symbol.namespace : [],
      )
      .map((namespace) => namespace.split(".", 1)[0]),
  );
}

/** The full names that two of a project's references both offer, so that any use is an error (CS0433). */
export function duplicateTypes(compilation: Compilation): Reason[] {
  const site = { scope: rootScope(compilation, "") };
  const byName = new Map<string, TypeSymbol[]>();
  for (const type of compilation.allTypes()) {
    if (type.assembly === compilation.assembly || !isAccessible(type, site)) continue;
    byName.set(type.metadataName, [...(byName.get(type.metadataName) ?? []), type]);
  }
  return [...byName.values()]
    .filter((types) => types.length > 1)
    .map((types) => types.filter((type) => compilation.declared(type.name).types.includes(type)))
    .filter((types) => types.length > 1 && !types.every(isOfFramework))
    .map((types) => ({
      code: "duplicate-type",
      name: describeType(types[0]),
      message: `\`${describeType(types[0])}\` is declared in ${types
        .map((type) => type.assembly.name)
        .sort()
        .join(" and in ")}`,
      help: "drop one of the references, or give it an extern alias with `Aliases`",
    }));
}

/** WPF's theme assemblies repeat each other's types, and no project can drop one of them. */
function isOfFramework({ assembly }: TypeSymbol): boolean {
  return /[\\/]Microsoft\.\w+\.App\.Ref[\\/]/i.test(assembly.path ?? "");
}
