import {
  NONE,
  NodeKind,
  isStatement,
  keepsItsVariables,
  localRoleOf,
  parse,
  type Defines,
  type SyntaxTree,
} from "../syntax";

/**
 * The names that a file's top-level statements declare. They hide imports in every file of the project, where using one
 * is an error (CS8801).
 */
export function topLevelLocalsOf(declarations: SyntaxTree, defines: Defines): string[] {
  if (declarations.child(declarations.root, NodeKind.GlobalStatement) === NONE) return [];
  const tree = parse(declarations.text, { defines });
  const names: string[] = [];
  const pending = tree.childrenOfKind(tree.root, NodeKind.GlobalStatement).flatMap((node) => tree.children(node));
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const kind = tree.kind(node);
    if (localRoleOf(kind) === "variable" && tree.token(node) !== NONE) names.push(tree.nodeName(node));
    if (keepsItsVariables(kind)) continue;
    for (const child of tree.children(node)) {
      if (kind === NodeKind.Labeled || !isStatement(tree.kind(child))) pending.push(child);
    }
  }
  return names;
}
