/**
 * Whether a section's name covers a path, which starts with `/` at the folder of the `.editorconfig`. This is Roslyn's
 * dialect: `{cs}` is a choice of one, `a/**` + `/b` needs both of its slashes, and a malformed name covers nothing.
 */
export function sectionMatcher(name: string): (relativePath: string) => boolean {
  const ranges: number[][] = [];
  const body = translate(name, ranges);
  const pattern = body === undefined ? undefined : compile(`^${anchorOf(name)}${body}$`);
  return (relativePath) => {
    const numbers = pattern?.exec(relativePath)?.slice(1).map(Number);
    return numbers?.every((number, index) => ranges[index][0] <= number && number <= ranges[index][1]) ?? false;
  };
}

/** A section's name that covers just this path. */
export function escapeForSection(text: string): string {
  return text.replace(/[[\]{},*?#;\\]/g, "\\$&");
}

function anchorOf(name: string): string {
  return !name.includes("/") ? ".*/" : name.startsWith("/") ? "" : "/";
}

const TOKEN = /\{(-?\d+)\.\.(-?\d+)\}|\[(!?)((?:\\.|[^\\\]])*)\]|\\.|\*\*|./gs;
const WILDCARDS: Readonly<Record<string, string>> = {
  "**": ".*",
  "*": "[^/]*",
  "?": ".",
  "{": "(?:",
  ",": "|",
  "}": ")",
};

function translate(name: string, ranges: number[][]): string | undefined {
  let source = "";
  let depth = 0;
  for (const [token, from, to, negation, members] of name.matchAll(TOKEN)) {
    if (token === "[" || token === "\\" || (depth === 0 && (token === "," || token === "}"))) return undefined;
    depth += +(token === "{") - +(token === "}");
    if (from !== undefined) {
      ranges.push([Number(from), Number(to)].sort((a, b) => a - b));
      source += "(-?[0-9]+)";
    } else if (members !== undefined) {
      if (UNKNOWN_ESCAPE.test(members)) return undefined;
      source += `[${negation && "^"}${members.replace(/^\^/, "\\^").replace(/\\(.)/gs, escapeInClass)}]`;
    } else {
      source += WILDCARDS[token] ?? token.at(-1)!.replace(/\W/, "\\$&");
    }
  }
  return depth === 0 ? source : undefined;
}

/** Roslyn hands the escapes in a class to .NET's regular expressions, which reject a letter that they do not know. */
const UNKNOWN_ESCAPE =
  /^(?:[^\\]|\\.)*?\\(?![0-7abdefnrstvwDSW]|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|c[A-Za-z])[\p{L}\p{Nd}_]/su;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { a: "\\x07", e: "\\x1b" };
const UNICODE_ESCAPES: Readonly<Record<string, RegExp>> = {
  d: /\p{Nd}/u,
  D: /\P{Nd}/u,
  w: /[\p{L}\p{Mn}\p{Nd}\p{Pc}]/u,
  W: /[^\p{L}\p{Mn}\p{Nd}\p{Pc}]/u,
};

/** There `\a` is the bell, and `\w` takes in the letters of every script. */
function escapeInClass(escape: string, letter: string): string {
  const kind = UNICODE_ESCAPES[letter];
  if (!kind) return CONTROL_ESCAPES[letter] ?? escape;
  const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  return units
    .filter((unit) => kind.test(unit))
    .join("")
    .replace(/[\\\]^-]/g, "\\$&");
}

/** A class such as `[z-a]` is no regular expression. */
function compile(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}
