import { DEPENDENT, isGeneric, isNamespaceOrType, mayBecome, type Meaning } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { isHead, leftOf, qualifierOf, startsExplicitInterface } from "../binding/positions";
import { NONE, NodeKind, isTypeDeclaration } from "../syntax";
import type { Respelling } from "./alignment";
import { owesNothingTo, passagesOf, type Comparison, type Pair, type Region } from "./comparison";
import type { Correspondence } from "./correspondence";
import { endsNameOf, whySpellingIsFixed } from "./fixed-spellings";
import { rebindingReason } from "./reasons";
import { bearsTypeName } from "./renamed-declarations";
import type { Reason } from "./verdict";

export interface RespelledName extends Respelling {
  readonly binders: Pair<NameBinder>;
}

export function respelledNames(comparison: Comparison, region: Region): RespelledName[] {
  return passagesOf(comparison, region).flatMap(({ passage, binders }) =>
    passage.respellings.map((respelling) => ({ ...respelling, binders })),
  );
}

/** Why a respelled name is not the same as it was, if it is not. */
export function respellingFault(comparison: Comparison, name: RespelledName): Reason | undefined {
  const { binders } = name;
  const { tree } = binders.before;
  const { correspondence } = comparison;
  const isRename = correspondence?.renames.isEmpty === false;
  const kind = tree.kind(tree.owner(name.before[0]));
  // `declarationFaults` judges the name that a type declares.
  if (isRename && (isTypeDeclaration(kind) || bearsTypeName(kind))) return undefined;
  const [before, after] = isRename ? renamedParts(name) : decidingParts(name);
  const [old, now] = [meaningOfPart(binders.before, before), meaningOfPart(binders.after, after)];
  if (name.before.some((token) => owesNothingTo(comparison, meaningOfPart(binders.before, token)))) return undefined;
  if (isRename && (isUnknownOnBothSides(name) || staysConstructor(name, comparison))) return undefined;
  const fault = (message: string): Reason => ({ code: "changes-code", message, offset: tree.tokenStart(before) });
  const isName = (binder: NameBinder, [first]: readonly number[]) => {
    const node = binder.tree.owner(first);
    return (
      binder.tree.token(node) === first &&
      (isHead(binder.tree, node) || binder.tree.kind(node) === NodeKind.PredefinedType)
    );
  };
  // A nested type that is renamed in place, as in `Box<int>.Lid`, is reached as it was.
  const isInPlace =
    isRename &&
    old.kind === "type" &&
    correspondence.renames.words.has(tree.name(before)) &&
    name.before.length === name.after.length &&
    name.before
      .slice(0, name.before.indexOf(before))
      .every((token, index) => keepsMeaning(name, token, name.after[index], correspondence));
  const areNames = isName(binders.before, name.before) && isName(binders.after, name.after);
  if (!(areNames || isInPlace) || !isStatic(old)) {
    return fault(`would replace \`${tree.tokenText(before)}\`, which is not a namespace, a type or a static member`);
  }
  const isSame = keepsMeaning(name, before, after, correspondence) && groupSize(old) === groupSize(now);
  const isPlain = isPlainlyQualified(binders.before, before, old) && isPlainlyQualified(binders.after, after, now);
  if (!isSame || !(isPlain || isInPlace)) return rebindingReason(comparison, tree, before, { before: old, after: now });
  const node = tree.owner(before);
  const isRenamed = !isRename && tree.name(before) !== binders.after.tree.name(after);
  // `nameof(global::A)` is an error (CS8083).
  const breaksNameOf =
    (isRenamed || qualifierOf(binders.after.tree, binders.after.tree.owner(after)) !== undefined) &&
    endsNameOf(binders.before, node);
  // A rename is meant to change the spellings that the compiler copies into strings.
  const isFree = isRename && !old.mayBeValue;
  const fixed = isFree ? undefined : whySpellingIsFixed(comparison.before, binders.before, node);
  const obstacle = breaksNameOf
    ? "it ends a `nameof`"
    : renamesImplementation(name)
      ? "what stands before `::` becomes part of the name of an explicit implementation"
      : fixed;
  return obstacle === undefined ? undefined : fault(`would respell \`${tree.tokenText(before)}\`, but ${obstacle}`);
}

function renamesImplementation({ before, after, binders }: RespelledName): boolean {
  const [old, now] = [binders.before.tree, binders.after.tree];
  const head = old.owner(before[0]);
  return startsExplicitInterface(old, head) && qualifierOf(old, head) !== qualifierOf(now, now.owner(after[0]));
}

/** The last name in `<see cref="Box{T}.Box(T)"/>`. The type before it is compared by itself. */
function staysConstructor({ before, after, binders }: RespelledName, comparison: Comparison): boolean {
  const isConstructor = (binder: NameBinder, [token, ...more]: readonly number[]) => {
    const left = more.length === 0 ? leftOf(binder.tree, binder.tree.owner(token)) : NONE;
    const type = left === NONE ? undefined : binder.meaningOf(left);
    return type?.kind === "type" && type.symbol.name === binder.tree.name(token);
  };
  return (
    binders.before !== comparison.before && isConstructor(binders.before, before) && isConstructor(binders.after, after)
  );
}

/** `Shop.Made` became `Store.Made`, where neither is found. Whether generated code follows a rename is a doubt. */
export function isUnknownOnBothSides(name: RespelledName): boolean {
  const [before, after] = renamedParts(name);
  const { binders } = name;
  const meanings = [meaningOfPart(binders.before, before), meaningOfPart(binders.after, after)];
  const isAfterNamespace = before !== name.before[0] && meaningOfPart(binders.before, before - 2).kind === "namespace";
  return (
    isAfterNamespace &&
    meanings.every(({ kind }) => kind === "unresolved") &&
    binders.before.tree.name(before) === binders.after.tree.name(after)
  );
}

/** The two tokens that must mean the same: the last that differ, or the first in common if one name only adds a prefix. */
function decidingParts({ before, after, binders }: RespelledName): [number, number] {
  let old = before.length - 1;
  let now = after.length - 1;
  while (old > 0 && now > 0 && binders.before.tree.name(before[old]) === binders.after.tree.name(after[now])) {
    old--;
    now--;
  }
  return [before[old], after[now]];
}

/** Under a rename, a namespace may have been split, so the type after it decides; so does that of a cref's `Cart.Cart()`. */
function renamedParts(name: RespelledName): [number, number] {
  const { before, after, binders } = name;
  const parts = decidingParts(name);
  let [old, now] = [before.indexOf(parts[0]), after.indexOf(parts[1])];
  const isNamespace = (binder: NameBinder, tokens: readonly number[], index: number) =>
    index + 1 < tokens.length && meaningOfPart(binder, tokens[index]).kind === "namespace";
  while (isNamespace(binders.before, before, old) && isNamespace(binders.after, after, now))
    [old, now] = [old + 1, now + 1];
  const isConstructor = (binder: NameBinder, tokens: readonly number[], index: number) => {
    const type = index > 0 ? meaningOfPart(binder, tokens[index - 1]) : undefined;
    return type?.kind === "type" && type.symbol.name === binder.tree.name(tokens[index]);
  };
  const back = isConstructor(binders.before, before, old) && isConstructor(binders.after, after, now) ? 1 : 0;
  return [before[old - back], after[now - back]];
}

function keepsMeaning(
  { binders }: RespelledName,
  before: number,
  after: number,
  correspondence?: Correspondence,
): boolean {
  const [old, now] = [meaningOfPart(binders.before, before), meaningOfPart(binders.after, after)];
  return correspondence ? correspondence.mayBecome(old, now) : mayBecome(old, now);
}

function meaningOfPart(binder: NameBinder, token: number): Meaning {
  const node = binder.tree.owner(token);
  return binder.tree.token(node) === token ? binder.meaningOf(node) : DEPENDENT;
}

function isStatic(meaning: Meaning): boolean {
  return (
    isNamespaceOrType(meaning) || (meaning.kind === "members" && meaning.members.every((member) => member.isStatic))
  );
}

function groupSize(meaning: Meaning): number {
  return meaning.kind === "members" ? meaning.members.length : 1;
}

/** What lies in a generic type takes type arguments from how it is reached, which a dotted name does not show. */
function isPlainlyQualified(binder: NameBinder, token: number, meaning: Meaning): boolean {
  if (meaning.through?.alias !== undefined) return true;
  const container =
    meaning.kind === "members"
      ? meaning.members[0].containingType
      : meaning.kind === "type"
        ? meaning.symbol.containingType
        : undefined;
  const left = leftOf(binder.tree, binder.tree.owner(token));
  return !isGeneric(container) && (left === NONE || isNamespaceOrType(binder.meaningOf(left)));
}
