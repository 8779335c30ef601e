import { sliceOf, trimmed, XamlError, type Value } from "./document";

export const MAX_EXTENSION_DEPTH = 50;

/** `{Binding Total, Mode=OneWay}`. */
export interface Extension {
  readonly name: Value;
  /** A value is without its quotes, and may be an extension itself. */
  readonly arguments: readonly { readonly member: string | number; readonly value: Value }[];
}

/** `{}` at the start says that the braces after it are text. */
export function isExtension({ text }: Value): boolean {
  return text.startsWith("{") && !text.startsWith("{}");
}

const NAME = /\s*([^\s,{}]*)[\s,]*/y;
const MEMBER = /\s*(?:([\p{L}_][\p{L}\p{N}_.:]*)\s*=\s*)?/uy;

/** Throws a XamlError if it is not closed. */
export function parseExtension(value: Value): Extension {
  const { text } = value;
  NAME.lastIndex = 1;
  const [head, name] = NAME.exec(text)!;
  const nameStart = 1 + head.indexOf(name);
  const found: Extension["arguments"][number][] = [];
  let at = NAME.lastIndex;
  while (text[at] !== "}") {
    MEMBER.lastIndex = at;
    const member = MEMBER.exec(text)![1] ?? found.length;
    const start = MEMBER.lastIndex;
    at = endOfArgument(text, start);
    if (at >= text.length) throw new XamlError("a markup extension is not closed", value.offsetOf(0));
    found.push({ member, value: unquoted(trimmed(sliceOf(value, start, at))) });
    if (text[at] === ",") at++;
  }
  return { name: sliceOf(value, nameStart, nameStart + name.length), arguments: found };
}

/** The comma or brace after it. A quote counts only where a value starts: `StringFormat=It's {0}` has none. */
function endOfArgument(text: string, start: number): number {
  let [braces, brackets, startsValue] = [0, 0, true];
  let at = start;
  for (; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (startsValue && (character === "'" || character === '"')) at = endOfQuote(text, at);
    else if (character === "{") braces++;
    else if (character === "}" && braces-- === 0) break;
    else if (character === "(" || character === "[") brackets++;
    else if (character === ")" || character === "]") brackets--;
    else if (character === "," && braces === 0 && brackets <= 0) break;
    startsValue = (braces > 0 || brackets > 0) && /[\s=,(]/.test(character);
  }
  return at;
}

function endOfQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start]) at += text[at] === "\\" ? 2 : 1;
  return at;
}

function unquoted(value: Value): Value {
  const { text } = value;
  return text.length > 1 && /^['"]/.test(text) && text.endsWith(text[0]) ? sliceOf(value, 1, text.length - 1) : value;
}
