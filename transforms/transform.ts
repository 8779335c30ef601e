import type { FileModel } from "../src/binding/file-model";
import type { Reason } from "../src/equivalence/verdict";
import type { Compilation } from "../src/symbols/model";
import type { Edit } from "../src/text/edits";

/** Proposes edits to one file. It never vouches for them: `runStep` checks the result like anybody's edit. */
export interface Transform {
  readonly name: string;
  /** One line, for `sharpshift list`. */
  readonly description: string;
  run(file: FileModel, options: TransformOptions): Proposal;
}

export type Proposal =
  /** No edits means that there is nothing to do. `kept` says what was left in place, and why. */
  | { readonly edits: readonly Edit[]; readonly kept?: readonly Reason[] }
  | { readonly skipped: Reason }
  /** The transform does not apply because no spelling is safe. */
  | { readonly refused: Reason }
  /** Whether the transform applies depends on a missing fact. `--allow-unproven` goes on with the edits. */
  | { readonly edits: readonly Edit[]; readonly unproven: Reason };

export const GLOBAL_ON_MODES = ["shadowed", "directives", "all"] as const;
export const KEEP_KINDS = ["aliases", "own", "external"] as const;

/** Plain data, so that it can be sent to a worker. `{}` gives the defaults. */
export interface TransformOptions {
  /** For `insert-global`. Default `directives`. */
  readonly globalOn?: (typeof GLOBAL_ON_MODES)[number];
  /** The kinds of directive that a move leaves where they are. */
  readonly keep?: readonly (typeof KEEP_KINDS)[number][];
  readonly repair?: boolean;
  readonly allowUnproven?: boolean;
  /** One level of indentation, from the settings. It counts only where the file shows no unit of its own. */
  readonly indentUnit?: string;
  /** `dotnet_sort_system_directives_first`. Default true. */
  readonly sortSystemFirst?: boolean;
  /** `dotnet_separate_import_directive_groups`. Default false. */
  readonly separateGroups?: boolean;
  /** StyleCop's `blankLinesBetweenUsingGroups`, whose groups are not Roslyn's. */
  readonly styleCopGroups?: "require" | "omit";
  /** Whether a namespace's `{` ends its header line, from the settings. It counts only where the file shows no style. */
  readonly trailingBraces?: boolean;
  /** For the two `qualify` transforms: leave alone the directives that StyleCop's SA1135 accepts. */
  readonly onlySa1135?: boolean;
  /** For `hoist-global-usings`: the share of a project's files that must have a directive. Default one half. */
  readonly minShare?: number;
  /** Where the directives start that must stay in place. `--repair` sets it. */
  readonly pinnedDirectives?: readonly number[];
}

export type StepStatus = "changed" | "unchanged" | "skipped" | "refused" | "unproven";

/** Every offset is in the text that the step was given. */
export interface StepResult {
  readonly status: StepStatus;
  /** Why it was not made. With `changed`: what was left in place, and what `--allow-unproven` let through. */
  readonly reasons: readonly Reason[];
  readonly repairs: readonly Repair[];
  readonly assumptions: readonly string[];
  /** What the next step gets: the edited file if the status is `changed`, and otherwise the same file. */
  readonly file: FileModel;
}

export type Repair =
  | { readonly kind: "qualified"; readonly name: string; readonly offset: number; readonly replacement: string }
  /** `name` is the text of the directive that stays where it is. */
  | { readonly kind: "kept"; readonly name: string; readonly offset: number };

/** Edits a project as a whole, and checks every file of it. */
export interface ProjectTransform {
  readonly name: string;
  readonly description: string;
  runOnProject(project: ProjectModel, options: TransformOptions): ProjectStepResult;
}

/** One project as the earlier steps left it. Paths are absolute. */
export interface ProjectModel {
  /** One for each of its builds. Their `inputs.sources` are the files to check. */
  readonly compilations: readonly Compilation[];
  /** The project file's folder. */
  readonly directory: string;
  /** A fresh model of a source, in every build of every project that holds it. It is not kept. May throw. */
  open(path: string): FileModel;
  /** False for a file that was not chosen, or is generated. Such a file is checked all the same. */
  isEditable(path: string): boolean;
  /** Generated files do not count towards a directive's share. */
  isGenerated(path: string): boolean;
  /** Whether a new file could be made here, and every build of this project, and no other project, would compile it. */
  wouldCompile(path: string): boolean;
}

export interface ProjectStepResult {
  readonly status: StepStatus;
  /** With `changed`: the directives that stay local, and why. Offsets are in the file at `path`. */
  readonly reasons: readonly (Reason & { readonly path?: string })[];
  readonly assumptions: readonly string[];
  /** To be written together or not at all. Empty unless the status is `changed`. */
  readonly files: readonly FileChange[];
  /** The `global using` directives that the edits add, for the steps that follow. */
  readonly addedGlobalUsings: readonly string[];
}

export interface FileChange {
  readonly path: string;
  /** A new file's edits are on the empty text. */
  readonly isNew: boolean;
  readonly edits: readonly Edit[];
}

export function isProjectTransform(transform: Transform | ProjectTransform): transform is ProjectTransform {
  return "runOnProject" in transform;
}
