import path from "node:path";
import type { Ignore } from "ignore";
import { remember } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { loadIgnore } from "../libraries";
import { childOf, ignoresCase, isSourceName, withSlashes } from "../disk/paths";
import { TrackedFiles } from "./tracked-files";

interface Rules {
  readonly folder: string;
  readonly forFolders: Ignore;
  readonly forSources: Ignore;
}

/** The `.gitignore` files from a folder up to the top of its checkout, and `.git/info/exclude`. */
export class IgnoreRules {
  private readonly rules = new Map<string, readonly Rules[]>();
  private readonly tracked = new TrackedFiles();
  /** Ignored folders that were let through for their tracked files. */
  private readonly ignoredFolders = new Set<string>();

  constructor(private readonly files: Files) {}

  /** Asked from the top down, step by step. Neither a tracked C# file nor a folder on the way to one is ignored. */
  ignores(file: string, isDirectory: boolean): boolean {
    if (!this.ignoredFolders.has(path.dirname(file)) && !this.matches(file, isDirectory)) return false;
    if (!this.tracked.holds(file)) return true;
    if (isDirectory) this.ignoredFolders.add(file);
    return false;
  }

  /** Judges the path's last step alone: the caller has already chosen to be in its folder. */
  private matches(file: string, isDirectory: boolean): boolean {
    for (const { folder, forFolders, forSources } of this.rulesIn(path.dirname(file))) {
      const patterns = isDirectory || !isSourceName(file) ? forFolders : forSources;
      const relative = withSlashes(file.slice(childOf(folder, "").length));
      const above = relative.slice(0, relative.lastIndexOf("/") + 1);
      if (above !== "" && patterns.ignores(above)) continue;
      const { ignored, unignored } = patterns.test(isDirectory ? `${relative}/` : relative);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Nearest first. */
  private rulesIn(folder: string): readonly Rules[] {
    return remember(this.rules, folder, () => {
      const isCheckout = this.files.exists(childOf(folder, ".git"));
      const texts = [...(isCheckout ? [".git/info/exclude"] : []), ".gitignore"].flatMap((name) => {
        const file = this.files.findFile(path.join(folder, name));
        const text = file && orError(() => this.files.readText(file, "broken-settings"));
        return text && !(text instanceof WorkspaceError) ? [text] : [];
      });
      const outer = isCheckout || path.dirname(folder) === folder ? [] : this.rulesIn(path.dirname(folder));
      if (texts.length === 0) return outer;
      const lines = texts.flatMap((text) => text.split(/\r?\n/));
      // The usual file has hundreds of patterns, of which few can match a name that ends in "s".
      const forSources = compile(lines.filter((line) => /^!|[s*?\] ]$/i.test(line)));
      return [{ folder, forFolders: compile(lines), forSources }, ...outer];
    });
  }
}

function compile(lines: readonly string[]): Ignore {
  return loadIgnore()({ ignorecase: ignoresCase(), allowRelativePaths: true }).add(lines);
}
