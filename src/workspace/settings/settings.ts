import path from "node:path";
import { once, remember } from "../../collections";
import { Workspace } from "../workspace";
import { SettingsSources } from "./settings-sources";
import { Severities } from "./severities";
import { NAMESPACE_KEY, PLACEMENT_KEY, type Rule } from "./style-keys";
import { type Style, StyleReader } from "./style";

/** What the repository asks of one file. Each part is worked out when it is read, and may throw a WorkspaceError. */
export interface Settings extends Style {
  readonly generatedCode: boolean | undefined;
  /** A tab, or some spaces. */
  readonly indentUnit: string | undefined;
  /** Whether the `{` of a type or namespace ends its header line. */
  readonly trailingBraces: boolean | undefined;
}

export const SILENT_SETTINGS_HELP =
  "Pass a transform, such as `-t usings-outside -t file-scoped` (`sharpshift list` shows them all), " +
  `or set ${PLACEMENT_KEY} or ${NAMESPACE_KEY} in .editorconfig.`;

/** Reads `.editorconfig`, `.globalconfig`, rule sets and `stylecop.json`, each file once. */
export class SettingsReader {
  private readonly sources: SettingsSources;
  private readonly severities: Severities;
  private readonly readers = new Map<string, StyleReader>();

  constructor(private readonly workspace = new Workspace()) {
    this.sources = new SettingsSources(workspace);
    this.severities = new Severities(this.sources, workspace.files);
  }

  settingsFor(written: string): Settings {
    const file = path.resolve(this.workspace.cwd, written);
    const style = once(() => this.readerOf(file).style());
    const plain = (key: string) => this.sources.analyzerEntries(key, file)[0]?.value;
    const layout = (key: string) => plain(key) ?? this.sources.styleCopEntry(key, file)?.value;
    return {
      get transforms() {
        return style().transforms;
      },
      get preferred() {
        return style().preferred;
      },
      get conflicts() {
        return style().conflicts;
      },
      get unread() {
        return style().unread;
      },
      get keepAliases() {
        return style().keepAliases;
      },
      get systemFirst() {
        return style().systemFirst;
      },
      get separateGroups() {
        return style().separateGroups;
      },
      get styleCopGroups() {
        return style().styleCopGroups;
      },
      get generatedCode() {
        const value = plain("generated_code");
        return value === "true" || value === "false" ? value === "true" : undefined;
      },
      get indentUnit() {
        if (layout("indent_style") === "tab") return "\t";
        const size = widthOf(layout(layout("indent_size") === "tab" ? "tab_width" : "indent_size"));
        return size === undefined ? undefined : " ".repeat(size);
      },
      get trailingBraces() {
        const value = plain("csharp_new_line_before_open_brace");
        return value === undefined || value === "unset" ? undefined : !/\b(all|types)\b/.test(value);
      },
    };
  }

  /** What `.editorconfig` or a global config says, in its own letter case. */
  writtenValue(key: string, written: string): string | undefined {
    return this.sources.analyzerEntries(key, path.resolve(this.workspace.cwd, written))[0]?.written;
  }

  /** Whether the rule reports nothing in the file. */
  isOff(rule: Rule, written: string): boolean {
    return this.readerOf(path.resolve(this.workspace.cwd, written)).severityOf(rule) === "none";
  }

  /** Whether the rule is a warning or an error in the file, which is when `dotnet format` checks it. */
  isEnforced(rule: Rule, written: string): boolean {
    const severity = this.readerOf(path.resolve(this.workspace.cwd, written)).severityOf(rule);
    return severity === "warning" || severity === "error";
  }

  private readerOf(file: string): StyleReader {
    const { readers, severities, sources, workspace } = this;
    const create = () => new StyleReader(sources, severities, file, workspace.cwd);
    return remember(readers, file, () =>
      severities.dependsOnText(file) ? create() : remember(readers, sources.signatureOf(file), create),
    );
  }
}

const MAX_INDENT = 32;

function widthOf(value: string | undefined): number | undefined {
  const width = Number(value);
  return Number.isInteger(width) && width > 0 && width <= MAX_INDENT ? width : undefined;
}
