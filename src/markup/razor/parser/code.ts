import { isAtString, skipSpaces, skipToken, skipTrivia, WORD } from "./csharp-tokens";
import type { Cursor } from "./cursor";
import { tryDirective } from "./directives";
import { markupInCode } from "./markup";

/** At an `@` that leaves the markup. */
export function transition(cursor: Cursor): void {
  const next = cursor.text.charAt(cursor.position + 1);
  const word = cursor.peek(WORD, cursor.position + 1);
  if (tryDirective(cursor, word)) return;
  const isControlFlow = CONTROL_FLOW.has(word) || cursor.peek(AWAIT_FOREACH) !== "";
  cursor.branch(next === "{" || isControlFlow ? "statement" : "expression", "code", () => {
    cursor.leaf("syntax", 1);
    if (next === "{") codeBlock(cursor);
    else if (next === "(") balance(cursor);
    else if (isControlFlow) controlFlow(cursor, word);
    else if (word) implicitExpression(cursor);
    else cursor.fail("`@` must be followed by a name, `(` or `{`; write `@@` for the sign itself", cursor.position - 1);
  });
}

/** At a `{` that is Razor's own. */
export function codeBlock(cursor: Cursor): void {
  const start = cursor.position;
  cursor.leaf("syntax", 1);
  statements(cursor, start);
  cursor.leaf("syntax", 1);
}

/** `@user?.Orders[0].Total()` goes on as far as it can without a space. */
function implicitExpression(cursor: Cursor): void {
  if (cursor.peek(WORD) === "await") {
    cursor.skip(WORD);
    skipSpaces(cursor);
  }
  cursor.skip(WORD);
  for (;;) {
    cursor.skip(BEFORE_ACCESS);
    if (cursor.char === "(" || cursor.char === "[") balance(cursor);
    else if (cursor.skip(DOT)) cursor.skip(WORD);
    else return;
  }
}

/** Up to the `}` that closes the block at `start`. */
function statements(cursor: Cursor, start: number): void {
  for (skipTrivia(cursor); cursor.char !== "}"; skipTrivia(cursor)) {
    if (cursor.isAtEnd) cursor.fail("the block is not closed with `}`", start);
    statement(cursor);
  }
}

/** Only here does `<` start markup, and `@` an expression that is written out. */
function statement(cursor: Cursor): void {
  skipTriviaAndComments(cursor);
  const start = cursor.position;
  const word = cursor.peek(WORD);
  if (cursor.char === "<" || cursor.isAt("@:")) cursor.branch("markup", "text", () => markupInCode(cursor));
  else if (cursor.skipWord("{")) {
    cursor.nested(() => statements(cursor, start));
    cursor.position++;
  } else if (cursor.char === "@" && !isAtString(cursor) && !cursor.isAt("@@") && !cursor.isAt("@<")) transition(cursor);
  else if (word === "case" || cursor.peek(DEFAULT_LABEL)) caseLabel(cursor);
  else if (word === "await") cursor.skip(WORD);
  else if (CONTROL_FLOW.has(word) && (word !== "using" || cursor.peek(USING_STATEMENT))) {
    cursor.nested(() => controlFlow(cursor, word));
  } else plainStatement(cursor);
}

function controlFlow(cursor: Cursor, keyword: string): void {
  if (keyword === "await") {
    cursor.skip(WORD);
    skipSpaces(cursor);
  }
  clause(cursor, keyword !== "try" && keyword !== "do");
  if (keyword === "if") elseClauses(cursor);
  else if (keyword === "try") {
    while (continuesWith(cursor, "catch")) clause(cursor, true);
    if (continuesWith(cursor, "finally")) clause(cursor, false);
  } else if (keyword === "do" && continuesWith(cursor, "while")) {
    cursor.skip(WORD);
    condition(cursor);
    cursor.skipWord(";");
  }
}

function elseClauses(cursor: Cursor): void {
  while (continuesWith(cursor, "else")) {
    cursor.skip(WORD);
    skipTrivia(cursor);
    if (cursor.peek(WORD) !== "if") return statement(cursor);
    clause(cursor, true);
  }
}

/** A keyword, any condition and filter, and a statement. */
function clause(cursor: Cursor, mayHaveCondition: boolean): void {
  const isCatch = cursor.peek(WORD) === "catch";
  cursor.skip(WORD);
  if (mayHaveCondition) condition(cursor);
  if (isCatch && continuesWith(cursor, "when") && cursor.skip(WORD)) condition(cursor);
  statement(cursor);
}

function condition(cursor: Cursor): void {
  skipTrivia(cursor);
  if (cursor.char === "(") balance(cursor);
}

/** Moves on only if the keyword follows. Otherwise what follows may be markup, where `/*` means nothing. */
function continuesWith(cursor: Cursor, keyword: string): boolean {
  if (cursor.peek(WORD, cursor.lookahead.endOfTrivia(cursor.position)) !== keyword) return false;
  skipTriviaAndComments(cursor);
  return cursor.peek(WORD) === keyword;
}

function caseLabel(cursor: Cursor): void {
  const start = cursor.position;
  while (cursor.skipWord("::") || !cursor.skipWord(":")) {
    if (cursor.isAtEnd) cursor.fail("the label does not end in `:`", start);
    if (cursor.char in CLOSERS) balance(cursor);
    else skipToken(cursor);
  }
}

/** Ends after a `;`, or before a brace: `class A { .. }` and `new A { .. }` are read as blocks. */
function plainStatement(cursor: Cursor): void {
  let isInSwitch = false;
  while (!cursor.isAtEnd && cursor.char !== "}" && !cursor.skipWord(";")) {
    const { char } = cursor;
    if (char === "{" && !isInSwitch) return;
    // The arms of a `switch` expression may start with `<`.
    if (char === "s" || char === "{") isInSwitch = char === "s" && (isInSwitch || cursor.peek(WORD) === "switch");
    if (char in CLOSERS) balance(cursor);
    else token(cursor);
  }
}

/** From an opening bracket to past its partner. */
export function balance(cursor: Cursor): void {
  const start = cursor.position;
  const opener = cursor.char;
  const closer = CLOSERS[opener];
  let depth = 0;
  do {
    if (cursor.isAtEnd) cursor.fail(`\`${opener}\` is not closed with \`${closer}\``, start);
    if (cursor.char === opener) depth++;
    else if (cursor.char === closer) depth--;
    token(cursor);
  } while (depth > 0);
}

function token(cursor: Cursor): void {
  if (cursor.char !== "@") skipToken(cursor);
  else if (cursor.isAt("@*")) cursor.comment();
  else if (cursor.isAt("@<") || cursor.isAt("@:")) cursor.branch("template", "text", () => markupInCode(cursor));
  else {
    if (cursor.isAt("@@")) cursor.leaf("syntax", 1);
    if (isAtString(cursor)) return skipToken(cursor);
    cursor.position++;
    cursor.skip(WORD);
  }
}

function skipTriviaAndComments(cursor: Cursor): void {
  for (skipTrivia(cursor); cursor.isAt("@*"); skipTrivia(cursor)) cursor.comment();
}

const CONTROL_FLOW = new Set(["if", "for", "foreach", "while", "do", "switch", "try", "lock", "using"]);
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const AWAIT_FOREACH = /@await[ \t]+foreach\b/y;
const USING_STATEMENT = /using\s*\(/y;
const DEFAULT_LABEL = /default\s*:/y;
/** The `!` and `?` of `a!.b`, `a!?.b`, `a?[0]`. In `@name!` and `@name?` they are text. */
const BEFORE_ACCESS = /!?\?(?=\[|\.[\p{L}_])|!(?=[([]|\.[\p{L}_])/uy;
const DOT = /\.(?=[\p{L}\p{Nl}_])/uy;
