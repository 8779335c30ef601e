import { Modifier, NONE, NodeKind, type SyntaxTree } from "../syntax";
import type { AttributeRef } from "./model";
import { typeRefOf, writtenNameOf } from "./written";

/** The attributes on a declaration that go by this name or by an alias of it in the same file. */
export function attributesNamed(tree: SyntaxTree, declaration: number, name: string): number[] {
  const attributes = attributesOn(tree, declaration);
  if (attributes.length === 0) return attributes;
  const isCalled = (written: string | undefined, wanted: string) =>
    written === wanted || `${written}Attribute` === wanted;
  const names = [`${name}Attribute`];
  for (const directive of tree.childrenOfKind(tree.root, NodeKind.UsingDirective)) {
    if (lastNameIn(tree, directive) === names[0]) names.push(tree.nodeName(directive));
  }
  return attributes.filter((attribute) => names.some((wanted) => isCalled(lastNameIn(tree, attribute), wanted)));
}

/** For the binder, which can tell what each name means. Undefined if there are none. */
export function attributeRefsOf(tree: SyntaxTree, declaration: number): AttributeRef[] | undefined {
  const uses = attributesOn(tree, declaration).map((attribute) => {
    const argument = onlyArgumentOf(tree, attribute);
    // A long text is no priority, and would stay in memory.
    const text =
      argument !== NONE && tree.end(argument) - tree.start(argument) < 100 ? tree.nodeText(argument) : undefined;
    return { name: typeRefOf(tree, tree.firstChild(attribute)), argument: text };
  });
  return uses.length > 0 ? uses : undefined;
}

/**
 * The declarations that may have a `CallerArgumentExpression` parameter. An alias in another file may stand for that
 * attribute, so any counts whose one argument may be the name of a parameter.
 */
export function argumentCapturersIn(tree: SyntaxTree): number[] {
  const owners = [];
  for (let node = 0; node < tree.nodeCount; node++) {
    if (tree.kind(node) !== NodeKind.Attribute) continue;
    const parameter = tree.parent(tree.parent(node));
    const argument = tree.kind(parameter) === NodeKind.Parameter ? onlyArgumentOf(tree, node) : NONE;
    if (argument === NONE || tree.kind(argument) === NodeKind.TypeOf) continue;
    const owner = tree.parent(tree.parent(parameter));
    const isOptional = tree.child(parameter, NodeKind.Initializer) !== NONE || attributesOn(tree, parameter).length > 1;
    const text = tree.nodeText(argument).replace(/^@?"+|"+$/g, "");
    const mayNameParameter =
      tree.kind(argument) !== NodeKind.Literal || text.includes("\\") || tree.identifierNames().has(text);
    if (isOptional && mayNameParameter) owners.push(owner);
  }
  return owners;
}

function attributesOn(tree: SyntaxTree, declaration: number): number[] {
  const found: number[] = [];
  for (let list = tree.firstChild(declaration); list !== NONE; list = tree.nextSibling(list)) {
    if (tree.kind(list) === NodeKind.AttributeList) found.push(...tree.childrenOfKind(list, NodeKind.Attribute));
    else if (declaration !== tree.root) break;
  }
  return found;
}

function lastNameIn(tree: SyntaxTree, node: number): string | undefined {
  return writtenNameOf(tree, tree.firstChild(node))?.parts.at(-1)?.name;
}

/** The expression, or NONE. `Name = value` is no argument of the constructor. */
function onlyArgumentOf(tree: SyntaxTree, attribute: number): number {
  const list = tree.child(attribute, NodeKind.ArgumentList);
  const all = list === NONE ? [] : tree.children(list);
  return all.length === 1 && !tree.hasModifier(all[0], Modifier.NameEquals) ? tree.firstChild(all[0]) : NONE;
}

/** The expression, or NONE. */
export function firstArgumentOf(tree: SyntaxTree, call: number): number {
  const list = tree.child(call, NodeKind.ArgumentList);
  const argument = list === NONE ? NONE : tree.firstChild(list);
  return argument === NONE ? NONE : tree.firstChild(argument);
}

/** Whether the last part of an attribute's name is that of this type, with or without the suffix. */
export function isSpelledLike({ name }: AttributeRef, metadataName: string): boolean {
  const written = name.kind === "written" ? name.parts[name.parts.length - 1].name : undefined;
  return metadataName.endsWith(`.${written}`) || metadataName.endsWith(`.${written}Attribute`);
}
