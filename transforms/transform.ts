import type { FileModel } from "../src/binding/file-model";
import type { ChangeSet } from "../src/changes/change-set";
import type { Reason, Verdict } from "../src/equivalence/verdict";
import type { Snapshot } from "../src/proof/snapshot";
import type { ReasonCode } from "../src/reason-codes";
import type { EditHistory } from "../src/text/edit-history";
import type { Edit } from "../src/text/edits";

/** A transform only proposes. Its proposal is checked like anybody's edit. */
export type Transform = FileTransform | ChangeTransform;

interface Described {
  readonly name: string;
  /** One line, for `sharpshift list`. */
  readonly description: string;
  /** The name of the transform that undoes it. */
  readonly opposite?: string;
  /** It leaves every scope as it was, so that a run need not index the declarations beforehand. */
  readonly keepsScopes?: boolean;
}

/** The common, cheap case: edits to one file that no other file can see. */
export interface FileTransform extends Described {
  run(file: FileModel, options: TransformOptions): Proposal;
  /** The same for the chosen markup files of a project. It is one change, since an imports file reaches other files. */
  readonly proposeForMarkup?: ChangeTransform["propose"];
}

export interface ChangeTransform extends Described {
  /** With `project`, it is asked once for each project that holds a chosen file. Default: once for the repository. */
  readonly scope?: "project" | "repository";
  propose(snapshot: Snapshot, context: ProposalContext): ChangeProposal;
}

export function isChangeTransform(transform: Transform): transform is ChangeTransform {
  return "propose" in transform;
}

/** What a transform does to more than a file at a time: all of it, or its work on markup. */
export function changePartOf(transform: Transform): ChangeTransform | undefined {
  if (isChangeTransform(transform)) return transform;
  const { name, description, proposeForMarkup: propose } = transform;
  return propose && { name, description, scope: "project", propose };
}

/** What the run knows besides the snapshot. Paths are absolute. */
export interface ProposalContext {
  readonly options: TransformOptions;
  /** Set where the transform's scope is a project. */
  readonly project: string | undefined;
  /** Whether the user chose the file, and it is not generated, nor shared with a project other than `project`. */
  isEditable(path: string): boolean;
  /** Like `isEditable`, but other projects may compile the file too. */
  isChosen(path: string): boolean;
  /** True also for the sources that packages and the build bring. */
  isGenerated(path: string): boolean;
  /** `options`, with the layout that the settings ask for in this file, which need not exist. */
  optionsFor(path: string): TransformOptions;
  /** What `.editorconfig` or a global config says, as it is written. */
  settingOf(path: string, key: string): string | undefined;
  /** Whether the settings, the project or a suppression switch a rule off for a file. */
  isOff(rule: "IDE0130", path: string): boolean;
  /** For a transform that searches for a safe change. With `only`, just those files are checked. */
  prove(changes: ChangeSet, only?: readonly string[]): Verdict;
}

/** Each reason names its file in `path`. `notes` are sentences about the step as a whole. */
export type ChangeProposal<Code extends string = ReasonCode> = { readonly notes?: readonly string[] } &
  /** `kept` says what was left in place. `unproven` holds the step up, unless `--allow-unproven` is given. */
  (
    | {
        readonly changes: ChangeSet;
        readonly kept?: readonly Reason<Code>[];
        readonly unproven?: readonly Reason<Code>[];
      }
    | { readonly skipped: Reason<Code> }
    | { readonly refused: readonly Reason<Code>[] }
  );

export type Proposal<Code extends string = ReasonCode> =
  /** No edits means that there is nothing to do. `kept` says what was left in place, and why. */
  | { readonly edits: readonly Edit[]; readonly kept?: readonly Reason<Code>[] }
  | { readonly skipped: Reason<Code> }
  /** The transform does not apply because no spelling is safe. */
  | { readonly refused: Reason<Code> }
  /** Whether the transform applies depends on a missing fact. `--allow-unproven` goes on with the edits. */
  | { readonly edits: readonly Edit[]; readonly unproven: Reason<Code> };

export const GLOBAL_ON_MODES = ["shadowed", "directives", "all"] as const;
export const MENTION_MODES = ["rewrite", "keep"] as const;
export const KEEP_KINDS = ["aliases", "own", "external"] as const;

/** Plain data, so that it can be sent to a worker. `{}` gives the defaults. */
export interface TransformOptions {
  /** For `insert-global`. Default `directives`. */
  readonly globalOn?: (typeof GLOBAL_ON_MODES)[number];
  /** The kinds of directive that a move leaves where they are. */
  readonly keep?: readonly (typeof KEEP_KINDS)[number][];
  /** What a rename does with old names in strings and settings. Left out, each holds it up. */
  readonly mentions?: (typeof MENTION_MODES)[number];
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
  /** The edits that made `file`. */
  readonly history: EditHistory;
}

export type Repair =
  | { readonly kind: "qualified"; readonly name: string; readonly offset: number; readonly replacement: string }
  /** `name` is the text of the directive that stays where it is. */
  | { readonly kind: "kept"; readonly name: string; readonly offset: number };
