import path from "node:path";
import type { ChangeSet } from "../../src/changes/change-set";
import { byteChangesOf } from "../../src/changes/overlay";
import { Markup } from "../../src/markup/markup";
import { Snapshot, type Projects } from "../../src/proof/snapshot";
import { SymbolIndex, type CompilationInputs } from "../../src/symbols";
import { runChangeStep } from "../../src/run/steps/change-step";
import type { ChangeTransform, ProposalContext } from "../../transforms/transform";

/** A repository in memory. A new `.cs` file joins the builds of each project above it, as under the SDK. */
export function snapshotOf(
  read: (file: string) => string | undefined,
  builds: readonly CompilationInputs[],
  index = new SymbolIndex({ readSource: read }),
): Snapshot {
  const readBytes = (file: string) => (read(file) === undefined ? undefined : Buffer.from(read(file)!));
  return new Snapshot({
    workspace: projectsOf(builds),
    index,
    markup: new Markup((file) => read(file) ?? ""),
    readBytes,
  });
}

function projectsOf(builds: readonly CompilationInputs[]): Projects {
  return {
    allProjects: () => [...new Set(builds.map((build) => build.projectPath!))],
    allFiles: () => [...new Set(builds.flatMap((build) => build.sources))],
    compilationsOf: (project) => builds.filter((build) => build.projectPath === project),
    compilationsFor(file) {
      const holding = builds.filter((build) => build.sources.includes(file));
      return holding.length > 0 ? holding : builds.filter((build) => isBelow(build, file));
    },
    propertyOf: (_, name) => (name === "RootNamespace" ? "Shop" : undefined),
    otherOptionsOf: () => [],
    itemsOf: () => [],
    overlaid(overlay) {
      const known = new Set(builds.flatMap((build) => build.sources));
      const added = [...overlay.keys()].filter((file) => overlay.get(file) && !known.has(file) && file.endsWith(".cs"));
      const changed = (build: CompilationInputs): CompilationInputs => ({
        ...build,
        sources: [
          ...build.sources.filter((file) => !overlay.has(file) || overlay.get(file)),
          ...added.filter((file) => isBelow(build, file)),
        ],
        projects: build.projects.map((reference) => ({ ...reference, inputs: changed(reference.inputs) })),
      });
      return projectsOf(builds.map(changed));
    },
  };
}

function isBelow({ projectPath }: CompilationInputs, file: string): boolean {
  return file.startsWith(path.dirname(path.resolve(projectPath!)) + path.sep);
}

/** Runs a transform on the snapshot's first project, with every file chosen. */
export function runOnProject(transform: ChangeTransform, snapshot: Snapshot, context: Partial<ProposalContext> = {}) {
  const { options = {} } = context;
  const isGenerated = (file: string) => file.endsWith(".g.cs");
  return runChangeStep(transform, snapshot, {
    project: snapshot.projects()[0],
    isGenerated,
    isChosen: (file) => !isGenerated(file),
    isEditable: (file) => !isGenerated(file) && snapshot.projectsOf(file).length === 1,
    optionsFor: () => options,
    settingOf: () => undefined,
    isOff: () => false,
    ...context,
    options,
  });
}

/** The new text of each file that a change set touches; undefined for one that goes. */
export function textsAfter(snapshot: Snapshot, changes: ChangeSet = {}): Map<string, string | undefined> {
  const made = byteChangesOf(changes, snapshot.readBytes);
  return new Map([
    ...made.flatMap(({ movedFrom }) => (movedFrom ? [[movedFrom, undefined] as const] : [])),
    ...made.map(({ path: file, after }) => [file, after && Buffer.from(after).toString()] as const),
  ]);
}
