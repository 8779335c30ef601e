import { Modifier, NodeKind, NONE, parse, type SyntaxTree } from "../syntax";
import { DeclaredType } from "./declared-type";
import type { Annotations, AttributeUse, Compilation, TypeSymbol } from "./model";
import type { ConstantText } from "./outline";
import { typesEndingWith } from "./friends";
import { constantTextOf } from "./source-constants";
import { declarationSitesOf } from "./source-headers";
import { writtenNameOf } from "./written";

/** What one file says about a type, part by part. Attributes go by the name that is written. */
export function readAnnotations(text: string, type: TypeSymbol, compilation: Compilation): Annotations[] {
  const tree = parse(text, { defines: compilation.defines, skipBodies: true });
  const valueOf = (expression: number) => {
    if (tree.nodeText(expression) === "null") return "";
    return evaluateConstant(constantTextOf(tree, expression), type, compilation);
  };
  const attributesOn = (node: number) => attributesOf(tree, node, valueOf);
  return declarationSitesOf(tree)
    .types.filter((site) => site.metadataName === type.metadataName)
    .map(({ node }) => ({
      isAbstract: tree.hasModifier(node, Modifier.Abstract),
      attributes: attributesOn(node),
      properties: tree
        .childrenOfKind(node, NodeKind.Property)
        .filter((each) => tree.hasModifier(each, Modifier.Public) && !tree.hasModifier(each, Modifier.Static))
        .map((each) => ({
          name: tree.nodeName(each),
          hasPublicSetter: tree.childrenOfKind(each, NodeKind.Accessor).some((one) => isPublicSetter(tree, one)),
          attributes: attributesOn(each),
        })),
    }));
}

function isPublicSetter(tree: SyntaxTree, accessor: number): boolean {
  const narrower = [Modifier.Private, Modifier.Protected, Modifier.Internal];
  return tree.nodeName(accessor) !== "get" && !narrower.some((modifier) => tree.hasModifier(accessor, modifier));
}

function attributesOf(tree: SyntaxTree, node: number, valueOf: (node: number) => string | undefined): AttributeUse[] {
  return tree
    .childrenOfKind(node, NodeKind.AttributeList)
    .flatMap((list) => tree.childrenOfKind(list, NodeKind.Attribute))
    .map((attribute) => {
      const written = writtenNameOf(tree, tree.firstChild(attribute))?.parts.at(-1)?.name ?? "";
      const list = tree.child(attribute, NodeKind.ArgumentList);
      const values: (string | undefined)[] = [];
      const named: Record<string, string | undefined> = {};
      for (const argument of list === NONE ? [] : tree.children(list)) {
        const expression = tree.lastChild(argument);
        if (expression === NONE) continue;
        if (tree.hasModifier(argument, Modifier.NameEquals)) named[tree.nodeName(argument)] = valueOf(expression);
        else values.push(valueOf(expression));
      }
      return { name: written.replace(/Attribute$/, ""), values, named };
    });
}

/** Constants defined by each other end here. */
const MAX_CONSTANTS = 100;

/** `home` is the type in which the text stands. Undefined if a part of it cannot be worked out. */
export function evaluateConstant(
  text: ConstantText,
  home: TypeSymbol | undefined,
  compilation: Compilation,
  budget = { steps: MAX_CONSTANTS },
): string | undefined {
  const parts = text.map((part) => {
    if (typeof part === "string") return part;
    const owners = part.length === 1 && home ? [home] : typesEndingWith(part.slice(0, -1), compilation);
    const [owner, rival] = owners.filter((type) => type.membersNamed(part[part.length - 1]).length > 0);
    const value = !rival && owner instanceof DeclaredType ? owner.constantText(part[part.length - 1]) : undefined;
    return value && budget.steps-- > 0 ? evaluateConstant(value, owner, compilation, budget) : undefined;
  });
  return parts.includes(undefined) ? undefined : parts.join("");
}
