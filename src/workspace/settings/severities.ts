import path from "node:path";
import { remember, splitList } from "../../collections";
import type { Files } from "../disk/files";
import { resolveWritten } from "../disk/paths";
import { parseXml } from "../msbuild/xml";
import type { SettingsSources } from "./settings-sources";
import { isRule, type Rule, RULE_CATEGORIES } from "./style-keys";
import { readSuppressions, suppresses, type Suppression } from "./suppressions";

/** From the mildest to the strictest. */
const SEVERITIES = ["none", "default", "silent", "refactoring", "suggestion", "warning", "error"] as const;
export type Severity = (typeof SEVERITIES)[number];

const RULE_SET_ACTIONS = new Map<string | undefined, Severity>([
  ["None", "none"],
  ["Hidden", "silent"],
  ["Info", "suggestion"],
  ["Warning", "warning"],
  ["Error", "error"],
]);

export function severityNamed(word: string | undefined): Severity | undefined {
  return SEVERITIES.find((severity) => severity === word);
}

interface ProjectRules {
  readonly severities: ReadonlyMap<string, Severity>;
  readonly suppressions: readonly Suppression[];
}

/** How severely the compiler reports a rule in a file. */
export class Severities {
  private readonly byProject = new Map<string | undefined, ProjectRules>();

  constructor(
    private readonly sources: SettingsSources,
    private readonly files: Files,
  ) {}

  /** In Roslyn's order: the project, then the rule's own key, its category's, and that of all rules. */
  of(rule: Rule, file: string): Severity | undefined {
    const { severities, suppressions } = this.projectRulesFor(file);
    const text = () => this.files.readText(file, "broken-settings", Infinity);
    if (suppressions.some((suppression) => suppresses(suppression, rule, text))) return "none";
    const configured = (key: string) =>
      severityNamed(this.sources.analyzerEntries(`${key}.severity`.toLowerCase(), file)[0]?.value);
    return (
      severities.get(rule) ??
      configured(`dotnet_diagnostic.${rule}`) ??
      configured(`dotnet_analyzer_diagnostic.category-${RULE_CATEGORIES[rule]}`) ??
      configured("dotnet_analyzer_diagnostic")
    );
  }

  /** Whether a severity may depend on what the file declares, and not only on where it lies. */
  dependsOnText(file: string): boolean {
    return this.projectRulesFor(file).suppressions.some(({ rule, scope }) => isRule(rule) && scope !== "module");
  }

  private projectRulesFor(file: string): ProjectRules {
    const project = this.sources.projectOf(file);
    return remember(this.byProject, project, () => {
      const written = this.sources.propertyOfProject(file, "CodeAnalysisRuleSet").trim();
      const ruleSet = project && written && this.files.findFile(resolveWritten(path.dirname(project), written));
      const severities = ruleSet ? this.readRuleSet(ruleSet, []) : new Map<string, Severity>();
      for (const rule of splitList(this.sources.propertyOfProject(file, "NoWarn"), /[;,\s]/))
        severities.set(rule.toUpperCase(), "none");
      return { severities, suppressions: readSuppressions(this.files, this.sources.sourcesOfProject(file)) };
    });
  }

  /** Its own rules win over included ones, and of those the strictest. The compiler passes over a missing include. */
  private readRuleSet(file: string, trail: readonly string[]): Map<string, Severity> {
    const severities = new Map<string, Severity>();
    const { children } = parseXml(this.files.readText(file, "broken-settings"), file, "broken-settings");
    for (const { attributes } of children.filter(({ name }) => name === "Include")) {
      const included = this.files.findFile(resolveWritten(path.dirname(file), attributes.Path ?? ""));
      if (!included || trail.includes(included) || attributes.Action === "None") continue;
      for (const [rule, own] of this.readRuleSet(included, [...trail, file])) {
        const severity = own === "none" ? own : (RULE_SET_ACTIONS.get(attributes.Action) ?? own);
        if (SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(severities.get(rule) ?? "none"))
          severities.set(rule, severity);
      }
    }
    for (const { attributes } of children.flatMap((child) => (child.name === "Rules" ? child.children : []))) {
      const severity = RULE_SET_ACTIONS.get(attributes.Action);
      if (severity && attributes.Id) severities.set(attributes.Id.toUpperCase(), severity);
    }
    return severities;
  }
}
