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
      source += `[${negation && "^"}${members.replace(/^\^/, "\\^")}]`;
    } else {
      source += WILDCARDS[token] ?? token.at(-1)!.replace(/\W/, "\\$&");
    }
  }
  return depth === 0 ? source : undefined;
}

/** A class such as `[z-a]` is no regular expression. */
function compile(source: string): RegExp | undefined {
  try {
    return new RegExp(source);
  } catch {
    return undefined;
  }
}
