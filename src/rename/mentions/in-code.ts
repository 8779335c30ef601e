import { enclosing, lastNameOf } from "../../binding/positions";
import { append } from "../../collections";
import { NONE, NodeKind, TokenKind, triviaBefore, type SyntaxTree } from "../../syntax";
import type { Edit } from "../../text";
import { changedNamesIn, type Mention } from "./dotted-text";
import type { Mentions } from "./mentions";

/** Attributes whose strings name code, and which the build itself reads. */
const FOLLOWING_ATTRIBUTES = /^((Unconditional)?SuppressMessage|XmlnsDefinition)(Attribute)?$/;
/** Attributes and calls whose strings name assemblies, products, addresses or folders. */
const NAMING_NO_CODE =
  /^(InternalsVisibleTo|Assembly[A-Z]\w+|\w*Assembly(Name)?|RootNamespace|XmlnsPrefix|UserSecretsId|Path|Directory|File)(Attribute)?$/;
/** Their methods' names say too little. */
const CALLS_KNOWN_BY_CLASS = /\b(Assembly(?=\.Load$)|Path|Directory|File(?=\.(?:Exists|Delete|Open|Read)))\.\w+$/;

/** The edits within the strings and comments of C# code. Whatever needs the user's word is reported instead. */
export function editsInText(
  path: string,
  trees: readonly SyntaxTree[],
  isGenerated: boolean,
  mentions: Mentions,
): Edit[] {
  const { text } = trees[0];
  const edits = new Map<number, Edit[]>();
  const inComments = new Map<number, Mention>();
  for (const tree of trees) {
    for (let token = 0; token < tree.tokenCount; token++) {
      const kind = tree.tokenKind(token);
      const isString = kind === TokenKind.StringLiteral || kind === TokenKind.InterpolatedText;
      if (!isString || edits.has(tree.tokenStart(token))) continue;
      edits.set(tree.tokenStart(token), editsInString(path, tree, token, isGenerated, mentions));
    }
  }
  for (const mention of changedNamesAround(trees, mentions)) {
    const before = text.slice(text.lastIndexOf("\n", mention.start) + 1, mention.start);
    // The compiler copies an id such as `T:Shop.Cart` without looking at it.
    if (/\bcref\s*=\s*["'][A-Z]:[^"']*$/.test(before)) append(edits, -1, mention);
    else if (!/\bcref\s*=\s*["'][^"']*$/.test(before)) inComments.set(mention.start, mention);
  }
  mentions.list(path, [...inComments.values()], "a comment");
  return [...edits.values()].flat().map(({ start, end, text }) => ({ start, end, text }));
}

/** Those in comments, and in text that no build compiles. */
function changedNamesAround(trees: readonly SyntaxTree[], mentions: Mentions): Mention[] {
  const [first] = trees;
  const found: Mention[] = [];
  for (let token = 0; token < first.tokenCount; token++) {
    const gap = first.tokenStart(token) - (token === 0 ? 0 : first.tokenEnd(token - 1));
    if (gap < 3 || !/\S/.test(first.text.slice(first.tokenStart(token) - gap, first.tokenStart(token)))) continue;
    for (const { kind, start, end } of triviaBefore(first, token)) {
      if (kind === "whitespace" || kind === "newline") continue;
      const isNoToken = ({ start: at }: Mention) => trees.every((tree) => tree.tokenStart(tree.tokenAt(at)) > at);
      found.push(...mentions.find(first.text, start, end).filter(isNoToken));
    }
  }
  return found;
}

function editsInString(
  path: string,
  tree: SyntaxTree,
  token: number,
  isGenerated: boolean,
  mentions: Mentions,
): Edit[] {
  const { text } = tree;
  const [start, end] = [tree.tokenStart(token), tree.tokenEnd(token)];
  const opening = /^@?"+/.exec(text.slice(start, end))?.[0].length ?? 0;
  const value = {
    start: start + opening,
    end: end - (/"+(u8)?$/i.exec(text.slice(start + opening, end))?.[0].length ?? 0),
  };
  const written = text.slice(value.start, value.end);
  if (written.length === 0) return [];
  const { callee, position } = callAround(tree, token);

  const { resources } = mentions;
  const resource = resources.newNameOf(written);
  const namesResource = /Resource/.test(callee) || mentions.names.knownStartOf(written.split("."))?.from !== written;
  if (resource !== undefined && namesResource) return resource === written ? [] : [{ ...value, text: resource }];
  if (/^RootNamespace(Attribute)?$/.test(callee)) return rootEdit(value, written, resources.newRootFor(path, written));
  if (FOLLOWING_ATTRIBUTES.test(callee)) {
    const isName = callee.startsWith("Xmlns")
      ? position === 1
      : /\bTarget\s*=\s*$/.test(text.slice(Math.max(0, start - 40), start));
    return isName ? changedNamesIn(text, value.start, value.end, mentions.names) : [];
  }
  const prefix = resources.newPrefixFor(written);
  if (prefix !== undefined && !mentions.names.isNamespace(written.replace(/\.$/, ""))) {
    return prefix === written
      ? []
      : mentions.hold(path, text, { ...value, text: prefix }, "a string that starts a resource's name");
  }
  return mentions.find(text, value.start, value.end).flatMap((mention) => {
    const namesAssembly = mentions.isAssembly(mention.whole) || mention.known.types.length === 0;
    if (namesAssembly && NAMING_NO_CODE.test(callee)) return [];
    return isGenerated ? mention : mentions.hold(path, text, mention, "a string", mention);
  });
}

function rootEdit(value: { start: number; end: number }, written: string, root: string): Edit[] {
  return root === written ? [] : [{ ...value, text: root }];
}

/** The name of the method, class or attribute that takes a token as an argument, and which argument it is. */
function callAround(tree: SyntaxTree, token: number): { callee: string; position: number } {
  const argument = enclosing(tree, tree.owner(token), (kind) => kind === NodeKind.Argument || kind === NodeKind.Block);
  if (argument === NONE || tree.kind(argument) !== NodeKind.Argument) return { callee: "", position: -1 };
  const list = tree.parent(argument);
  const callee = tree.firstChild(tree.parent(list));
  const name = lastNameOf(tree, callee);
  const [, owner] = CALLS_KNOWN_BY_CLASS.exec(tree.nodeText(callee)) ?? [];
  return {
    callee: owner ?? (name === NONE ? "" : tree.nodeName(name)),
    position: tree.children(list).indexOf(argument),
  };
}
