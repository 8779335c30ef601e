import { append } from "../collections";
import { Modifier, NONE, NodeKind, type Defines, type SyntaxTree } from "../syntax";
import type { AttributeRef, DeclarationScope, Parameter, Signature, TypeParameter, TypeRef } from "./model";
import type { MemberHeader, TypeHeader } from "./outline";
import { attributeRefsOf } from "./source-attributes";
import {
  declarationSitesOf,
  isImplementingPart,
  memberHeaderOf,
  memberNameOf,
  memberSitesOf,
  parametersOf,
  typeParametersOf,
  type MemberSite,
  type NamespaceSite,
  type TypeSite,
} from "./source-headers";
import { errorHidingDeclaration, parseDeclarations } from "./source-parse";
import {
  EMPTY_SIGNATURE,
  VOID,
  enumValueFieldOf,
  implementationsOf,
  parameterFieldOf,
  publicMethod,
  recordMembersOf,
} from "./synthesized-members";
import { toolkitMembersOf } from "./toolkit-members";
import { systemType, typeRefOf, usingOf } from "./written";

/** All that one file declares under one set of symbols. Plain data, which owes nothing to an earlier read. */
export interface FileDetails {
  /** By metadata name; a partial type may have several parts in one file. */
  readonly types: ReadonlyMap<string, readonly PartDetails[]>;
  /** A syntax error that may hide a declaration. */
  readonly doubt: { readonly message: string; readonly line: number } | undefined;
}

export interface PartDetails {
  readonly header: TypeHeader;
  readonly scope: DeclarationScope;
  readonly typeParameters: readonly TypeParameter[];
  readonly bases: readonly TypeRef[];
  readonly attributes: readonly AttributeRef[] | undefined;
  readonly members: ReadonlyMap<string, readonly MemberDetails[]>;
}

export interface MemberDetails extends MemberHeader {
  readonly name: string;
  readonly line: number;
  /** Its contexts are left unset, since details serve every project that holds the file. */
  readonly signature: Signature;
  /** The compiler gives it to a record, unless the record declares a member in its place. */
  readonly isSynthesized?: boolean;
  /** A generator makes it, if the project has the attribute of this name. */
  readonly generatedFor?: string;
  /** The implementing part only adds its attributes to the defining one. */
  readonly partialPart?: "defining" | "implementing";
}

export function readFileDetails(text: string, defines: Defines): FileDetails {
  const tree = parseDeclarations(text, defines);
  const sites = declarationSitesOf(tree);
  const scopes = new Map<NamespaceSite | undefined, DeclarationScope>();
  for (const site of sites.namespaces) scopes.set(site, scopeOf(tree, site, scopes.get(site.parent)));

  const types = new Map<string, PartDetails[]>();
  for (const site of sites.types) {
    const members = new Map<string, MemberDetails[]>();
    for (const member of membersOf(tree, site)) append(members, member.name, member);
    append(types, site.metadataName, {
      header: site.header,
      scope: scopes.get(site.scope) as DeclarationScope,
      typeParameters: typeParameterDetailsOf(tree, site.node),
      bases: site.header.hasBases ? basesOf(tree, site.node) : [],
      attributes: attributeRefsOf(tree, site.node),
      members,
    });
  }
  const error = errorHidingDeclaration(tree);
  return { types, doubt: error && { message: error.message, line: tree.lines.lineOf(error.offset) } };
}

function scopeOf(tree: SyntaxTree, site: NamespaceSite, parent: DeclarationScope | undefined): DeclarationScope {
  return {
    namespace: site.namespace,
    parent,
    usings: tree
      .childrenOfKind(site.node, NodeKind.UsingDirective)
      .filter((directive) => !tree.hasModifier(directive, Modifier.Global))
      .map((directive) => usingOf(tree, directive)),
    externAliases: tree.childrenOfKind(site.node, NodeKind.ExternAlias).map((alias) => tree.nodeName(alias)),
  };
}

function basesOf(tree: SyntaxTree, type: number): TypeRef[] {
  return tree
    .children(tree.child(type, NodeKind.BaseList))
    .filter((child) => tree.kind(child) !== NodeKind.ArgumentList)
    .map((child) => typeRefOf(tree, child));
}

function membersOf(tree: SyntaxTree, type: TypeSite): MemberDetails[] {
  const declared = memberSitesOf(tree, type.node).flatMap((site) => declaredMembersOf(tree, site, type));
  const members = [...declared, ...declared.flatMap(implementationsOf)];
  if (type.header.isPartial) {
    for (const site of memberSitesOf(tree, type.node, isImplementingPart))
      members.push(...declaredMembersOf(tree, site, type));
    members.push(...declared.flatMap(toolkitMembersOf));
  }
  if (type.header.typeKind === "enum") {
    const [underlying = systemType("Int32")] =
      tree.child(type.node, NodeKind.BaseList) === NONE ? [] : basesOf(tree, type.node);
    members.push(enumValueFieldOf(underlying, lineOf(tree, type.node)));
  }
  const hasParameters = tree.child(type.node, NodeKind.ParameterList) !== NONE;
  if (!hasParameters && !type.header.isRecord) return members;

  const line = lineOf(tree, type.node);
  const parameters = parameterDetailsOf(tree, type.node);
  if (type.header.typeKind === "delegate") {
    return [
      publicMethod("Invoke", line, {
        parameters,
        type: typeRefOf(tree, tree.typeChild(type.node)),
        returnsByRef: returnsByRef(tree, type.node),
      }),
    ];
  }
  if (hasParameters)
    members.unshift(publicMethod(".ctor", line, { parameters, attributes: attributeRefsOf(tree, type.node) }));
  members.push(...parameters.map((parameter) => parameterFieldOf(parameter, line)));
  return type.header.isRecord ? [...members, ...recordMembersOf(type.header, parameters, line)] : members;
}

function declaredMembersOf(tree: SyntaxTree, site: MemberSite, type: TypeSite): MemberDetails[] {
  const header = memberHeaderOf(tree, site, type.header);
  const variables = tree.child(site.node, NodeKind.VariableDeclaration);
  if (variables === NONE) {
    const signature = signatureOf(tree, site, header, type);
    const member = { name: memberNameOf(tree, site.node), line: lineOf(tree, site.node), signature, ...header };
    if (!tree.hasModifier(site.node, Modifier.Partial)) return [member];
    return [{ ...member, partialPart: isImplementingPart(tree, site.node) ? "implementing" : "defining" }];
  }
  const element = typeRefOf(tree, tree.firstChild(variables));
  const isBuffer = tree.hasModifier(site.node, Modifier.Fixed);
  const signature: Signature = {
    ...EMPTY_SIGNATURE,
    type: isBuffer ? { kind: "pointer", element } : element,
    attributes: attributeRefsOf(tree, site.node),
  };
  return tree
    .childrenOfKind(variables, NodeKind.VariableDeclarator)
    .map((variable) => ({ name: tree.nodeName(variable), line: lineOf(tree, variable), signature, ...header }));
}

function signatureOf(tree: SyntaxTree, { node, block }: MemberSite, header: MemberHeader, type: TypeSite): Signature {
  if (tree.kind(node) === NodeKind.EnumMember) {
    return { ...EMPTY_SIGNATURE, type: { kind: "written", parts: [{ name: type.name, typeArguments: [] }] } };
  }
  const parameters = parameterDetailsOf(tree, node);
  const receiver = header.extension === "classic" ? parameters.shift() : undefined;
  const own = typeParameterDetailsOf(tree, node);
  return {
    typeParameters: block === NONE ? own : [...typeParameterDetailsOf(tree, block), ...own],
    receiver: block === NONE ? receiver : parameterDetailsOf(tree, block)[0],
    parameters,
    type: tree.kind(node) === NodeKind.Constructor ? VOID : typeRefOf(tree, tree.typeChild(node)),
    returnsByRef: returnsByRef(tree, node),
    mayLackGetter: mayLackGetter(tree, node),
    priority: 0,
    attributes: attributeRefsOf(tree, node),
    context: undefined,
  };
}

function mayLackGetter(tree: SyntaxTree, declaration: number): boolean {
  const accessors = tree.childrenOfKind(declaration, NodeKind.Accessor);
  return (
    accessors.length > 0 &&
    !accessors.some(
      (each) =>
        tree.nodeName(each) === "get" &&
        !tree.hasModifier(each, Modifier.Private | Modifier.Protected | Modifier.Internal),
    )
  );
}

function returnsByRef(tree: SyntaxTree, declaration: number): boolean {
  return tree.child(declaration, NodeKind.RefType) !== NONE;
}

function parameterDetailsOf(tree: SyntaxTree, declaration: number): Parameter[] {
  return parametersOf(tree, declaration).map((node) => {
    const has = (modifier: Modifier) => tree.hasModifier(node, modifier);
    const isIn = has(Modifier.In) || has(Modifier.Readonly);
    return {
      name: tree.nodeName(node),
      type: typeRefOf(tree, tree.typeChild(node)),
      refKind: has(Modifier.Out) ? "out" : isIn ? "in" : has(Modifier.Ref) ? "ref" : "none",
      isOptional: tree.child(node, NodeKind.Initializer) !== NONE,
      isParams: has(Modifier.Params),
      attributes: attributeRefsOf(tree, node),
    };
  });
}

function typeParameterDetailsOf(tree: SyntaxTree, declaration: number): TypeParameter[] {
  return typeParametersOf(tree, declaration).map((node) => {
    const name = tree.nodeName(node);
    const written = tree
      .childrenOfKind(declaration, NodeKind.ConstraintClause)
      .filter((clause) => tree.nodeName(clause) === name)
      .flatMap((clause) => tree.children(clause));
    const keywords = written.filter((each) => isKeywordConstraint(tree, each)).map((each) => tree.nodeName(each));
    const isUnmanaged = keywords.includes("unmanaged");
    return {
      name,
      variance: tree.hasModifier(node, Modifier.In) ? "in" : tree.hasModifier(node, Modifier.Out) ? "out" : "none",
      special: isUnmanaged || keywords.includes("struct") ? "struct" : keywords.includes("class") ? "class" : "none",
      needsConstructor: keywords.includes("new"),
      allowsRefStruct: keywords.includes("allows"),
      isUnmanaged,
      constraints: written.filter((each) => !isKeywordConstraint(tree, each)).map((each) => typeRefOf(tree, each)),
      context: undefined,
    };
  });
}

function isKeywordConstraint(tree: SyntaxTree, node: number): boolean {
  if (tree.kind(node) !== NodeKind.IdentifierName) return tree.kind(node) === NodeKind.KeywordConstraint;
  return ["notnull", "unmanaged"].includes(tree.nodeText(node));
}

function lineOf(tree: SyntaxTree, node: number): number {
  const token = tree.token(node);
  return tree.lines.lineOf(token === NONE ? tree.start(node) : tree.tokenStart(token));
}
