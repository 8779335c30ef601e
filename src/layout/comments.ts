import { endsWithLineBreak } from "./lines";
import type { Directive } from "./skeleton";
import { isCode, type Piece } from "./pieces";

export interface CommentRoles {
  /** The comments that belong to the file, and stay where they are. */
  readonly header: ReadonlySet<Piece>;
  /** The comments on lines of their own that travel with each directive. */
  readonly attached: ReadonlyMap<Directive, readonly Piece[]>;
}

const ABOUT_THE_FILE =
  /copyright|licen[cs]e|\(c\)|©|all rights reserved|SPDX|auto-?generated|ReSharper (disable|restore) (?!once)/i;
const ABOUT_THE_NEXT_LINE = /ReSharper disable once/;
const GIVES_A_REASON = /^\s*\/\/\s*(needed|required|for|used (by|for|in))\b/i;
const NAMES_A_LIST = /^\s*\/\/\s*(aliase?s?|imports?|usings?)\b/i;
/** As documentation tools mark a snippet: `// <name>` and `// </name>`. */
const SNIPPET_MARK = /^\s*\/\/\s*<(\/?)[\w-]+>\s*$/;
const COMMENTED_OUT_DIRECTIVE = /^\s*\/[/*]+\s*(global\s+)?using\s[^;]*;/;

export function findCommentRoles(text: string, pieces: readonly Piece[]): CommentRoles {
  const header = new Set<Piece>();
  const attached = new Map<Directive, Piece[]>();
  const attach = (directive: Directive, comments: Piece[]) =>
    attached.set(directive, [...(attached.get(directive) ?? []), ...comments]);
  const firstToken = pieces.find((piece) => isCode(piece) || piece.directive)?.index ?? pieces.length;

  const firstLine = pieces.find(({ kind, hashLine }) => kind !== "blank" && hashLine?.kind !== "shebang");
  for (const block of commentBlocks(text, pieces)) {
    const previous: Piece | undefined = pieces[block[0].index - 1];
    const next: Piece | undefined = pieces[block.at(-1)!.index + 1];
    const onTop = block[0].index < firstToken;
    const headerLength = onTop ? countHeaderLines(text, block, next, block[0] === firstLine) : 0;
    for (const comment of block.slice(0, headerLength)) header.add(comment);
    const rest = block.slice(headerLength);
    if (rest.length === 0) continue;
    if (next?.directive) attach(next.directive, rest);
    else if (previous?.directive) attach(previous.directive, trailingComments(text, rest, next));
  }
  return { header, attached };
}

export function isDocComment(text: string, comment: Piece): boolean {
  return /^\s*(\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(sourceOf(text, comment));
}

/** Whether a comment above a directive is about that one, and no heading of the list. */
export function isAboutOneDirective(text: string, comment: Piece): boolean {
  const source = sourceOf(text, comment);
  return ABOUT_THE_NEXT_LINE.test(source) || GIVES_A_REASON.test(source) || isDocComment(text, comment);
}

export function endsSnippet(text: string, comment: Piece): boolean {
  return SNIPPET_MARK.exec(sourceOf(text, comment))?.[1] === "/";
}

/** Such as `// Framework imports`. Any other comment above a file's directives may be a part of its header. */
export function namesDirectives(text: string, comment: Piece): boolean {
  return /^\s*\/\/.*\b(usings|imports?|aliases|using directives)\b/i.test(sourceOf(text, comment));
}

export function isAboutFile(text: string, comment: Piece): boolean {
  return ABOUT_THE_FILE.test(sourceOf(text, comment));
}

function sourceOf(text: string, piece: Piece): string {
  return text.slice(piece.start, piece.end);
}

/** Comments that touch. A `/* *\/` header ends its block, since what follows it is about something else. */
function commentBlocks(text: string, pieces: readonly Piece[]): Piece[][] {
  const blocks: Piece[][] = [];
  let continues = false;
  for (const piece of pieces) {
    if (piece.kind !== "comment") {
      continues = false;
      continue;
    }
    if (continues) blocks.at(-1)!.push(piece);
    else blocks.push([piece]);
    const source = sourceOf(text, piece);
    continues = !(/\n.*\*\/\s*$/.test(source) && ABOUT_THE_FILE.test(source));
  }
  return blocks;
}

function countHeaderLines(text: string, block: Piece[], next: Piece | undefined, opensFile: boolean): number {
  const sources = block.map((comment) => sourceOf(text, comment));
  const lastAboutFile = sources.findLastIndex((source) => ABOUT_THE_FILE.test(source));
  if (lastAboutFile < 0 && !opensFile) return 0;
  const isAboutDirectives = GIVES_A_REASON.test(sources[0]) || NAMES_A_LIST.test(sources[0]);
  if (lastAboutFile < 0 && next?.directive && block.length === 1 && isAboutDirectives) return 0;
  if (!next || !(next.directive || isCode(next))) return block.length;

  const isHeaderDoc = lastAboutFile >= 0 && isDocComment(text, block[lastAboutFile]);
  const belongsToNext = (index: number) =>
    (next.directive !== undefined && !endsWithLineBreak(sources[index])) ||
    ABOUT_THE_NEXT_LINE.test(sources[index]) ||
    COMMENTED_OUT_DIRECTIVE.test(sources[index]) ||
    SNIPPET_MARK.exec(sources[index])?.[1] === "" ||
    (isCode(next) && !isHeaderDoc && isDocComment(text, block[index]));
  let length = block.length;
  while (length > lastAboutFile + 1 && belongsToNext(length - 1)) length--;
  return length;
}

/** Of the comments right under a directive, those that are about it rather than about what follows. */
function trailingComments(text: string, block: Piece[], next: Piece | undefined): Piece[] {
  const standsApart = next?.kind === "blank";
  const end = block.findIndex((comment) => {
    const source = sourceOf(text, comment);
    if (COMMENTED_OUT_DIRECTIVE.test(source) || endsSnippet(text, comment)) return false;
    return !standsApart || isDocComment(text, comment) || ABOUT_THE_FILE.test(source);
  });
  return end < 0 ? block : block.slice(0, end);
}
