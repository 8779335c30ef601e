import path from "node:path";
import { compareText, distinct, remember } from "../../collections";
import { chooseFiles } from "../choosing/choose-files";
import { isGenerated } from "../choosing/generated";
import { foldersUpFrom, isWithin, withSlashes } from "../disk/paths";
import { orError, WorkspaceError } from "../errors";
import type { Workspace } from "../workspace";
import type { ConfigSection } from "./config-file";
import { escapeForSection } from "./section-pattern";
import type { EditorConfigs } from "./settings-sources";

/** Finds sections of `.editorconfig` that cover the migrated files, and no other that a check would look at. */
export class Coverage {
  private readonly migrated: ReadonlySet<string>;
  private readonly others = new Map<string, readonly string[]>();
  /** Section names are case-sensitive, so `A.CS` needs an ending of its own. */
  private readonly endings: string;

  constructor(
    files: readonly string[],
    /** The lowest folder that holds them all. */
    private readonly scope: string,
    private readonly workspace: Workspace,
    private readonly configs: EditorConfigs,
  ) {
    this.migrated = new Set(files);
    const endings = distinct(["cs", ...files.map((file) => file.slice(-"cs".length)).sort(compareText)]);
    this.endings = endings.length > 1 ? `{${endings.join()}}` : "cs";
  }

  /** For the `.editorconfig` of a folder: the widest section that covers the file. */
  sectionFor(home: string, file: string): string {
    const others = this.othersIn(home);
    if (others.length === 0) return `*.${this.endings}`;
    const named = (step: string) => escapeForSection(withSlashes(path.relative(home, step)));
    const folder = path.dirname(file);
    const widest = foldersUpFrom(folder).findLast(
      (step) => isWithin(home, step) && isWithin(this.scope, step) && !others.some((one) => isWithin(step, one)),
    );
    if (widest) return `${named(widest)}/**.${this.endings}`;
    const hasOtherBeside = others.some((one) => path.dirname(one) === folder);
    return `${named(folder)}/${hasOtherBeside ? escapeForSection(path.basename(file)) : `*.${this.endings}`}`;
  }

  /** Whether all that a section of the folder's `.editorconfig` covers was migrated. */
  holdsAllOf(home: string, section: ConfigSection): boolean {
    return !this.othersIn(home).some((file) => section.matches(file));
  }

  private othersIn(home: string): readonly string[] {
    return remember(this.others, home, () => {
      const all = orError(() => chooseFiles([home], { cwd: this.workspace.cwd, workspace: this.workspace }));
      if (all instanceof WorkspaceError && all.code !== "no-match") throw all;
      const files = all instanceof WorkspaceError ? [] : all.map(({ shownPath }) => shownPath);
      return files.filter((file) => !this.migrated.has(file) && !this.isGenerated(file));
    });
  }

  private isGenerated(file: string): boolean {
    const stated = this.configs.lookUp("generated_code", file)?.value;
    const text = orError(() => this.workspace.files.readText(file, "broken-settings"));
    const generatedCode = stated === "true" || stated === "false" ? stated === "true" : undefined;
    if (isGenerated(file, text instanceof WorkspaceError ? "" : text, generatedCode)) return true;
    // No build reads a data file, and a template would undo the migration of what it writes.
    return typeof orError(() => this.workspace.roleOf(file)) === "string";
  }
}
