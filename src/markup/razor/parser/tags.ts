import { branchesOf, textOf, type RazorBranch } from "../tree";
import { transition } from "./code";
import type { Cursor } from "./cursor";
import { textUpTo } from "./markup";

export interface StartTag {
  readonly name: string;
  /** It ends in `>`. The `<` of `a < b` starts a tag that does not. */
  readonly isClosed: boolean;
  readonly isSelfClosing: boolean;
  /** Its content is text, in which `<` starts no tag. */
  readonly holdsScript: boolean;
}

export function startTag(cursor: Cursor, isInCode: boolean): StartTag {
  let [isClosed, isSelfClosing] = [false, false];
  const tag = cursor.branch("start-tag", "text", () => {
    const start = cursor.position++;
    const name = tagName(cursor);
    if (cursor.peek(WHITESPACE)) while (!cursor.isAtEnd && !cursor.peek(END_OF_TAG)) attribute(cursor);
    else strayText(cursor);
    isSelfClosing = cursor.skipWord("/");
    isClosed = cursor.skipWord(">");
    if (isInCode && !isClosed) cursor.fail("a tag within code must end in `>`", start);
    return name;
  });
  const holdsScript = tag.name.toLowerCase() === "script" && !holdsHtml(cursor, tag);
  return { name: tag.name, isClosed, isSelfClosing, holdsScript };
}

export function endTag(cursor: Cursor, takesAnything: boolean): RazorBranch {
  return cursor.branch("end-tag", "text", () => {
    cursor.position += 2;
    const name = tagName(cursor);
    cursor.skip(takesAnything ? UP_TO_ANGLE : SPACES);
    cursor.skipWord(">");
    return name;
  });
}

export function isVoid(name: string): boolean {
  return VOID_ELEMENT.test(name);
}

function tagName(cursor: Cursor): string {
  const name = cursor.peek(TAG_NAME);
  cursor.leaf("name", name.length);
  return name;
}

/** In a component `@onclick` is a name. In a view it is code. */
function attribute(cursor: Cursor): void {
  cursor.skipWord("/");
  cursor.skip(WHITESPACE);
  if (cursor.isAt("@*")) return cursor.comment();
  const isEscaped = cursor.kind === "view" && cursor.isAt("@@");
  if (isEscaped) cursor.leaf("syntax", 1);
  else if (cursor.kind === "view" && cursor.char === "@") return transition(cursor);
  const name = cursor.peek(cursor.kind === "view" ? VIEW_ATTRIBUTE_NAME : COMPONENT_ATTRIBUTE_NAME);
  if (!name) return strayText(cursor);
  cursor.branch("attribute", "text", () => {
    cursor.leaf("name", name.length);
    if (cursor.skip(EQUALS)) attributeValue(cursor);
    return name;
  });
}

function attributeValue(cursor: Cursor): void {
  const quote = cursor.skip(OPENING_QUOTE) ? cursor.text[cursor.position - 1] : "";
  cursor.branch("value", "text", () => textUpTo(cursor, VALUE_ENDS[quote]));
  cursor.skipWord(quote);
}

/** What is no attribute, up to the next `<`, `/` or `>` outside quotes. */
function strayText(cursor: Cursor): void {
  for (textUpTo(cursor, STRAY_END); cursor.char === '"' || cursor.char === "'"; textUpTo(cursor, STRAY_END)) {
    const quote = cursor.text[cursor.position++];
    textUpTo(cursor, VALUE_ENDS[quote]);
    cursor.skipWord(quote);
  }
}

function holdsHtml({ text }: Cursor, tag: RazorBranch): boolean {
  const type = branchesOf(tag, "attribute").find(({ name }) => name.toLowerCase() === "type");
  const [value] = type ? branchesOf(type, "value") : [];
  return value !== undefined && textOf({ text }, value).trim().toLowerCase() === "text/html";
}

const WHITESPACE = /\s+/y;
const SPACES = /[ \t]*/y;
const UP_TO_ANGLE = /[^<>]*/y;
const END_OF_TAG = /\/?[<>]/y;
const STRAY_END = /[@<>/"']/g;
const EQUALS = /\s*=/y;
const OPENING_QUOTE = /\s*["']/y;
const VALUE_ENDS: Readonly<Record<string, RegExp>> = { '"': /[@"]/g, "'": /[@']/g, "": /[@"'<>=\s]|\/>/g };
const IN_ADDRESS = String.raw`(?<=[\p{L}\p{Nd}])@(?=[\p{L}\p{Nd}])`;
// The bounds keep the patterns from overflowing the stack. The rest of a longer name is read as another.
const TAG_NAME = new RegExp(String.raw`!?(?:[^\s<!/?[>\]="'@-]|-(?!-)|${IN_ADDRESS}){0,4096}`, "uy");
const VIEW_ATTRIBUTE_NAME = new RegExp(String.raw`(?!/)@?(?:[^\s=<>/@]|/(?!>)|${IN_ADDRESS}){0,4096}`, "uy");
const COMPONENT_ATTRIBUTE_NAME = /(?!\/)(?:[^\s=<>/]|\/(?!>)){0,4096}/y;
const VOID_ELEMENT = /^!?(area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/i;
