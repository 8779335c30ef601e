import type { Defines } from "./conditions";
import type { Directive } from "./directives";
import { errors, tokenCount, tokens } from "./lexer/buffers";
import { lex, LexMode, startLexer } from "./lexer/lexer";
import { names } from "./lexer/names";
import { directives } from "./lexer/preprocessor";
import { skipCode, SkipUntil } from "./lexer/skipping";
import { nodeCount, nodes, startParser } from "./parser/cursor";
import { parseCompilationUnit } from "./parser/namespaces";
import { offerTypesOf } from "./parser/reuse";
import { NodeField, TokenField } from "./storage";
import { SyntaxTree } from "./tree";

export interface ParseOptions {
  /** The preprocessor symbols. */
  defines?: Iterable<string>;
  /** Such as 7.3 or 14; the latest by default. It decides only whether `record`, `extension`... are keywords. */
  languageVersion?: number;
  /** Leaves out bodies, initializers and top-level statements, and most errors in them. */
  skipBodies?: boolean;
  /** A tree of a similar text, made with the same language version and `skipBodies`. It only saves time. */
  earlier?: SyntaxTree;
}

/** Never throws: what is wrong with the text is in the tree's `errors`. */
export function parse(text: string, options: ParseOptions = {}): SyntaxTree {
  const { defines, languageVersion = Infinity, skipBodies = false } = options;
  lex(text, defines instanceof Set ? defines : new Set(defines), skipBodies ? LexMode.SkipBodies : LexMode.Everything);
  startParser(languageVersion, skipBodies);
  offerTypesOf(options.earlier);
  parseCompilationUnit();
  return takeTree(text);
}

/** The directives that `parse` would find, at a fraction of its cost. */
export function scanDirectives(text: string, defines: Defines): readonly Directive[] {
  startLexer(text, defines);
  skipCode(0, SkipUntil.EndOfText);
  return directives;
}

/** Copies the finished parse out of the shared buffers. */
export function takeTree(text: string): SyntaxTree {
  const tokenWords = tokenCount * TokenField.Count;
  const nodeWords = nodeCount * NodeField.Count;
  // One allocation that nothing has to zero takes half the time of two calls of `slice`.
  const { buffer } = Buffer.allocUnsafeSlow((tokenWords + nodeWords) * Int32Array.BYTES_PER_ELEMENT);
  const ownTokens = new Int32Array(buffer, 0, tokenWords);
  const ownNodes = new Int32Array(buffer, ownTokens.byteLength, nodeWords);
  ownTokens.set(tokens.subarray(0, tokenWords));
  ownNodes.set(nodes.subarray(0, nodeWords));
  errors.sort((a, b) => a.offset - b.offset);
  return new SyntaxTree(text, ownTokens, ownNodes, names, directives, errors);
}
