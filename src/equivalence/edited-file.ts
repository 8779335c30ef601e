import type { Build } from "../binding/builds";
import type { FileModel } from "../binding/file-model";
import { remember } from "../collections";
import { Attachment, type SyntaxTree } from "../syntax";
import { compare, type Comparison } from "./comparison";
import { compareStructure, type Structure } from "./structure";
import type { Reason } from "./verdict";

/** Kept with the edited tree, since a repair compares the same two again. */
const structures = new Attachment<SyntaxTree, Map<SyntaxTree, Structure | Reason>>();

/** Two texts of one file, compared build by build. */
export class EditedFile {
  constructor(
    private readonly before: FileModel,
    private readonly after: FileModel,
  ) {}

  /** One build for each way in which either text can be read. */
  buildsByTree(): Build[] {
    return [...this.before.buildsByTree(), ...this.buildsOnlyAfter()];
  }

  /** One build for each set of trees and declarations. */
  buildsByView(): Build[] {
    return [...this.before.views(), ...this.buildsOnlyAfter()];
  }

  structureIn(build: Build): Structure | Reason {
    const trees = { before: this.before.treeIn(build), after: this.after.treeIn(build) };
    const byBefore = structures.get(trees.after) ?? structures.set(trees.after, new Map());
    return remember(byBefore, trees.before, () => compareStructure(trees, this.before.languageVersion));
  }

  /** Whether any name in this build has to be looked up. */
  isDisturbed(structure: Structure): boolean {
    return !structure.isUndisturbed || this.before.addedGlobalUsings.join() !== this.after.addedGlobalUsings.join();
  }

  comparisonIn(build: Build, structure: Structure): Comparison {
    const binders = { before: this.before.viewIn(build).binder, after: this.after.viewIn(build).binder };
    return compare(binders, structure, build.isHypothetical);
  }

  /** The edit may tell builds apart that the old text did not. */
  private buildsOnlyAfter(): Build[] {
    if (this.after.symbols.size === 0) return [];
    const keyOf = (build: Build) => this.after.branchKey(build.compilation.defines);
    const covered = new Set(this.before.buildsByTree().map(keyOf));
    return this.after
      .buildsByTree()
      .filter((build) => !covered.has(keyOf(build)) && this.before.treeIn(build).errors.length === 0);
  }
}

export function isFault(structure: Structure | Reason): structure is Reason {
  return "message" in structure;
}
