import path from "node:path";
import { remember } from "../../collections";
import { withSlashes } from "../disk/paths";
import type { ConfigEntry } from "./config-file";
import type { SettingsSources } from "./settings-sources";
import { type Severities, type Severity, severityNamed } from "./severities";
import {
  IGNORING_ALIASES,
  MATCH_FOLDER_KEY,
  NAMESPACE_KEY,
  PLACEMENT_KEY,
  type Rule,
  SEPARATE_GROUPS_KEY,
  STYLES,
  SYSTEM_FIRST_KEY,
} from "./style-keys";

/** The style that the settings state for one file. */
export interface Style {
  /** In the order in which to run them. A choice that is in conflict, or whose rule is off, is left out. */
  readonly transforms: string[];
  /** The transforms for each style that is stated, whether or not its rule is on. */
  readonly preferred: string[];
  /** Sentences that name the files at odds, or a value that means nothing. */
  readonly conflicts: string[];
  /** Sentences about values that look right, but which Roslyn passes over. */
  readonly unread: string[];
  readonly keepAliases: boolean;
  readonly systemFirst: boolean | undefined;
  readonly separateGroups: boolean | undefined;
  readonly styleCopGroups: "require" | "omit" | undefined;
}

interface Wish {
  readonly value: string;
  readonly said: string;
  readonly isOff: boolean;
}

const CONTESTED = "contested";

const STYLECOP_RULES = new Map<string, Rule>([
  [PLACEMENT_KEY, "SA1200"],
  [SYSTEM_FIRST_KEY, "SA1208"],
  [SEPARATE_GROUPS_KEY, "SA1516"],
]);

/** Reads the style keys of one file, and of all that have the same settings, as Roslyn and StyleCop do. */
export class StyleReader {
  private readonly conflicts: string[] = [];
  private readonly unread: string[] = [];
  private readonly knownSeverities = new Map<Rule, Severity | undefined>();
  private knownStyle: Style | undefined;

  constructor(
    private readonly sources: SettingsSources,
    private readonly severities: Severities,
    private readonly file: string,
    private readonly cwd: string,
  ) {}

  style(): Style {
    return (this.knownStyle ??= this.readStyle());
  }

  severityOf(rule: Rule): Severity | undefined {
    return remember(this.knownSeverities, rule, () => this.readSeverity(rule));
  }

  private readStyle(): Style {
    const stated = [PLACEMENT_KEY, NAMESPACE_KEY].map((key) => [...this.styleWishes(key), ...this.styleCopWishes(key)]);
    const [placement, namespace] = stated.map((wishes) => this.settle(wishes));
    const systemFirst = this.settle([
      ...this.sortWishes(SYSTEM_FIRST_KEY, true),
      ...this.styleCopWishes(SYSTEM_FIRST_KEY),
    ]);
    const [roslynGroups, styleCopWishes] = [
      this.sortWishes(SEPARATE_GROUPS_KEY, false),
      this.styleCopWishes(SEPARATE_GROUPS_KEY),
    ];
    const styleCopGroups = this.settle(styleCopWishes);
    // Roslyn's `false` allows the blank lines that StyleCop may require; only `true` and "omit" are at odds.
    const separateGroups = this.settle(
      styleCopGroups === "false" && roslynGroups[0]?.value === "true"
        ? [...roslynGroups, ...styleCopWishes]
        : roslynGroups,
    );
    const isSortContested = systemFirst === CONTESTED || separateGroups === CONTESTED;
    const wantsSort = !isSortContested && (systemFirst ?? separateGroups ?? styleCopGroups) !== undefined;
    const transformsFor = (values: (string | undefined)[]) => [
      ...STYLES.filter(({ value }) => values.includes(value)).map(({ transform }) => transform),
      ...(wantsSort ? ["sort-usings"] : []),
    ];
    const preferred = [placement ?? stated[0][0]?.value, namespace ?? stated[1][0]?.value];
    return {
      transforms: transformsFor([placement, namespace]),
      preferred: transformsFor(preferred),
      conflicts: this.conflicts,
      unread: this.unread,
      keepAliases: placement === IGNORING_ALIASES,
      systemFirst: booleanOf(systemFirst),
      separateGroups: booleanOf(separateGroups),
      styleCopGroups: styleCopGroups === undefined ? undefined : styleCopGroups === "true" ? "require" : "omit",
    };
  }

  /** A suffix such as `:warning` on the rule's option is its severity unless another is set, but `:none` always counts. */
  private readSeverity(rule: Rule): Severity | undefined {
    const key = rule === "IDE0130" ? MATCH_FOLDER_KEY : STYLES.find((style) => style.rule === rule)?.key;
    const [value, suffix] = partsOf(key && this.sources.analyzerEntries(key, this.file)[0]?.written);
    if (suffix === "none" || (rule === "IDE0130" && value === "false")) return "none";
    const configured = this.severities.of(rule, this.file);
    return configured === undefined || configured === "default" ? severityNamed(suffix) : configured;
  }

  private styleWishes(key: string): Wish[] {
    const styles = STYLES.filter((style) => style.key === key);
    return this.sources.analyzerEntries(key, this.file).flatMap((entry) => {
      const [value, suffix, ...more] = partsOf(entry.written);
      const style = styles.find((one) => one.value === value.toLowerCase());
      if (entry.value === "unset") return [];
      if (!style)
        return this.complain(
          entry,
          key,
          styles.map((one) => one.value),
        );
      const isSeverity = suffix === undefined || (suffix !== "default" && severityNamed(suffix));
      if (value === style.value && isSeverity && more.length === 0) {
        return [{ value, said: this.said(entry, key, value), isOff: this.severityOf(style.rule) === "none" }];
      }
      const cure = "write it in lower case, with no suffix or one such as `:warning`";
      this.unread.push(`${this.said(entry, key, entry.written)}, which Roslyn cannot read; ${cure}.`);
      return [];
    });
  }

  /** These keys take no severity. `dotnet format` sorts wherever one is present, by the default if it cannot read it. */
  private sortWishes(key: string, byDefault: boolean): Wish[] {
    return this.sources.analyzerEntries(key, this.file).flatMap((entry) => {
      const [value, suffix] = partsOf(entry.value);
      if (!["true", "false", "unset"].includes(value)) return this.complain(entry, key, ["true", "false"]);
      const taken = suffix === undefined && value !== "unset" ? value : String(byDefault);
      const said = this.said(entry, key, entry.written);
      if (suffix !== undefined && taken !== value)
        this.unread.push(`${said}, which Roslyn takes for ${taken}; leave out the suffix.`);
      return [{ value: taken, said, isOff: false }];
    });
  }

  private styleCopWishes(key: string): Wish[] {
    const [entry, rule] = [this.sources.styleCopEntry(key, this.file), STYLECOP_RULES.get(key)];
    if (!entry || !rule) return [];
    const said = `${this.shown(entry.path)} sets ${entry.written}`;
    return [{ value: entry.value, said, isOff: this.severityOf(rule) === "none" }];
  }

  private settle(wishes: readonly Wish[]): string | undefined {
    const [first, ...others] = wishes.filter(({ isOff }) => !isOff);
    const side = ({ value }: Wish) => value.replace(IGNORING_ALIASES, "outside_namespace");
    const rival = others.find((other) => side(other) !== side(first));
    if (!rival) return first?.value;
    this.conflicts.push(`${first.said}, but ${rival.said}.`);
    return CONTESTED;
  }

  private complain(entry: ConfigEntry, key: string, allowed: readonly string[]): [] {
    this.conflicts.push(`${this.said(entry, key, partsOf(entry.value)[0])}, which is none of ${allowed.join(", ")}.`);
    return [];
  }

  private said(entry: ConfigEntry, key: string, value: string): string {
    return `${this.shown(entry.path)}:${entry.line} sets ${key} to ${value}`;
  }

  private shown(file: string): string {
    return withSlashes(path.relative(this.cwd, file));
  }
}

function partsOf(value = ""): [string, ...(string | undefined)[]] {
  const [first, ...rest] = value.split(":").map((part) => part.trim());
  return [first, ...rest];
}

function booleanOf(value: string | undefined): boolean | undefined {
  return value === "true" || value === "false" ? value === "true" : undefined;
}
