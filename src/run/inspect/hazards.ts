import { hazardsOf } from "../../analysis/hazards";
import { markupHazardsOf } from "../../analysis/markup-hazards";
import { duplicateTypes, importedRoots, rootNamesakesIn } from "../../analysis/project-hazards";
import { isMarkupName } from "../../markup/markup";
import { NOT_COMPILED } from "../../proof/markup-check";
import { gapsOf } from "../../proof/markup-reasons";
import type { Compilation } from "../../symbols/model";
import { isGenerated } from "../../workspace/choosing/generated";
import { choose } from "../choosing/choose";
import { reasonFor } from "../errors/trouble";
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
  for (const { path } of choose(session, { ...choice, includeMarkup: true })) {
    if (isMarkupName(path)) {
      inspectMarkup(session, path, findings);
      continue;
    }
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

function inspectMarkup(session: Session, path: string, findings: Findings): void {
  const { markup, snapshot } = session;
  try {
    const locator = new Locator(session, markup.read(path));
    const files = markup.open(path, snapshot.compilationsFor(path));
    const gaps = files.flatMap((file) => gapsOf(file, markup.read));
    for (const gap of files.length > 0 ? gaps : [{ path, offset: 0, line: 1, message: NOT_COMPILED }])
      findings.noteMarkupGap(gap);
    const hazards = gaps.length > 0 ? [] : files.flatMap((file) => markupHazardsOf(file, markup));
    findings.add(
      path,
      hazards.map((hazard) => locator.reason(hazard)),
    );
  } catch (error) {
    findings.fail(path, reasonFor(error, "bad-input", path, session));
  }
}
