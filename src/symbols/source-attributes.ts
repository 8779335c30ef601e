import { NodeKind, NONE, type SyntaxTree } from "../syntax";
import { writtenNameOf } from "./written";

/** The attributes on a declaration that go by this name, with or without the suffix. Aliases are not followed. */
export function attributesNamed(tree: SyntaxTree, declaration: number, name: string): number[] {
  const found: number[] = [];
  const isUnit = declaration === tree.root;
  for (let list = tree.firstChild(declaration); list !== NONE; list = tree.nextSibling(list)) {
    if (tree.kind(list) !== NodeKind.AttributeList) {
      if (isUnit) continue;
      break;
    }
    for (const attribute of tree.childrenOfKind(list, NodeKind.Attribute)) {
      const written = writtenNameOf(tree, tree.firstChild(attribute))?.parts.at(-1)?.name;
      if (written === name || written === `${name}Attribute`) found.push(attribute);
    }
  }
  return found;
}

/** The expression, or NONE. */
export function firstArgumentOf(tree: SyntaxTree, call: number): number {
  const list = tree.child(call, NodeKind.ArgumentList);
  const argument = list === NONE ? NONE : tree.firstChild(list);
  return argument === NONE ? NONE : tree.firstChild(argument);
}
