// Most edits leave the types of a file as they were, but for their indentation. The parser reads only the kinds of
// tokens, the names, and which tokens touch; where all that is as in an earlier tree, it would make the same nodes.
// The cost is a pass over the tokens of a type, up to the first that differs.
import { NONE, TokenKind, isNamespace, isTypeDeclaration } from "../kinds";
import { tokenCount, tokens } from "../lexer/buffers";
import { names } from "../lexer/names";
import { NodeField, TokenField } from "../storage";
import type { SyntaxTree, TreeStorage } from "../tree";
import { addNodes, kindAt, moveTo, nodes, position } from "./cursor";

let earlier: TreeStorage | undefined;
/** The types of the earlier tree that no member has been compared with yet, last first. */
let pending: number[] = [];

/** The tree must come from the same language version, with its bodies. */
export function offerTypesOf(tree: SyntaxTree | undefined): void {
  earlier = tree?.errors.length === 0 && tree.storage.names === names ? tree.storage : undefined;
  pending = earlier && tree ? membersOf(tree, tree.root).reverse() : [];
}

function membersOf(tree: SyntaxTree, container: number): number[] {
  return tree.children(container).flatMap((node) => {
    const kind = tree.kind(node);
    if (isNamespace(kind)) return membersOf(tree, node);
    return isTypeDeclaration(kind) ? node : [];
  });
}

/** Takes the member of a namespace that starts here from the earlier tree, if that has it next. */
export function reuseMember(): boolean {
  const member = pending.pop();
  if (!earlier || member === undefined) return false;
  const first = earlier.nodes[member * NodeField.Count + NodeField.FirstToken];
  const last = earlier.nodes[member * NodeField.Count + NodeField.LastToken];
  const shift = position - first;
  // A `;` after the closing brace would be part of the type.
  if (last + shift + 1 >= tokenCount || kindAt(last + shift + 1) === TokenKind.Semicolon) return false;
  if (!haveSameTokens(earlier.tokens, first, last, shift)) return false;
  copyNodes(earlier.nodes, member, shift);
  moveTo(last + shift + 1);
  return true;
}

function haveSameTokens(old: Int32Array, first: number, last: number, shift: number): boolean {
  const now = tokens;
  const [end, distance] = [last * TokenField.Count, shift * TokenField.Count];
  for (let was = first * TokenField.Count; was <= end; was += TokenField.Count) {
    const is = was + distance;
    const kind: TokenKind = old[was + TokenField.Kind];
    if (kind !== (now[is + TokenField.Kind] as TokenKind)) return false;
    if (kind === TokenKind.Identifier && old[was + TokenField.Value] !== now[is + TokenField.Value]) return false;
    const touched = old[was + TokenField.End] === old[was + TokenField.Count + TokenField.Start];
    const touches = now[is + TokenField.End] === now[is + TokenField.Count + TokenField.Start];
    if (touched !== touches && was < end) return false;
  }
  return true;
}

function copyNodes(old: Int32Array, member: number, shift: number): void {
  const lowest = old[member * NodeField.Count + NodeField.FirstDescendant];
  const first = addNodes(old.subarray(lowest * NodeField.Count, (member + 1) * NodeField.Count));
  const [fields, distance] = [nodes, first - lowest];
  const root = (member + distance) * NodeField.Count;
  for (let base = first * NodeField.Count; base <= root; base += NodeField.Count) {
    fields[base + NodeField.FirstToken] += shift;
    fields[base + NodeField.LastToken] += shift;
    if (fields[base + NodeField.MainToken] !== NONE) fields[base + NodeField.MainToken] += shift;
    fields[base + NodeField.FirstDescendant] += distance;
    fields[base + NodeField.Parent] += distance;
    if (fields[base + NodeField.FirstChild] !== NONE) fields[base + NodeField.FirstChild] += distance;
    if (fields[base + NodeField.NextSibling] !== NONE) fields[base + NodeField.NextSibling] += distance;
  }
  fields[root + NodeField.Parent] = fields[root + NodeField.NextSibling] = NONE;
}
