import type { FileModel } from "../../binding/file-model";
import { leftOf, takesAttributeSuffix } from "../../binding/positions";
import { writeIdentifier } from "../../binding/write-names";
import { NONE, NodeKind, type SyntaxTree } from "../../syntax";
import type { Edit } from "../../text";
import { declarationsIn, simpleNameOf } from "../declarations";
import type { RenameMap } from "../rename-map";

/** Renames the identifiers that no scope has a say in: declarations, constructors, and what follows a type and a dot. */
export function identifierEdits(file: FileModel, renames: RenameMap): Edit[] {
  if (!renames.renamesTypes) return [];
  const edits = new Map<number, Edit>();
  const rename = (tree: SyntaxTree, node: number, name: string) => {
    const [start, end] = [tree.tokenStart(tree.token(node)), tree.tokenEnd(tree.token(node))];
    if (name !== tree.nodeName(node)) edits.set(start, { start, end, text: writeIdentifier(name) });
  };

  for (const type of declarationsIn(file).types) {
    const { name } = renames.nameOfDeclared(type);
    if (name === simpleNameOf(type)) continue;
    for (const tree of file.trees) {
      const token = tree.tokenAt(type.offset);
      if (tree.tokenStart(token) !== type.offset) continue;
      const node = tree.owner(token);
      const special = tree.children(node).filter((member) => BEAR_THE_NAME.includes(tree.kind(member)));
      for (const each of [node, ...special]) rename(tree, each, name);
    }
  }

  for (const { binder: code } of file.views()) {
    for (const binder of [code, code.crefs]) {
      const { tree } = binder;
      for (const node of binder.names()) {
        const [left, written] = [leftOf(tree, node), tree.nodeName(node)];
        const mayLackSuffix = left !== NONE && takesAttributeSuffix(tree, node);
        if (left === NONE || (binder === code && !mayLackSuffix && !renames.isNestedName(written))) continue;
        const [outer, meaning] = [binder.meaningOf(left), binder.meaningOf(node)];
        if (outer.kind !== "type") continue;
        if (meaning.kind === "type") {
          const { name } = renames.nameOf(meaning.symbol);
          rename(tree, node, written === meaning.symbol.name ? name : name.replace(/(?<=.)Attribute$/, ""));
        } else if (binder !== code && meaning.kind !== "members" && written === outer.symbol.name) {
          // The constructor in `<see cref="Cart.Cart(int)"/>`.
          rename(tree, node, renames.nameOf(outer.symbol).name);
        }
      }
    }
  }
  return [...edits.values()];
}

const BEAR_THE_NAME = [NodeKind.Constructor, NodeKind.Destructor];
