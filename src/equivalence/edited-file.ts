import type { Build } from "../binding/builds";
import type { FileModel } from "../binding/file-model";
import { distinctBy, remember } from "../collections";
import type { Compilation } from "../symbols/model";
import { Attachment, type SyntaxTree } from "../syntax";
import type { TreePair } from "./alignment";
import { compare, type Comparison } from "./comparison";
import type { Correspondence } from "./correspondence";
import { compareStructure, type Allowances, type Structure } from "./structure";
import type { Reason } from "./verdict";

/** How the two texts of a file belong to a larger change. */
export interface EditContext extends Pick<Allowances, "takes"> {
  /** Needed where the two texts see different declarations. */
  readonly correspondence?: Correspondence;
}

/** Kept with the edited tree, since a repair compares the same two again. */
const structures = new Attachment<SyntaxTree, Map<SyntaxTree, Structure | Reason>>();

/** Two texts of one file, compared build by build. Each build that it gives or takes is one of the old text. */
export class EditedFile {
  private readonly sharesBuilds: boolean;

  constructor(
    private readonly before: FileModel,
    private readonly after: FileModel,
    private readonly context: EditContext = {},
  ) {
    this.sharesBuilds = before.compilations === after.compilations;
  }

  /** One build for each way in which either text can be read. */
  buildsByTree(): Build[] {
    return [...this.before.buildsByTree(), ...this.buildsOnlyAfter()];
  }

  /** One build for each set of trees and declarations. */
  buildsByView(): Build[] {
    if (this.sharesBuilds) return [...this.before.views(), ...this.buildsOnlyAfter()];
    const later = this.after.views().map((view) => buildOf(this.before, view));
    return distinctBy([...this.before.views(), ...later.filter(this.parsedBefore)], (build) => build.compilation);
  }

  treesIn(build: Build): TreePair {
    return { before: this.before.treeIn(build), after: this.after.treeIn(build) };
  }

  structureIn(build: Build): Structure | Reason {
    const trees = this.treesIn(build);
    const { correspondence, takes } = this.context;
    const renames = correspondence?.renames.isEmpty === false ? correspondence.renames : undefined;
    const byBefore = structures.get(trees.after) ?? structures.set(trees.after, new Map());
    return remember(byBefore, trees.before, () =>
      compareStructure(trees, this.before.languageVersion, { renames, takes }),
    );
  }

  /** Whether any name in this build has to be looked up. */
  isDisturbed(structure: Structure): boolean {
    return !structure.isUndisturbed || !this.sharesBuilds;
  }

  comparisonIn(build: Build, structure: Structure): Comparison {
    const later = this.sharesBuilds ? build : buildOf(this.after, build);
    const binders = { before: this.before.viewIn(build).binder, after: this.after.viewIn(later).binder };
    return compare(binders, structure, build.isHypothetical, this.context.correspondence);
  }

  /** The edit may tell builds apart that the old text did not. */
  private buildsOnlyAfter(): Build[] {
    if (this.after.symbols.size === 0) return [];
    const keyOf = (build: Build) => this.after.branchKey(build.compilation.defines);
    const covered = new Set(this.before.buildsByTree().map(keyOf));
    return this.after
      .buildsByTree()
      .filter((build) => !covered.has(keyOf(build)) && this.parsedBefore(build))
      .map((build) => (this.sharesBuilds ? build : buildOf(this.before, build)));
  }

  private readonly parsedBefore = (build: Build) => this.before.treeIn(build).errors.length === 0;
}

/** A file's build that is most like one of another snapshot, under the same symbols. */
function buildOf(file: FileModel, { compilation, isHypothetical, label }: Build): Build {
  const closest = closestOf(file.compilations, compilation);
  return { compilation: closest.withDefines(compilation.defines), isHypothetical, label };
}

export function closestOf(compilations: readonly Compilation[], { inputs }: Compilation): Compilation {
  const likeness = ({ inputs: other }: Compilation) =>
    8 * Number(other.id === inputs.id) +
    4 * Number(other.projectPath === inputs.projectPath) +
    2 * Number(other.framework === inputs.framework) +
    Number(other.configuration === inputs.configuration);
  return compilations.reduce((best, each) => (likeness(each) > likeness(best) ? each : best));
}

export function isFault(structure: Structure | Reason): structure is Reason {
  return "message" in structure;
}
