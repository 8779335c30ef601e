import type { Binder } from "../binding/binder";
import { describeType } from "../binding/describe";
import { lookupChain } from "../binding/inheritance";
import { joinNames } from "../binding/meaning";
import type { Place, TypeSymbol } from "../symbols/model";
import { NodeKind, isTypeDeclaration, type SyntaxTree } from "../syntax";
import type { Comparison, Pair } from "./comparison";
import { isKnownToCompiler } from "./compiler-known-types";
import type { Correspondence } from "./correspondence";
import { isInSource, nameOfType, writeTypeName, type Renames } from "./renames";
import type { Reason } from "./verdict";

/** Something that bears, or would bear, a type's new name. */
interface Rival {
  readonly what: string;
  readonly place?: Place;
}

/** The types of a file that do not get the name that the renames give them, or that would have to share it. */
export function declarationFaults(comparison: Comparison, correspondence: Correspondence): Reason[] {
  const { before, after } = comparison;
  return comparison.regions
    .flatMap((region) => region.code)
    .flatMap((passage) => {
      const now = typeDeclarationsIn(after.tree, passage.after);
      return typeDeclarationsIn(before.tree, passage.before).flatMap(
        (node, index) => faultOf(comparison, { before: node, after: now[index] }, correspondence) ?? [],
      );
    });
}

function faultOf(
  { before, after }: Comparison,
  nodes: Pair<number>,
  correspondence: Correspondence,
): Reason | undefined {
  const old = before.scopes.typeDeclaredBy(nodes.before);
  const now = after.scopes.typeDeclaredBy(nodes.after);
  const name = before.tree.nodeName(nodes.before);
  const where = { name, offset: before.tree.tokenStart(before.tree.token(nodes.before)), length: name.length };
  const keepsConstructors = misnamedConstructors(after, nodes.after) <= misnamedConstructors(before, nodes.before);
  if (!old || !now || !correspondence.isSameType(old, now) || !keepsConstructors) {
    return { code: "changes-code", message: `would not give \`${name}\` the name that was asked for`, ...where };
  }
  const rival =
    rivalType(before, old, now, correspondence.renames) ??
    (namesakeNamespace(before, old) ? undefined : namesakeNamespace(after, now)) ??
    (old.name === now.name ? undefined : rivalMember(after, now));
  const [from, to] = [describeType(old), describeType(now)];
  const known = from === to ? undefined : [old, now].find(isKnownToCompiler);
  if (known && !rival) {
    const message = `would change what the compiler finds under \`${describeType(known)}\`, a name that it looks for by itself`;
    return { code: "rebinds", message, ...where, help: "leave this type its name, and rename the others one by one" };
  }
  if (!rival) return undefined;
  return {
    code: "collision",
    message: `would make ${from} and ${rival.what} share the name \`${to}\``,
    ...where,
    before: from,
    after: rival.what,
    beforeOrigin: { declaredAt: old.place() },
    afterOrigin: { declaredAt: rival.place },
    help: "choose another name, or rename the other one too",
  };
}

/** A type that had another name than this one, and ends with the same. Two partial ones would fuse in silence. */
function rivalType(binder: Binder, old: TypeSymbol, now: TypeSymbol, renames: Renames): Rival | undefined {
  const { compilation } = binder;
  const wanted = writeTypeName(nameOfType(now));
  const formerNames = renames.list.flatMap((rename) =>
    rename.kind === "type" && writeTypeName(rename.to) === wanted ? rename.from.path.slice(-1) : [],
  );
  const isSeen = (type: TypeSymbol) =>
    (type.fileLocalTo === undefined || type.fileLocalTo === binder.path) &&
    (type.accessibility === "public" || compilation.seesInternalsOf(type.assembly));
  const rival = [now, ...formerNames]
    .flatMap(
      ({ name }) => old.containingType?.nestedTypesNamed(name) ?? compilation.declared(name).types.filter(isSeen),
    )
    .find((type) => type.metadataName !== old.metadataName && writeTypeName(renames.ofType(type)) === wanted);
  if (!rival) return undefined;
  return { what: describeType(rival) + (isInSource(rival) ? "" : ` of ${rival.assembly.name}`), place: rival.place() };
}

function namesakeNamespace({ compilation }: Binder, type: TypeSymbol): Rival | undefined {
  const { name, namespace, arity, containingType } = type;
  if (arity > 0 || containingType || !compilation.declared(name).namespaceParents.includes(namespace)) return undefined;
  return { what: `the namespace ${joinNames(namespace, name)}` };
}

/** A type may not be named like its own members (CS0542), its type parameters, or the members around it. */
function rivalMember({ compilation }: Binder, type: TypeSymbol): Rival | undefined {
  const { name, containingType } = type;
  const around = containingType ? lookupChain(containingType, compilation) : [];
  const owners = type.typeKind === "enum" || type.typeKind === "interface" ? around : [type, ...around];
  const [member] = [...owners.flatMap((owner) => owner.membersNamed(name)), ...type.nestedTypesNamed(name)];
  if (member) return { what: `the member \`${name}\``, place: member.place() };
  if (containingType?.name === name) return { what: "the type around it", place: containingType.place() };
  const holder = [type, containingType].find((each) => each?.typeParameters().some((one) => one.name === name));
  return holder && { what: `the type parameter \`${name}\``, place: holder.place() };
}

function misnamedConstructors({ tree }: Binder, type: number): number {
  return tree
    .children(type)
    .filter((child) => bearsTypeName(tree.kind(child)) && tree.nodeName(child) !== tree.nodeName(type)).length;
}

export function bearsTypeName(kind: NodeKind): boolean {
  return kind === NodeKind.Constructor || kind === NodeKind.Destructor;
}

function typeDeclarationsIn(tree: SyntaxTree, item: number): number[] {
  if (!isTypeDeclaration(tree.kind(item))) return [];
  return [item, ...tree.children(item).flatMap((child) => typeDeclarationsIn(tree, child))];
}
