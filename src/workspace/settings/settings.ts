import path from "node:path";
import { once } from "../../collections";
import { SettingsSources } from "./settings-sources";
import {
  IGNORING_ALIASES,
  NAMESPACE_KEY,
  PLACEMENT_KEY,
  SEPARATE_GROUPS_KEY,
  STYLES,
  SYSTEM_FIRST_KEY,
} from "./style-keys";
import { Workspace } from "../workspace";

/** What the repository asks of one file. Each part is worked out when it is read, and may throw a WorkspaceError. */
export interface Settings {
  /** In the order in which to run them. A choice that is in conflict is left out. */
  readonly transforms: string[];
  /** Sentences that name the files at odds, or a value that means nothing. */
  readonly conflicts: string[];
  readonly keepAliases: boolean;
  readonly systemFirst: boolean | undefined;
  readonly separateGroups: boolean | undefined;
  readonly generatedCode: boolean | undefined;
  /** A tab, or some spaces. */
  readonly indentUnit: string | undefined;
}

export const SILENT_SETTINGS_HELP =
  "Pass a transform, such as `-t usings-outside -t file-scoped` (`sharpshift list` shows them all), " +
  `or set ${PLACEMENT_KEY} or ${NAMESPACE_KEY} in .editorconfig.`;

/** Reads `.editorconfig`, `.globalconfig` and `stylecop.json`, each file once. */
export class SettingsReader {
  private readonly sources: SettingsSources;

  constructor(private readonly workspace = new Workspace()) {
    this.sources = new SettingsSources(workspace);
  }

  settingsFor(written: string): Settings {
    const file = path.resolve(this.workspace.cwd, written);
    const style = once(() => this.styleOf(file));
    const plain = (key: string) => this.sources.editorConfigs.lookUp(key, file)?.value;
    const layout = (key: string) => plain(key) ?? this.sources.styleCopEntry(key, file)?.value;
    return {
      get transforms() {
        return style().transforms;
      },
      get conflicts() {
        return style().conflicts;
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
      get generatedCode() {
        return booleanOf(plain("generated_code"));
      },
      get indentUnit() {
        if (layout("indent_style") === "tab") return "\t";
        const size = widthOf(layout(layout("indent_size") === "tab" ? "tab_width" : "indent_size"));
        return size === undefined ? undefined : " ".repeat(size);
      },
    };
  }

  private styleOf(file: string) {
    const conflicts: string[] = [];
    const [placement, namespace, systemFirst, separateGroups] = [
      PLACEMENT_KEY,
      NAMESPACE_KEY,
      SYSTEM_FIRST_KEY,
      SEPARATE_GROUPS_KEY,
    ].map((key) => settle(this.wishes(key, file, conflicts), conflicts));
    const isSortContested = systemFirst === CONTESTED || separateGroups === CONTESTED;
    const wantsSort = !isSortContested && (systemFirst !== undefined || separateGroups === "true");
    const styles = STYLES.filter(({ value }) => value === placement || value === namespace);
    return {
      transforms: [...styles.map(({ transform }) => transform), ...(wantsSort ? ["sort-usings"] : [])],
      conflicts,
      keepAliases: placement === IGNORING_ALIASES,
      systemFirst: booleanOf(systemFirst),
      separateGroups: booleanOf(separateGroups),
    };
  }

  /** A setting whose rule is switched off wishes for nothing. */
  private wishes(key: string, file: string, complaints: string[]): Wish[] {
    const isOff = (rule: string | undefined) =>
      rule !== undefined &&
      this.sources.analyzerEntries(`dotnet_diagnostic.${rule}.severity`, file).some(({ value }) => value === "none");
    const styles = STYLES.filter((style) => style.key === key);
    const allowed: string[] = styles.length > 0 ? styles.map(({ value }) => value) : ["true", "false"];
    const wishes = this.sources.analyzerEntries(key, file).flatMap((entry): Wish[] => {
      const [value, severity] = entry.value.split(":").map((part) => part.trim());
      const said = `${this.shown(entry.path)}:${entry.line} sets ${key} to ${value}`;
      if (!allowed.includes(value)) complaints.push(`${said}, which is none of ${allowed.join(", ")}.`);
      const isSwitchedOff =
        styles.length > 0 && (severity === "none" || isOff(styles.find((one) => one.value === value)?.rule));
      return allowed.includes(value) && !isSwitchedOff ? [{ value, said }] : [];
    });
    const styleCop = this.sources.styleCopEntry(key, file);
    if (!styleCop || isOff(STYLECOP_RULES.get(key))) return wishes;
    return [...wishes, { value: styleCop.value, said: `${this.shown(styleCop.path)} sets ${styleCop.written}` }];
  }

  private shown(file: string): string {
    return path.relative(this.workspace.cwd, file).replaceAll(path.sep, "/");
  }
}

interface Wish {
  readonly value: string;
  readonly said: string;
}

const CONTESTED = "contested";
const MAX_INDENT = 32;

const STYLECOP_RULES = new Map([
  [PLACEMENT_KEY, "sa1200"],
  [SYSTEM_FIRST_KEY, "sa1208"],
  [SEPARATE_GROUPS_KEY, "sa1516"],
]);

function settle([first, ...others]: readonly Wish[], conflicts: string[]): string | undefined {
  const side = ({ value }: Wish) => value.replace(IGNORING_ALIASES, "outside_namespace");
  const rival = others.find((other) => side(other) !== side(first));
  if (!rival) return first?.value;
  conflicts.push(`${first.said}, but ${rival.said}.`);
  return CONTESTED;
}

function booleanOf(value: string | undefined): boolean | undefined {
  return value === "true" || value === "false" ? value === "true" : undefined;
}

function widthOf(value: string | undefined): number | undefined {
  const width = Number(value);
  return Number.isInteger(width) && width > 0 && width <= MAX_INDENT ? width : undefined;
}
