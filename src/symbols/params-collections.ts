import { Modifier, NodeKind, type SyntaxTree } from "../syntax";
import type { TypeRef } from "./model";
import { typeRefOf } from "./written";

/** Whether any `params` parameter in a tree may be filled through an extension `Add`. */
export function hasCustomParams(tree: SyntaxTree): boolean {
  if (!tree.text.includes("params")) return false;
  for (let node = 0; node < tree.nodeCount; node++) {
    if (tree.kind(node) !== NodeKind.Parameter || !tree.hasModifier(node, Modifier.Params)) continue;
    if (isCustomCollection(typeRefOf(tree, tree.typeChild(node)))) return true;
  }
  return false;
}

/** False for the collections that the compiler builds itself, or whose own `Add` takes every element. */
export function isCustomCollection(type: TypeRef): boolean {
  if (type.kind === "nullable") return isCustomCollection(type.element);
  if (type.kind === "written") return !STANDARD_COLLECTION.test(type.parts[type.parts.length - 1].name);
  return type.kind === "metadata" ? !STANDARD_COLLECTION.test(type.name.metadataName) : type.kind !== "array";
}

const STANDARD_COLLECTION =
  /(^|\.)((ReadOnly)?Span|IEnumerable|I(ReadOnly)?(Collection|List)|List|HashSet|ImmutableArray)(`1)?$/;
