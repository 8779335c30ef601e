import { NONE, NodeKind } from "../../syntax";
import { typeOf } from "./expressions";
import type { FileTypes } from "./file-types";
import { byValue, valueOf } from "./operands";
import { INDEXER } from "./operator-names";
import type { Resolution } from "./resolution";
import { DYNAMIC, UNKNOWN, isUnknown, nameOf, withoutNullable, type NamedType, type Type } from "./types";
import { partOf } from "./variables";
import { writtenType } from "./written-types";

/** The type of the value that a pattern is tested against. */
export function patternInput(file: FileTypes, pattern: number): Type {
  const type = file.remember(findPatternInput, pattern, UNKNOWN);
  // Of a dynamic value, most patterns make an object.
  const { tree } = file;
  const staysDynamic =
    tree.kind(pattern) === NodeKind.VarPattern && tree.kind(tree.parent(pattern)) === NodeKind.IsPattern;
  return type === DYNAMIC && !staysDynamic ? UNKNOWN : type;
}

function findPatternInput(file: FileTypes, pattern: number): Type {
  const { tree } = file;
  const parent = tree.parent(pattern);
  const around = tree.parent(parent);
  switch (tree.kind(parent)) {
    case NodeKind.IsPattern:
      return typeOf(file, tree.firstChild(parent));
    case NodeKind.SwitchArm:
      return typeOf(file, tree.firstChild(around));
    case NodeKind.CaseLabel:
      return governingType(file, typeOf(file, tree.firstChild(tree.parent(around))));
    case NodeKind.ParenthesizedPattern:
    case NodeKind.NotPattern:
      return patternInput(file, parent);
    case NodeKind.BinaryPattern: {
      const left = tree.firstChild(parent);
      return pattern === left || tree.nodeName(parent) === "or" ? patternInput(file, parent) : narrowedBy(file, left);
    }
    case NodeKind.ListPattern: {
      const list = matchedType(file, parent);
      if (list.kind === "array") return list.element;
      const index = byValue(valueOf(file.types.core("System.Index")));
      const byIndex = file.access(parent, list, "this[]", [index], { isOwnOnly: true });
      if (!byIndex.ownLevel().isFinal && file.types.compilation.extensionsNamed(INDEXER).length > 0) return UNKNOWN;
      if (byIndex.ownLevel().matches.length > 0) return byIndex.outcome().type;
      const integer = byValue(valueOf(file.types.core("System.Int32")));
      return file.access(parent, list, "this[]", [integer], { isOwnOnly: true }).outcome().type;
    }
    case NodeKind.Subpattern: {
      if (tree.kind(around) === NodeKind.PositionalClause) return partOf(file, around, parent);
      const name = tree.childrenOfKind(parent, NodeKind.SubpatternName).at(-1);
      return name === undefined ? UNKNOWN : resolutionOfSubpattern(file, name).outcome().type;
    }
    default:
      return UNKNOWN;
  }
}

/** What the right side of `and` is tested against. */
function narrowedBy(file: FileTypes, left: number): Type {
  const kind = file.tree.kind(left);
  if (kind === NodeKind.NotPattern) return patternInput(file, left);
  const namesType =
    kind === NodeKind.TypePattern || kind === NodeKind.DeclarationPattern || kind === NodeKind.RecursivePattern;
  return namesType ? matchedType(file, left) : UNKNOWN;
}

/** The type of the value once a pattern has matched it. */
export function matchedType(file: FileTypes, pattern: number): Type {
  const type = file.tree.typeChild(pattern);
  return type === NONE ? withoutNullable(patternInput(file, pattern)) : writtenType(file, type);
}

/** The member that a SubpatternName of a property pattern names. */
export function resolutionOfSubpattern(file: FileTypes, name: number): Resolution {
  const { tree } = file;
  const subpattern = tree.parent(name);
  let type = matchedType(file, tree.parent(tree.parent(subpattern)));
  for (let part = tree.firstChild(subpattern); part !== name; part = tree.nextSibling(part)) {
    type = withoutNullable(file.access(part, type, tree.nodeName(part)).outcome().type);
  }
  return file.access(name, type, tree.nodeName(name));
}

/** A `switch` statement converts its value if an operator of its type gives a number, a `char` or a string. */
function governingType({ types }: FileTypes, type: Type): Type {
  const { classes, hasUnknownBase } = types.supertypes(withoutNullable(type));
  const mayConvert = (owner: NamedType) =>
    types.mayHaveUnseenPart(owner.symbol) ||
    types.membersNamed(owner, "op_Implicit").some((operator) => mayGovern(withoutNullable(operator.type)));
  return !mayGovern(withoutNullable(type)) && (hasUnknownBase || classes.some(mayConvert)) ? UNKNOWN : type;
}

function mayGovern(type: Type): boolean {
  return isUnknown(type) || /^System\.(S?Byte|U?Int(16|32|64)|Char|String|Boolean)$/.test(nameOf(type));
}
