import type { RazorKind } from "../tree";
import { balance, codeBlock } from "./code";
import { isAtLineStart, REST_OF_LINE, skipSpaces, skipString, skipTrivia, WORD } from "./csharp-tokens";
import type { Cursor } from "./cursor";
import { sectionBody } from "./markup";

/** Reads one argument, and says whether there was one. */
type Argument = (cursor: Cursor) => boolean;

interface Grammar {
  readonly required: readonly Argument[];
  readonly optional?: Argument;
  readonly body?: (cursor: Cursor) => void;
  readonly onlyIn?: RazorKind;
}

const GRAMMARS: ReadonlyMap<string, Grammar> = new Map<string, Grammar>([
  ["addTagHelper", { required: [restOfLine] }],
  ["attribute", { required: [attributeList] }],
  ["code", { required: [], body: codeBlock, onlyIn: "component" }],
  ["functions", { required: [], body: codeBlock }],
  ["implements", { required: [typeName] }],
  ["inherits", { required: [typeName] }],
  ["inject", { required: [typeName, identifier] }],
  ["layout", { required: [typeName], onlyIn: "component" }],
  ["model", { required: [typeName], onlyIn: "view" }],
  ["namespace", { required: [dottedName] }],
  ["page", { required: [], optional: skipString }],
  ["preservewhitespace", { required: [identifier], onlyIn: "component" }],
  ["removeTagHelper", { required: [restOfLine] }],
  ["rendermode", { required: [renderMode], onlyIn: "component" }],
  ["section", { required: [identifier], body: sectionBody, onlyIn: "view" }],
  ["tagHelperPrefix", { required: [restOfLine] }],
  ["typeparam", { required: [identifier], optional: constraint, onlyIn: "component" }],
]);

/** At the `@` before `keyword`. */
export function tryDirective(cursor: Cursor, keyword: string): boolean {
  if (keyword === "using") return cursor.peek(USING_STATEMENT) === "" && usingDirective(cursor);
  const grammar = GRAMMARS.get(keyword);
  if (!grammar || (grammar.onlyIn ?? cursor.kind) !== cursor.kind) return false;
  const { required, optional, body } = grammar;
  const start = cursor.position;
  if (!isAtLineStart(cursor)) cursor.fail(`\`@${keyword}\` must stand at the start of a line`);
  cursor.branch("directive", "syntax", () => {
    cursor.position += 1 + keyword.length;
    for (const read of required) if (!argument(cursor, read)) cursor.fail(`\`@${keyword}\` is incomplete`, start);
    if (optional) argument(cursor, optional);
    if (body) {
      skipTrivia(cursor);
      if (cursor.char !== "{") cursor.fail(`\`@${keyword}\` needs a block`, start);
      cursor.branch("body", body === codeBlock ? "code" : "text", () => body(cursor));
    } else {
      skipSpaces(cursor);
      if (cursor.skipWord(";")) skipSpaces(cursor);
    }
    return keyword;
  });
  return true;
}

/** Its one argument is all that follows the keyword, as in `static A.B` and `A = B`. The rest of the line is markup. */
function usingDirective(cursor: Cursor): true {
  const start = cursor.position;
  cursor.branch("directive", "syntax", () => {
    cursor.position += "@using".length;
    if (!argument(cursor, usingTarget)) cursor.fail("`@using` is incomplete", start);
    cursor.skipWord(";");
    return "using";
  });
  return true;
}

function usingTarget(cursor: Cursor): boolean {
  if (cursor.peek(WORD) === "static" && cursor.skip(WORD)) skipSpaces(cursor);
  if (!typeName(cursor)) return false;
  if (!cursor.skip(ALIAS_SIGN)) return true;
  skipTrivia(cursor);
  return typeName(cursor);
}

function argument(cursor: Cursor, read: Argument): boolean {
  skipSpaces(cursor);
  if (read === renderMode && cursor.isAt("@(")) cursor.position++;
  let isFound = false;
  cursor.leafOf("code", () => (isFound = read(cursor)));
  return isFound;
}

function typeName(cursor: Cursor): boolean {
  if (cursor.char === "(") skipBrackets(cursor, "(", ")");
  else {
    do {
      if (!cursor.skip(WORD)) return false;
      if (cursor.char === "<") skipBrackets(cursor, "<", ">");
    } while (cursor.skipWord(".") || cursor.skipWord("::"));
  }
  while (cursor.skip(TYPE_SUFFIX));
  return true;
}

function skipBrackets(cursor: Cursor, opener: string, closer: string): void {
  const start = cursor.position;
  let depth = 0;
  do {
    if (cursor.isAtEnd) cursor.fail(`\`${opener}\` is not closed with \`${closer}\``, start);
    depth += cursor.char === opener ? 1 : cursor.char === closer ? -1 : 0;
    cursor.position++;
  } while (depth > 0);
}

function identifier(cursor: Cursor): boolean {
  return cursor.skip(WORD);
}

function dottedName(cursor: Cursor): boolean {
  do if (!cursor.skip(WORD)) return false;
  while (cursor.skipWord("."));
  return true;
}

function attributeList(cursor: Cursor): boolean {
  if (cursor.char !== "[") return false;
  plainBrackets(cursor);
  return true;
}

function renderMode(cursor: Cursor): boolean {
  if (cursor.char !== "(") return dottedName(cursor);
  plainBrackets(cursor);
  return true;
}

/** An argument is one leaf. */
function plainBrackets(cursor: Cursor): void {
  const { pending } = cursor;
  balance(cursor);
  if (cursor.pending !== pending) cursor.fail("a directive's argument holds Razor syntax", pending);
}

function constraint(cursor: Cursor): boolean {
  return cursor.skip(CONSTRAINT);
}

function restOfLine(cursor: Cursor): boolean {
  const value = cursor.peek(REST_OF_LINE).trimEnd();
  cursor.position += value.length;
  return value !== "";
}

const USING_STATEMENT = /@using[ \t]*\(/y;
const ALIAS_SIGN = /\s*=/y;
const TYPE_SUFFIX = /[ \t]*(?:\?|\[[ ,]*\])/y;
const CONSTRAINT = /where[ \t](?:[^\r\n;/]|\/(?!\/))*/y;
