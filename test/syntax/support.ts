import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { NONE, NodeKind, type SyntaxTree } from "../../src/syntax";

/** Files that between them use all of the grammar. They parse, but are not meant to compile. */
export function readSamples(): { file: string; text: string }[] {
  const folder = path.resolve("test/syntax/samples");
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  return files.map((file) => ({ file, text: fs.readFileSync(file, "utf8") }));
}

/** What holds of every tree, whatever the input: tokens and children are in order, and each lies within its parent. */
export function assertWellFormed(tree: SyntaxTree): void {
  for (let token = 0, end = 0; token < tree.tokenCount; end = tree.tokenEnd(token++)) {
    if (tree.tokenStart(token) < end || tree.tokenEnd(token) < tree.tokenStart(token))
      assert.fail(`token ${token} is out of order`);
  }
  assert.equal(tree.tokenEnd(tree.lastToken(tree.root)), tree.text.length);
  assert.equal(tree.firstDescendant(tree.root), 0);
  for (let node = 0; node < tree.nodeCount; node++) {
    let free = tree.firstToken(node);
    for (let child = tree.firstChild(node); child !== NONE; child = tree.nextSibling(child)) {
      if (tree.parent(child) !== node || tree.firstToken(child) < free) assert.fail(`node ${child} is out of place`);
      free = tree.lastToken(child) + 1;
    }
    if (free > tree.lastToken(node) + 1) assert.fail(`node ${node} ends before its children`);
    if (tree.kind(node) === NodeKind.Error && tree.errors.length === 0)
      assert.fail(`error node ${node} has no message`);
  }
}
