import { Attachment, Modifier, NONE, NodeKind, isNamespace, type SyntaxTree } from "../syntax";
import { joinNames } from "./meaning";
import { namesWithin } from "./positions";

/** A file's top level or one namespace declaration, as syntax alone tells it. */
export interface Level {
  readonly node: number;
  readonly namespace: string;
  readonly parent: Level | undefined;
  readonly externAliases: readonly string[];
  readonly usings: readonly number[];
}

/** Code that stands directly in a level: a type, an assembly attribute list or a top-level statement. */
export interface Item {
  readonly node: number;
  readonly level: Level;
}

export interface Nesting {
  /** The top level first, then the namespaces in source order. */
  readonly levels: readonly Level[];
  readonly items: readonly Item[];
}

const nestings = new Attachment<SyntaxTree, Nesting>();

export function nestingOf(tree: SyntaxTree): Nesting {
  let nesting = nestings.get(tree);
  if (!nesting) nestings.set(tree, (nesting = readNesting(tree)));
  return nesting;
}

function readNesting(tree: SyntaxTree): Nesting {
  const levels: Level[] = [];
  const items: Item[] = [];
  const read = (node: number, parent: Level | undefined) => {
    const externAliases: string[] = [];
    const usings: number[] = [];
    const children = tree.children(node);
    const ownName = parent ? namesWithin(tree, children.shift() ?? NONE).map((part) => tree.nodeName(part)) : [];
    const level = {
      node,
      namespace: joinNames(parent?.namespace ?? "", ownName.join(".")),
      parent,
      externAliases,
      usings,
    };
    levels.push(level);
    for (const child of children) {
      const kind = tree.kind(child);
      if (kind === NodeKind.ExternAlias) externAliases.push(tree.nodeName(child));
      else if (kind === NodeKind.UsingDirective) usings.push(child);
      else if (isNamespace(kind)) read(child, level);
      else items.push({ node: child, level });
    }
  };
  read(tree.root, undefined);
  return { levels, items };
}

export function isGlobalUsing(tree: SyntaxTree, directive: number): boolean {
  return tree.hasModifier(directive, Modifier.Global);
}
