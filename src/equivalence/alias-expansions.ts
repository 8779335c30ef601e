import type { Binder } from "../binding/binder";
import type { Import } from "../binding/imports";
import { isGeneric, typeKey } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { nestingOf } from "../binding/nesting";
import { arityOf, isCrefWithParameters, isTypePosition, lastNameOf, leftOf } from "../binding/positions";
import type { TypeSymbol } from "../symbols/model";
import { Attachment, LiveState, NONE, NodeKind, TokenKind, isSimpleName, type SyntaxTree } from "../syntax";
import { passagesOf, type Comparison, type Pair } from "./comparison";
import { whySpellingIsFixed, endsNameOf } from "./fixed-spellings";
import type { Reason } from "./verdict";

// `Items`, after `using Items = List<Item>;`, may be replaced by `List<Item>`, which is more than a dotted name.

const knownAliases = new Attachment<SyntaxTree, ReadonlySet<string>>();

/** The aliases of a file whose targets have type arguments, or are tuples, arrays and the like, and any that it names. */
export function constructedAliasesIn(tree: SyntaxTree): ReadonlySet<string> {
  const known = knownAliases.get(tree);
  if (known) return known;
  const aliases = new Set<string>();
  for (const node of nestingOf(tree).levels.flatMap((level) => level.usings)) {
    if (tree.token(node) === NONE) continue;
    const target = tree.nodeText(tree.firstChild(node));
    if (/[<([?*]/.test(target) || aliases.has(target.split(".")[0])) aliases.add(tree.nodeName(node));
  }
  return knownAliases.set(tree, aliases);
}

/** The places where what took the place of an alias is not its target. */
export function expansionFaults(comparison: Comparison): Reason[] {
  return comparison.regions
    .flatMap((region) => passagesOf(comparison, region))
    .flatMap(
      ({ passage, binders }) =>
        passage.expansions?.flatMap((nodes) => expansionFault(comparison, binders, nodes) ?? []) ?? [],
    );
}

function expansionFault(comparison: Comparison, binders: Pair<NameBinder>, nodes: Pair<number>): Reason | undefined {
  const { tree } = binders.before;
  const name = tree.nodeName(nodes.before);
  const entry = binders.before.meaningOf(nodes.before).through;
  const isCode = binders.before === comparison.before;
  const isSame = (old: Piece, now: Piece) =>
    typeof old === "string" || typeof now === "string"
      ? old === now
      : (comparison.correspondence?.isSameType(old, now) ?? typeKey(old) === typeKey(now));
  let obstacle =
    entry?.alias === undefined
      ? "it is no alias here"
      : obstacleAt(comparison.before, binders.before, nodes.before, entry);
  if (entry && obstacle === undefined) {
    // Outside its parameter list, a cref names a generic type without its arguments.
    const isBare = !isCode && binders.before.queryAt(nodes.before).cref === "member";
    const [old, now] = isBare
      ? (["before", "after"] as const).map((side) => piecesOfType(binders[side], nodes[side]))
      : [piecesOfTarget(comparison.before, entry), piecesOf(comparison.after, binders.after, nodes.after)];
    if (!old || old.length !== now?.length || !old.every((piece, index) => isSame(piece, now[index])))
      obstacle = "that is not its target";
  }
  if (obstacle === undefined) return undefined;
  const message = `would write \`${binders.after.tree.nodeText(nodes.after)}\` for \`${name}\`, but ${obstacle}`;
  return { code: "changes-code", message, name, offset: tree.start(nodes.before), length: name.length };
}

function obstacleAt(code: Binder, binder: NameBinder, use: number, entry: Import): string | undefined {
  const { tree } = binder;
  if (binder !== code)
    return isCrefWithParameters(tree, use) ? "a cref that is not found is copied as it is spelled" : undefined;
  if (endsNameOf(binder, use)) return "it ends a `nameof`";
  const fixed = whySpellingIsFixed(code, binder, use);
  if (fixed) return fixed;
  const meaning = binder.meaningOf(use);
  const { kind } = entry.source.directive.target;
  const parent = tree.kind(tree.parent(use));
  if (meaning.orValue) return "a variable or member has that name too";
  // A target is read under the `#nullable` lines around its directive.
  if (entry.source.nullableContext !== LiveState.at(tree, tree.start(use)).annotations)
    return "other `#nullable` lines hold there";
  if (kind === "written" || kind === "metadata") return undefined;
  // `Grid[]` of `int[,]` is `int[][,]`, `new Point(1, 2)` needs a name, and `x is (int, int)` is a pattern.
  const fits =
    isTypePosition(tree, use) && !NEEDING_A_NAME.has(parent) && (parent !== NodeKind.ArrayType || kind !== "array");
  return fits ? undefined : "only a name may stand there";
}

const NEEDING_A_NAME = new Set([
  NodeKind.ObjectCreation,
  NodeKind.IsType,
  NodeKind.TypePattern,
  NodeKind.DeclarationPattern,
  NodeKind.RecursivePattern,
  NodeKind.ExplicitInterface,
  NodeKind.UsingDirective,
]);

/** A type as a row of its symbols, punctuation and element names. */
type Piece = TypeSymbol | string;

function piecesOfTarget(code: Binder, entry: Import): Piece[] | undefined {
  const directive = entry.source.written?.node;
  return directive === undefined ? undefined : piecesOf(code, code, code.tree.firstChild(directive));
}

function piecesOfType(binder: NameBinder, node: number): Piece[] | undefined {
  const meaning = binder.meaningOf(node);
  return meaning.kind === "type" && lastNameOf(binder.tree, node) !== NONE ? [meaning.symbol] : undefined;
}

/** Undefined if some name in it is not known to be a type. */
function piecesOf(code: Binder, binder: NameBinder, node: number): Piece[] | undefined {
  const { tree } = binder;
  const pieces: Piece[] = [];
  for (let token = tree.firstToken(node); token <= tree.lastToken(node); token++) {
    const [kind, owner] = [tree.tokenKind(token), tree.owner(token)];
    if (kind === TokenKind.Dot || tree.kind(owner) === NodeKind.AliasQualifiedName) continue;
    if (
      tree.token(owner) !== token ||
      !(isSimpleName(tree.kind(owner)) || tree.kind(owner) === NodeKind.PredefinedType)
    ) {
      pieces.push(kind === TokenKind.Identifier ? tree.name(token) : String(kind));
      continue;
    }
    const meaning = binder.meaningOf(owner);
    const { through } = meaning;
    if (through?.isConstructed) {
      const outer = piecesOfTarget(code, through);
      if (!outer) return undefined;
      pieces.push(...outer, ...(through.isStatic && meaning.kind === "type" ? [meaning.symbol] : []));
    } else if (meaning.kind === "type") {
      if (isGeneric(meaning.symbol.containingType) && leftOf(tree, owner) === NONE) return undefined;
      const isOnlyQualifier =
        arityOf(tree, owner) === 0 && token < tree.lastToken(node) && tree.tokenKind(token + 1) === TokenKind.Dot;
      if (!isOnlyQualifier) pieces.push(meaning.symbol);
    } else if (meaning.kind === "keyword") pieces.push(meaning.name);
    // A namespace only leads to a type. One that is called `nint` can stand where the keyword stood.
    else if (meaning.kind !== "namespace" || tree.tokenKind(token + 1) !== TokenKind.Dot) return undefined;
  }
  return pieces;
}
