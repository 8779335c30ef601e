import type { Directive, DirectiveKind } from "./directives";
import type { SyntaxTree } from "./tree";

/** The keys of a `Setting` that are no warning's code. */
export const EVERY_WARNING = "*";
export const ANNOTATIONS = "annotations";
export const NULLABLE_WARNINGS = "warnings";

/** `#pragma warning disable 105, CS0618` sets the keys CS0105 and CS0618 to the word `disable`. */
export interface Setting {
  readonly word: string;
  readonly keys: readonly string[];
}

const PRAGMA_WARNING = /^warning\s+(disable|restore)\b([^/]*)/;
const NULLABLE = /^(enable|disable|restore)\b\s*(annotations|warnings)?/;

/** What a `#pragma warning` or `#nullable` line sets. */
export function settingOf(line: Directive): Setting | undefined {
  if (line.kind === "nullable") {
    const match = NULLABLE.exec(line.argument);
    return match ? { word: match[1], keys: match[2] ? [match[2]] : [ANNOTATIONS, NULLABLE_WARNINGS] } : undefined;
  }
  const match = line.kind === "pragma" && PRAGMA_WARNING.exec(line.argument);
  if (!match) return undefined;
  const codes = match[2].split(/[\s,]+/).filter(Boolean);
  return { word: match[1], keys: codes.length > 0 ? codes.map(normalCode) : [EVERY_WARNING] };
}

export function isWarningKey(key: string): boolean {
  return key !== ANNOTATIONS && key !== NULLABLE_WARNINGS;
}

/** Whether a line of this kind changes how the compiler treats the live code after it. */
// prettier-ignore
export const SETS_STATE: Readonly<Record<DirectiveKind, boolean>> = {
  pragma: true, nullable: true, line: true,
  if: false, elif: false, else: false, endif: false, define: false, undef: false,
  region: false, endregion: false, error: false, warning: false, shebang: false, ignored: false, bad: false,
};

/** What the `#pragma`, `#nullable` and `#line` lines of one build have set so far. */
export class LiveState {
  /** What the project's own settings decide is left out. */
  private readonly words = new Map<string, string>();
  private lineMapping = "default";

  /** In generated code nullable checks start switched off, so `#nullable restore` is not as if nothing had been set. */
  constructor(isGenerated = false) {
    if (isGenerated) for (const key of [ANNOTATIONS, NULLABLE_WARNINGS]) this.words.set(key, "unset");
  }

  static at(tree: SyntaxTree, offset: number): LiveState {
    const state = new LiveState();
    for (const line of tree.directives) {
      if (line.start >= offset) break;
      if (line.live) state.apply(line);
    }
    return state;
  }

  apply(line: Directive): void {
    if (line.kind === "line") this.lineMapping = line.argument.replace(/\s*\/\/[^"]*$/, "").replace(/\s+/g, " ");
    const setting = settingOf(line);
    if (!setting) return;
    const { words } = this;
    for (const key of setting.keys) {
      if (key === EVERY_WARNING) for (const code of [...words.keys()].filter(isWarningKey)) words.delete(code);
      const inherited = (isWarningKey(key) && words.get(EVERY_WARNING)) || "restore";
      if (setting.word === inherited) words.delete(key);
      else words.set(key, setting.word);
    }
  }

  /** "enable", "disable", or "" for the project's setting. */
  get annotations(): string {
    return this.words.get(ANNOTATIONS) ?? "";
  }

  silences(code: string): boolean {
    return (this.words.get(code) ?? this.words.get(EVERY_WARNING)) === "disable";
  }

  /** The warnings that are switched off, or EVERY_WARNING. */
  get silenced(): string[] {
    return [...this.words.keys()].filter((key) => isWarningKey(key) && this.silences(key));
  }

  /** Equal for equal states. */
  get key(): string {
    return [this.lineMapping, ...[...this.words].sort()].join(";");
  }
}

function normalCode(code: string): string {
  return /^\d+$/.test(code) ? `CS${code.padStart(4, "0")}` : code;
}
