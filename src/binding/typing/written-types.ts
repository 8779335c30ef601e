import type { TypeRef, WrittenName } from "../../symbols/model";
import { typeRefOf } from "../../symbols/written";
import { Modifier, NONE, NodeKind, isSimpleName, isType, isTypeDeclaration } from "../../syntax";
import { enclosing } from "../positions";
import type { FileTypes } from "./file-types";
import { resolveType } from "./type-references";
import { NO_SUBSTITUTION, lazyParameter, type Member, type TypedParameter } from "./type-system";
import { UNKNOWN, type ParameterType, type Type } from "./types";

/** The type that a node spells, as a type or as an expression such as `A.B<C>`. `var` is unknown. */
export function writtenType(file: FileTypes, node: number): Type {
  return node === NONE ? UNKNOWN : file.remember(findWrittenType, node, UNKNOWN);
}

function findWrittenType(file: FileTypes, node: number): Type {
  const { tree, binder } = file;
  if (tree.kind(node) === NodeKind.RefType) return writtenType(file, tree.firstChild(node));
  const parameterNamed = (name: string) => {
    const meaning = binder.lookupAt(node, { name, arity: 0, mode: "type" });
    const declaration = meaning.kind === "type-parameter" ? meaning.declaration : undefined;
    return declaration === undefined ? undefined : file.remember<Type>(findTypeParameter, declaration, UNKNOWN);
  };
  return resolveType(file.types, referenceOf(file, node), { site: binder.siteAt(node), parameterNamed });
}

function referenceOf({ tree }: FileTypes, node: number): TypeRef {
  const names = [];
  let head = node;
  for (; tree.kind(head) === NodeKind.MemberAccess; head = tree.firstChild(head)) names.unshift(tree.lastChild(head));
  if (!isType(tree.kind(head)) || !names.every((name) => isSimpleName(tree.kind(name)))) return { kind: "unknown" };
  const reference = typeRefOf(tree, head);
  if (names.length === 0) return reference;
  if (reference.kind !== "written") return { kind: "unknown" };
  const rest = names.flatMap((name) => (typeRefOf(tree, name) as WrittenName).parts);
  return { ...reference, parts: [...reference.parts, ...rest] };
}

/** Whether a declaration leaves its type to inference. */
export function isVar(file: FileTypes, type: number): boolean {
  const { tree } = file;
  if (tree.kind(type) === NodeKind.RefType || tree.kind(type) === NodeKind.NullableType)
    return isVar(file, tree.firstChild(type));
  const isSpelled = tree.kind(type) === NodeKind.IdentifierName && tree.nodeName(type) === "var";
  return isSpelled && file.binder.meaningOf(type).kind === "keyword";
}

export function typeArgumentsOf(file: FileTypes, name: number): Type[] {
  return file.tree.children(name).map((argument) => writtenType(file, argument));
}

/** The type of `this`. */
export function enclosingType(file: FileTypes, node: number): Type {
  const declaration = enclosing(file.tree, node, isTypeDeclaration);
  const symbol = declaration === NONE ? undefined : file.binder.scopes.typeDeclaredBy(declaration);
  return symbol ? file.types.ownType(symbol) : UNKNOWN;
}

/** A type parameter of a method, local function or `extension` block. */
function findTypeParameter(file: FileTypes, declaration: number): ParameterType {
  const { tree } = file;
  const name = tree.nodeName(declaration);
  const owner = tree.parent(tree.parent(declaration));
  const constraints = tree
    .childrenOfKind(owner, NodeKind.ConstraintClause)
    .filter((clause) => tree.nodeName(clause) === name)
    .flatMap((clause) => tree.children(clause));
  const isKeyword = (node: number) =>
    tree.kind(node) === NodeKind.KeywordConstraint ||
    (/^(unmanaged|notnull)$/.test(tree.nodeName(node)) && file.binder.meaningOf(node).kind === "keyword");
  const has = (keyword: string) => constraints.some((node) => tree.nodeName(node) === keyword && isKeyword(node));
  const special = has("class") ? "class" : has("struct") || has("unmanaged") ? "struct" : "none";
  const inheritsMore =
    tree.hasModifier(owner, Modifier.Override) || tree.child(owner, NodeKind.ExplicitInterface) !== NONE;
  return lazyParameter(
    {
      name,
      variance: "none",
      special,
      needsConstructor: has("new"),
      isUnmanaged: has("unmanaged"),
      allowsRefStruct: has("allows"),
    },
    () =>
      inheritsMore ? [UNKNOWN] : constraints.filter((node) => !isKeyword(node)).map((node) => writtenType(file, node)),
  );
}

export function localFunction(file: FileTypes, declaration: number): Member | undefined {
  const { tree } = file;
  const list = tree.child(declaration, NodeKind.TypeParameterList);
  const typeParameters = (list === NONE ? [] : tree.children(list)).map((node) =>
    file.remember<Type>(findTypeParameter, node, UNKNOWN),
  );
  if (!typeParameters.every((type) => type.kind === "parameter")) return undefined;
  return {
    symbol: undefined,
    owner: undefined,
    isStatic: true,
    typeParameters,
    receiver: undefined,
    parameters: tree.children(tree.child(declaration, NodeKind.ParameterList)).map((node) => parameterOf(file, node)),
    type: writtenType(file, tree.typeChild(declaration)),
    priority: 0,
    substitution: NO_SUBSTITUTION,
  };
}

function parameterOf(file: FileTypes, node: number): TypedParameter {
  const { tree } = file;
  const type = writtenType(file, tree.typeChild(node));
  return {
    name: tree.nodeName(node),
    type,
    declaredType: type,
    refKind: tree.hasModifier(node, Modifier.Readonly) ? "in" : refKindOf(file, node),
    isOptional: tree.child(node, NodeKind.Initializer) !== NONE,
    isParams: tree.hasModifier(node, Modifier.Params),
  };
}

/** Of a parameter or an argument. */
export function refKindOf({ tree }: FileTypes, node: number): TypedParameter["refKind"] {
  if (tree.hasModifier(node, Modifier.Out)) return "out";
  if (tree.hasModifier(node, Modifier.Ref)) return "ref";
  return tree.hasModifier(node, Modifier.In) ? "in" : "none";
}
