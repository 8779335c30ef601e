/** What a Razor component declares, leaving its markup aside. */
export interface RazorFile {
  /** Each directive's name and the rest of its line. */
  readonly directives: readonly (readonly [name: string, value: string])[];
  /** The members in its `@code` blocks. */
  readonly code: string;
}

const PART =
  /@\*[^]*?(?:\*@|$(?![^]))|(?<![\w@])@(?<block>code|functions)\s*\{|^[ \t]*@(?<name>using|namespace|inherits|implements|inject|typeparam)[ \t]+(?<value>.*)/gm;

/** `@using` also starts a statement. */
const USING_DIRECTIVE = /^(static\s+[^=]+|[^\s=(]+\s*=.+|[^\s=(]+)$/;

export function readRazorFile(text: string): RazorFile {
  const directives: [string, string][] = [];
  const blocks: string[] = [];
  const parts = new RegExp(PART);
  for (let match = parts.exec(text); match; match = parts.exec(text)) {
    const { block, name, value = "" } = match.groups ?? {};
    const written = value.split(/;|@\*|\/\//)[0].trim();
    if (name && (name !== "using" || USING_DIRECTIVE.test(written))) directives.push([name, written]);
    if (!block) continue;
    const end = closingBrace(text, parts.lastIndex);
    blocks.push(text.slice(parts.lastIndex, end));
    parts.lastIndex = end;
  }
  return { directives, code: blocks.join("\n") };
}

/** Braces, and the comments and literals in which one does not count. */
const CODE_PART =
  /[{}]|\/\/.*|\/\*[^]*?(?:\*\/|$)|("{3,})[^]*?(?:\1|$)|@\$?"(?:[^"]|"")*"?|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)'/g;

function closingBrace(text: string, start: number): number {
  const parts = new RegExp(CODE_PART);
  parts.lastIndex = start;
  let depth = 1;
  for (let match = parts.exec(text); match; match = parts.exec(text)) {
    if (match[0] === "{") depth++;
    else if (match[0] === "}" && --depth === 0) return match.index;
  }
  return text.length;
}
