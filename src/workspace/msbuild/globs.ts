import path from "node:path";
import { remember } from "../../collections";
import { WorkspaceError } from "../errors";
import { type Files, MAKE_LISTABLE } from "../disk/files";
import { MAX_PATTERN_LENGTH, MAX_WILDCARDS } from "../disk/limits";
import { childOf, isSharedFolder, resolveWritten, withSlashes } from "../disk/paths";
import { unescape } from "./expression";

/** An MSBuild wildcard pattern, which knows only `*`, `?` and `**`, and ignores letter case. */
export interface Glob {
  /** The folder before the first wildcard. */
  readonly base: string;
  /** How many folders deep below the base it can match. */
  readonly depth: number;
  /** Takes an absolute path. */
  matches(file: string): boolean;
}

export interface Expansion {
  /** Absolute paths. */
  readonly files: readonly string[];
  /** Why there may be more. */
  readonly trouble?: { readonly message: string; readonly help?: string };
}

export const hasWildcard = (written: string): boolean => /[*?]/.test(written);

/** Compiles and expands patterns, each once for all the builds that share it. They are given still escaped. */
export class Globs {
  private readonly compiled = new Map<string, Glob>();
  private readonly shapes = new Map<string, Shape>();
  private readonly expanded = new Map<string, Expansion>();

  constructor(private readonly files: Files) {}

  compile(folder: string, written: string): Glob {
    return remember(this.compiled, `${folder}\0${written}`, () => {
      const { start, depth, below } = remember(this.shapes, written, () => shapeOf(written));
      const base = start === "." ? folder : resolveWritten(folder, start);
      const prefix = childOf(base, "").toLowerCase();
      const matches = (file: string) =>
        file.length >= prefix.length &&
        below.test(file.slice(prefix.length)) &&
        file.slice(0, prefix.length).toLowerCase() === prefix;
      return { base, depth, matches };
    });
  }

  /** A test for absolute paths. */
  matcher(folder: string, patterns: readonly string[]): (file: string) => boolean {
    const globs = patterns.filter(hasWildcard).map((written) => this.compile(folder, written));
    const plain = patterns.filter((written) => !hasWildcard(written));
    const paths = new Set(plain.map((written) => resolveWritten(folder, unescape(written)).toLowerCase()));
    return (file) => globs.some((glob) => glob.matches(file)) || (paths.size > 0 && paths.has(file.toLowerCase()));
  }

  expand(folder: string, written: string, excludes: readonly string[] = []): Expansion {
    return remember(this.expanded, [folder, written, ...excludes].join("\0"), () => {
      const { base, depth, matches } = this.compile(folder, written);
      const isExcluded = this.matcher(folder, excludes);
      const wholeFolders = excludes.filter((exclude) => /\*\*([\\/]\*)?$/.test(exclude));
      const isExcludedFolder = this.matcher(folder, wholeFolders);
      const found: string[] = [];
      // A pattern that starts at the root comes from an empty property, and would read the whole disk.
      if (depth === Infinity && base === path.dirname(base) && base !== folder && isSharedFolder(base)) {
        return { files: [], trouble: { message: `the pattern ${written} starts at the root of the disk` } };
      }
      let trouble: Expansion["trouble"];
      this.files.walk(base, {
        enter: (reached) =>
          !isExcludedFolder(reached + path.sep) &&
          (depth === Infinity || path.relative(base, reached).split(path.sep).length <= depth),
        file: (reached) => {
          if (matches(reached) && !isExcluded(reached)) found.push(reached);
        },
        unlistable: ({ reason }) => void (trouble ??= { message: reason, help: MAKE_LISTABLE }),
      });
      return { files: found, trouble };
    });
  }
}

const SEPARATOR = path.sep === "/" ? "/" : "\\\\";

/** A pattern apart from the folder that it starts in, so that all projects share its regular expression. */
interface Shape {
  readonly start: string;
  readonly depth: number;
  readonly below: RegExp;
}

function shapeOf(written: string): Shape {
  if (written.length > MAX_PATTERN_LENGTH || written.split(/\*+/).length > MAX_WILDCARDS + 1) {
    const reason = `a pattern has more than ${MAX_PATTERN_LENGTH} characters or ${MAX_WILDCARDS} wildcards`;
    throw new WorkspaceError("broken-project", reason);
  }
  const segments = withSlashes(written).split("/");
  const first = segments.findIndex(hasWildcard);
  const start = unescape([...segments.slice(0, first), "."].join("/"));
  const rest = segments
    .slice(first)
    .filter((segment) => segment !== "" && segment !== ".")
    .filter((segment, index, all) => segment !== "**" || all[index + 1] !== "**");
  const sources = rest.map((segment, index) => {
    const isLast = index === rest.length - 1;
    // MSBuild takes a pattern with a `**` that is not a whole segment for a plain name.
    if (segment !== "**" && segment.includes("**")) return "(?!)";
    if (segment === "**") return isLast ? ".*" : `(?:.*${SEPARATOR})?`;
    return segmentSource(segment === "*.*" ? "*" : segment) + (isLast ? "" : SEPARATOR);
  });
  const depth = rest.includes("**") ? Infinity : rest.length - 1;
  return { start, depth, below: new RegExp(`^${sources.join("")}$`, "is") };
}

function segmentSource(segment: string): string {
  return segment.replace(/\*+|\?|[^*?]+/g, (piece) => {
    if (piece === "?") return `[^${SEPARATOR}]`;
    return piece.startsWith("*") ? `[^${SEPARATOR}]*` : literalSource(unescape(piece));
  });
}

function literalSource(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
