import { NodeKind, NONE, parse, TokenKind, type Defines, type ParseError, type SyntaxTree } from "../syntax";

/** Bodies are skipped unless the file is broken, since the full parser recovers better. */
export function parseDeclarations(text: string, defines: Defines): SyntaxTree {
  const tree = parse(text, { defines, skipBodies: true });
  return tree.errors.length === 0 ? tree : parse(text, { defines });
}

/**
 * The first syntax error, if the parser passed over something that reads like a declaration. Other errors leave the
 * declarations whole, and are no reason to hold up the project's other files.
 */
export function errorHidingDeclaration(tree: SyntaxTree): ParseError | undefined {
  if (tree.errors.length === 0) return undefined;
  for (let token = 0; token + 2 < tree.tokenCount; token++) {
    if (!startsDeclaration(tree, token)) continue;
    const owner = tree.owner(token);
    if (owner === NONE || !DECLARATIONS.has(tree.kind(owner))) return tree.errors[0];
  }
  return undefined;
}

function startsDeclaration(tree: SyntaxTree, token: number): boolean {
  // `where T : class where U : ...` declares nothing.
  if (tree.tokenKind(token + 1) !== TokenKind.Identifier || tree.name(token + 1) === "where") return false;
  if (tree.tokenKind(token) !== TokenKind.Identifier) return KEYWORDS.has(tree.tokenKind(token));
  return tree.name(token) === "record" && tree.name(token + 1) !== "with";
}

const KEYWORDS = new Set([
  TokenKind.NamespaceKeyword,
  TokenKind.ClassKeyword,
  TokenKind.StructKeyword,
  TokenKind.InterfaceKeyword,
  TokenKind.EnumKeyword,
]);

const DECLARATIONS = new Set([
  NodeKind.Namespace,
  NodeKind.FileScopedNamespace,
  NodeKind.Class,
  NodeKind.Struct,
  NodeKind.Interface,
  NodeKind.Enum,
]);
