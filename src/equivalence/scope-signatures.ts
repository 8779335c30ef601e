import { nestingOf, type Level } from "../binding/nesting";
import { remember } from "../collections";
import { Attachment, LiveState, Modifier, NONE, TokenKind, type SyntaxTree } from "../syntax";

const signaturesByTree = new Attachment<SyntaxTree, Map<Level, string>>();

/** Equal for two levels of one namespace whose code sees the same directives, whatever those turn out to mean. */
export function signatureOf(tree: SyntaxTree, level: Level | undefined): string {
  if (!level) return "";
  return remember(signaturesByTree.get(tree) ?? signaturesByTree.set(tree, new Map()), level, () => {
    const own = [...new Set(directiveTexts(tree, level)), ...level.externAliases].sort();
    return signatureOf(tree, level.parent) + (own.length > 0 ? `${level.namespace} {${own.join("")}}` : "");
  });
}

/** Whether two trees have the same directives in the same namespaces, and the second repeats no more than the first. */
export function haveSameDirectives(before: SyntaxTree, after: SyntaxTree): boolean {
  if (hasUsingsOnTop(before) !== hasUsingsOnTop(after)) return false;
  const [old, now] = [before, after].map((tree) => {
    const { levels } = nestingOf(tree);
    const distinct = [...new Set(levels.map((level) => signatureOf(tree, level)))].sort().join("\n");
    return { distinct, count: levels.reduce((count, level) => count + level.usings.length, 0) };
  });
  return old.distinct === now.distinct && now.count <= old.count;
}

/** A directive's tokens, and the `#nullable` state where that can reach its uses. */
export function directiveText(tree: SyntaxTree, level: Level, directive: number): string {
  // At the top of a file a name starts from the global namespace anyway, unless it is an extern alias.
  const isRooted = !level.parent && level.externAliases.length === 0;
  let text = "";
  for (let token = tree.firstToken(directive); token <= tree.lastToken(directive); token++) {
    const name = tree.name(token);
    if (isRooted && name === "global" && tree.tokenKind(token + 1) === TokenKind.ColonColon) token++;
    else text += `${name} `;
  }
  const namesType = tree.token(directive) !== NONE || tree.hasModifier(directive, Modifier.Static);
  return namesType ? text + LiveState.at(tree, tree.start(directive)).annotations : text;
}

function hasUsingsOnTop(tree: SyntaxTree): boolean {
  return nestingOf(tree).levels[0].usings.length > 0;
}

function directiveTexts(tree: SyntaxTree, level: Level): string[] {
  return level.usings.map((directive) => directiveText(tree, level, directive));
}
