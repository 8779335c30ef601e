import { hazardsOf } from "../../analysis/hazards";
import { duplicateTypes, importedRoots, rootNamesakesIn } from "../../analysis/project-hazards";
import type { Compilation } from "../../symbols/model";
import { isGenerated } from "../../workspace/choosing/generated";
import { choose } from "../choosing/choose";
import { Locator } from "../results/locator";
import type { FileChoice } from "../options";
import type { ReportedReason } from "../results/outcome";
import type { Session } from "../session";
import { Findings, type Inspection } from "./inspection";

/** The hazards of the chosen files and of their projects. */
export function findHazards(session: Session, choice: FileChoice, includeGenerated: boolean): Inspection {
  const findings = new Findings(session);
  const roots = new Set(["System"]);
  const namesakes = new Map<string, { root: string; path: string; hazard: ReportedReason }>();
  const projects = new Map<Compilation, string>();
  for (const { path } of choose(session, choice)) {
    findings.inspect(path, (file, locator) => {
      if (!includeGenerated && isGenerated(path, file.text, session.settings.settingsFor(path).generatedCode))
        return [];
      for (const root of importedRoots(file)) roots.add(root);
      for (const { root, fullName, hazard } of rootNamesakesIn(file)) {
        if (!namesakes.has(fullName)) namesakes.set(fullName, { root, path, hazard: locator.reason(hazard) });
      }
      for (const { compilation, isHypothetical } of file.views()) {
        if (!isHypothetical && !projects.has(compilation))
          projects.set(compilation, compilation.inputs.projectPath ?? path);
      }
      return hazardsOf(file);
    });
  }
  for (const { root, path, hazard } of namesakes.values()) if (roots.has(root)) findings.add(path, [hazard]);

  const told = new Set<string>();
  for (const [compilation, path] of projects) {
    const fresh = duplicateTypes(compilation).filter(
      ({ message }) => told.size < told.add(`${compilation.inputs.projectPath} ${message}`).size,
    );
    if (fresh.length > 0)
      findings.add(
        path,
        fresh.map((hazard) => new Locator(session, "").reason(hazard)),
      );
  }
  return findings.result();
}
