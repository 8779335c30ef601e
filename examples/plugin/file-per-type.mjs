import path from "node:path";

export default {
  name: "file-per-type",
  description: "Names each file that declares one type after that type",
  scope: "project",

  propose(snapshot, { project, isEditable }, { NodeKind }) {
    const TYPES = [NodeKind.Class, NodeKind.Struct, NodeKind.Interface, NodeKind.Enum];
    const moves = [];
    for (const from of snapshot.sourcesOf(project).filter(isEditable)) {
      const [tree] = snapshot.file(from).trees;
      const nodes = Array.from({ length: tree.nodeCount }, (_, node) => node);
      const types = nodes.filter((node) => TYPES.includes(tree.kind(node)));
      if (types.length !== 1) continue;
      const to = path.join(path.dirname(from), `${tree.nodeName(types[0])}.cs`);
      const isFree = snapshot.read(to) === undefined && !moves.some((move) => move.to === to);
      if (isFree) moves.push({ from, to });
    }
    return { moves };
  },
};
