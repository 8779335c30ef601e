export { NodeKind, parse, print, TokenKind, type SyntaxTree } from "./syntax";
export { applyEdits, decode, encode, InputError, type Edit } from "./text";

export {
  openWorkspace,
  type EditVerdict,
  type OpenWorkspace,
  type TextOptions,
  type TransformedText,
} from "./run/library";
export type { ProjectOptions } from "./run/options";
export type * from "./run/results/outcome";
export type { NamePair } from "./rename/request";
export type { RenameOptions } from "./run/rename";
export type { RunOptions, RunResult } from "./run/run";
export { UsageError } from "./run/errors/usage-error";

export type { ProposalContext, TransformOptions } from "../transforms/transform";
export type { FileModel } from "./binding/file-model";
export type { ChangeSet } from "./changes/change-set";
export type { ReasonCode } from "./reason-codes";
export type { Snapshot } from "./proof/snapshot";
export type {
  ChangePlugin,
  PluginChangeProposal as ChangeProposal,
  PluginProposal as Proposal,
  Plugin,
  PluginFunction,
  Toolkit,
} from "./run/plugins/load-transforms";
