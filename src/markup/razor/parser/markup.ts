import { transition } from "./code";
import type { Cursor } from "./cursor";
import { OpenElements } from "./open-elements";
import { endTag, isVoid, startTag } from "./tags";

export function documentBody(cursor: Cursor): void {
  const open = new OpenElements(cursor);
  for (textUpTo(cursor, TAG); !cursor.isAtEnd; textUpTo(cursor, TAG)) markupNode(cursor, open, false);
}

/** At the `{` of a section. Braces in its text count, and those in its tags and scripts do not. */
export function sectionBody(cursor: Cursor): void {
  const start = cursor.position;
  cursor.leaf("syntax", 1);
  const open = new OpenElements(cursor);
  for (let depth = 1; ;) {
    textUpTo(cursor, TAG_OR_BRACE);
    const { char } = cursor;
    if (char === "") cursor.fail("the section is not closed with `}`", start);
    if (char === "<") markupNode(cursor, open, false);
    else if ((depth += char === "{" ? 1 : -1) === 0) return cursor.leaf("syntax", 1);
    else cursor.position++;
  }
}

/** At `<`, `@<` or `@:`. Code resumes after the element, or after the line. */
export function markupInCode(cursor: Cursor): void {
  if (cursor.isAt("@:")) {
    cursor.leaf("syntax", 2);
    return textUpTo(cursor, LINE_END);
  }
  if (cursor.char === "@") cursor.leaf("syntax", 1);
  const start = cursor.position;
  const open = new OpenElements(cursor);
  for (markupNode(cursor, open, true); !open.isEmpty; markupNode(cursor, open, true)) {
    textUpTo(cursor, TAG);
    if (cursor.isAtEnd) cursor.fail("an element within code must be closed", start);
  }
}

/** Reads text, and the code and comments within it. `stop` is a global pattern that also matches `@`. */
export function textUpTo(cursor: Cursor, stop: RegExp): void {
  for (cursor.skipTo(stop); cursor.char === "@"; cursor.skipTo(stop)) {
    if (isInAddress(cursor)) cursor.position++;
    else if (cursor.isAt("@*")) cursor.comment();
    else if (cursor.isAt("@@")) {
      cursor.leaf("syntax", 1);
      cursor.position++;
    } else transition(cursor);
  }
}

/** As in `help@shop.example`. */
function isInAddress(cursor: Cursor): boolean {
  return cursor.pending < cursor.position && cursor.peek(ADDRESS_SIGN) !== "";
}

/** At `<`. */
function markupNode(cursor: Cursor, open: OpenElements, isInCode: boolean): void {
  if (cursor.isAt("</")) {
    const start = cursor.position;
    const { name } = endTag(cursor, isInCode);
    if (!open.close(name) && isInCode) cursor.fail(`\`</${name}>\` has no start tag within its block`, start);
  } else if (isAtComment(cursor)) {
    cursor.branch("html-comment", "text", () => textThrough(cursor, "<!--", COMMENT_END));
  } else if (cursor.peek(CDATA)) textThrough(cursor, "<![", CDATA_END);
  else if (cursor.isAt("<?")) textThrough(cursor, "<?", INSTRUCTION_END);
  else if (cursor.peek(DECLARATION)) textThrough(cursor, "<!", TAG_END);
  else element(cursor, open, isInCode);
}

function element(cursor: Cursor, open: OpenElements, isInCode: boolean): void {
  const { name, isClosed, isSelfClosing, holdsScript } = startTag(cursor, isInCode);
  const index = cursor.nodes.length - 1;
  if (holdsScript) {
    textUpTo(cursor, SCRIPT_END);
    if (!cursor.isAtEnd) endTag(cursor, true);
    return cursor.wrap("element", index, name);
  }
  cursor.wrap("element", index, name);
  const isEmpty =
    isInCode && isVoid(name) && cursor.peek(NEXT_END_TAG).trim().toLowerCase() !== `</${name.toLowerCase()}`;
  if (!isSelfClosing && !isEmpty && (name !== "" || isClosed)) open.open(name, index);
}

function textThrough(cursor: Cursor, opener: string, end: RegExp): void {
  cursor.position += opener.length;
  textUpTo(cursor, end);
  if (!cursor.isAtEnd) cursor.position = cursor.text.indexOf(">", cursor.position) + 1;
}

/** What is no valid HTML comment ends at its first `>`. */
function isAtComment(cursor: Cursor): boolean {
  if (!cursor.peek(COMMENT_START)) return false;
  IN_COMMENT.lastIndex = cursor.position + 4;
  return IN_COMMENT.exec(cursor.text)?.[0] === "-->";
}

const TAG = /[@<]/g;
const TAG_OR_BRACE = /[@<{}]/g;
const TAG_END = /[@>]/g;
const LINE_END = /[@\r\n\u0085\u2028\u2029]/g;
const SCRIPT_END = /@|<\/script(?![^\s<!/?[>\]="'@])/gi;
const COMMENT_START = /<!--(?!-?>)/y;
const IN_COMMENT = /-->|--!>|<!--/g;
const COMMENT_END = /@|-->/g;
const CDATA = /<!\[cdata\[/iy;
const CDATA_END = /@|\]\]>/g;
const INSTRUCTION_END = /@|\?>/g;
/** `<!p>` is an element that opts out of tag helpers. */
const DECLARATION = /<!(?:doctype\b|--|(?![^\s<!/?[>\]="'@]))/iy;
const NEXT_END_TAG = /\s*<\/[\w!-]*/y;
const ADDRESS_SIGN = /(?<=[\p{L}\p{Nd}])@(?=[\p{L}\p{Nd}])/uy;
