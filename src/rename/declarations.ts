import type { FileModel } from "../binding/file-model";
import { nestingOf } from "../binding/nesting";
import type { TypeName } from "../changes/change-set";
import { Attachment, Modifier, NONE, NodeKind, isTypeDeclaration, type SyntaxTree } from "../syntax";
import { partsOf } from "./dotted-names";

/** One part of a type, in any build. Plain data, so that it can outlive its tree. */
export interface TypeDeclaration extends TypeName {
  readonly declaredIn: string;
  /** Where the declaration starts, and where its name does. */
  readonly start: number;
  readonly offset: number;
  readonly isPartial: boolean;
  readonly isFileLocal: boolean;
  readonly isPublic: boolean;
  readonly isClass: boolean;
  /** A static class, whose extensions other files may call without naming it. */
  readonly mayHoldExtensions: boolean;
}

/** A namespace declaration, in any build. */
export interface NamespaceDeclaration {
  readonly namespace: string;
  readonly declaredIn: string;
  readonly offset: number;
  readonly isFileScoped: boolean;
  /** It holds no type and no other namespace. */
  readonly isEmpty: boolean;
}

export interface Declarations {
  readonly types: readonly TypeDeclaration[];
  readonly namespaces: readonly NamespaceDeclaration[];
}

const byFile = new Attachment<FileModel, Declarations>();

/** In text order. Dormant branches count, which the index of a build leaves out. */
export function declarationsIn(file: FileModel): Declarations {
  return byFile.get(file) ?? byFile.set(file, readDeclarations(file));
}

export function isTopLevel(type: TypeName): boolean {
  return type.path.length === 1;
}

export function simpleNameOf({ path }: TypeName): string {
  return path[path.length - 1].name;
}

function readDeclarations(file: FileModel): Declarations {
  const types = new Map<string, TypeDeclaration>();
  const namespaces = new Map<string, NamespaceDeclaration>();
  const declaredIn = file.path;
  const addType = (tree: SyntaxTree, node: number, outer: TypeName, isInPublic: boolean) => {
    if (!isTypeDeclaration(tree.kind(node)) || tree.token(node) === NONE) return;
    const parameters = tree.child(node, NodeKind.TypeParameterList);
    const own = { name: tree.nodeName(node), arity: parameters === NONE ? 0 : tree.children(parameters).length };
    const type = {
      namespace: outer.namespace,
      path: [...outer.path, own],
      declaredIn,
      start: tree.start(node),
      offset: tree.tokenStart(tree.token(node)),
      isPartial: tree.hasModifier(node, Modifier.Partial),
      isFileLocal: tree.hasModifier(node, Modifier.File),
      isPublic: isInPublic && tree.hasModifier(node, Modifier.Public | Modifier.Protected),
      isClass: tree.kind(node) === NodeKind.Class,
      mayHoldExtensions: tree.hasModifier(node, Modifier.Static) && /\bthis\b|\bextension\b/.test(tree.nodeText(node)),
    };
    types.set(`${type.start} ${type.namespace}`, type);
    for (const member of tree.children(node)) addType(tree, member, type, type.isPublic);
  };
  for (const tree of file.trees) {
    const { levels, items } = nestingOf(tree);
    for (const { node, namespace } of levels.slice(1)) {
      const offset = tree.start(tree.firstChild(node));
      const isFileScoped = tree.kind(node) === NodeKind.FileScopedNamespace;
      const last = tree.lastChild(node);
      const isEmpty = last === tree.firstChild(node) || tree.kind(last) <= NodeKind.UsingDirective;
      const key = `${offset} ${namespace}`;
      if (!namespaces.get(key)?.isEmpty) namespaces.set(key, { namespace, declaredIn, offset, isFileScoped, isEmpty });
    }
    for (const { node, level } of items) addType(tree, node, { namespace: partsOf(level.namespace), path: [] }, true);
  }
  return {
    types: [...types.values()].sort((a, b) => a.start - b.start),
    namespaces: [...namespaces.values()].sort((a, b) => a.offset - b.offset),
  };
}
