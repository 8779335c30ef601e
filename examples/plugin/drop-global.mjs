/**
 * Takes `global::` off using directives. It need not ask whether the prefix matters: sharpshift checks the edits
 * like those of its own transforms, and refuses the file if a name would mean something else.
 *
 * @type {import("sharpshift").Plugin}
 */
export default {
  name: "drop-global",
  description: "Takes global:: off using directives",

  run(file, options, { NodeKind }) {
    const edits = new Map();
    // A file with `#if` has a tree for each set of live branches, and they share their offsets.
    for (const tree of file.trees) {
      for (let directive = 0; directive < tree.nodeCount; directive++) {
        if (tree.kind(directive) !== NodeKind.UsingDirective) continue;
        for (let node = tree.firstDescendant(directive); node < directive; node++) {
          if (tree.kind(node) !== NodeKind.AliasQualifiedName || tree.nodeName(node) !== "global") continue;
          const start = tree.start(node);
          edits.set(start, { start, end: tree.start(tree.firstChild(node)), text: "" });
        }
      }
    }
    return { edits: [...edits.values()] };
  },
};
