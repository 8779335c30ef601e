import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { findTransform, TRANSFORMS } from "../../../transforms/registry";
import type {
  ChangeProposal,
  ChangeTransform,
  FileTransform,
  Proposal,
  ProposalContext,
  Transform,
  TransformOptions,
} from "../../../transforms/transform";
import type { FileModel } from "../../binding/file-model";
import type { ChangeSet } from "../../changes/change-set";
import type { Snapshot } from "../../proof/snapshot";
import * as syntax from "../../syntax";
import * as text from "../../text";
import { suggestion } from "../errors/suggestion";
import { UsageError } from "../errors/usage-error";

/** A user's transform: a module's default export, or a value given to the library. */
export type Plugin = PluginFunction | { readonly name?: string; readonly description?: string; run: PluginFunction };

/** A user's transform that may edit, create, move and delete several files. It may give just the change set. */
export interface ChangePlugin extends Partial<Pick<ChangeTransform, "name" | "description" | "scope">> {
  propose(snapshot: Snapshot, context: ProposalContext, toolkit: Toolkit): PluginChangeProposal | ChangeSet | undefined;
}

/** It may give just the edits, or nothing where there is nothing to do. */
export type PluginFunction = (
  file: FileModel,
  options: TransformOptions,
  toolkit: Toolkit,
) => PluginProposal | readonly text.Edit[] | undefined;

/** A plug-in may give reason codes of its own. */
export type PluginProposal = Proposal<string>;
export type PluginChangeProposal = ChangeProposal<string>;

/** Given to each plug-in, so that one works wherever it lies, with nothing installed beside it. */
export type Toolkit = typeof syntax & typeof text;

/** A built-in transform's name, the path of a module, or a plug-in itself. */
export type TransformSource = string | Plugin | ChangePlugin;

export async function loadTransform(source: TransformSource, cwd: string): Promise<Transform> {
  if (typeof source !== "string") return transformOf(source, "plug-in");
  const builtIn = findTransform(source);
  if (builtIn) return builtIn;
  if (/[\\/]|\.[cm]?[jt]s$/.test(source)) return loadPlugin(source, cwd);
  const names = TRANSFORMS.map((transform) => transform.name);
  throw new UsageError(`Unknown transform "${source}".${suggestion(source, names) || " See `sharpshift list`."}`);
}

async function loadPlugin(source: string, cwd: string): Promise<Transform> {
  const file = path.resolve(cwd, source);
  if (!fs.existsSync(file)) throw new UsageError(`${source}: no such transform file.`);
  const { importModule } = await import("./import-module");
  const loaded = await importModule(pathToFileURL(file).href).catch((error: unknown) => {
    throw new UsageError(`${source} cannot be loaded: ${error instanceof Error ? error.message : error}`);
  });
  // A CommonJS module compiled from `export default` holds it one level deeper.
  const plugin = [loaded.default, Object(loaded.default).default].find(isPlugin);
  if (!plugin)
    throw new UsageError(`${source} must export a function, or an object with \`run\` or \`propose\`, as its default.`);
  return transformOf(plugin, path.parse(file).name);
}

function isPlugin(value: unknown): value is Plugin | ChangePlugin {
  return [value, Object(value).run, Object(value).propose].some((each) => typeof each === "function");
}

export function transformOf(plugin: Plugin, defaultName: string): FileTransform;
export function transformOf(plugin: Plugin | ChangePlugin, defaultName: string): Transform;
export function transformOf(plugin: Plugin | ChangePlugin, defaultName: string): Transform {
  const own: Exclude<Plugin, PluginFunction> | ChangePlugin = typeof plugin === "function" ? { run: plugin } : plugin;
  const toolkit = { ...syntax, ...text };
  const described = { name: own.name ?? defaultName, description: own.description ?? "" };
  if ("run" in own) return { ...described, run: (file, options) => proposalOf(own.run(file, options, toolkit)) };
  return {
    ...described,
    scope: own.scope,
    propose: (snapshot, context) => changeProposalOf(own.propose(snapshot, context, toolkit)),
  };
}

function demandSynchronous(result: unknown): void {
  if (!(result instanceof Promise)) return;
  // Left alone, its failure would end the whole run.
  result.catch(() => undefined);
  throw new TypeError("a transform must be synchronous");
}

function changeProposalOf(result: ReturnType<ChangePlugin["propose"]>): ChangeProposal {
  demandSynchronous(result);
  // A copy, so that what is written is what was proved.
  const given = structuredClone(Object(result ?? {}));
  const proposal = ["changes", "skipped", "refused"].some((key) => key in given) ? given : { changes: given };
  const { edits = [], creates = [], moves = [], deletes = [], renames: _, ...unknown } = Object(proposal.changes);
  const isPath = (value: unknown) => typeof value === "string" && path.resolve(value) === value;
  const isListOf = (list: unknown, test: (item: Record<string, unknown>) => boolean) =>
    Array.isArray(list) && list.every((item) => test(item ?? {}));
  const { skipped, refused = [], kept = [], unproven = [] } = proposal;
  const isValid =
    Object.keys(unknown).length === 0 &&
    isListOf(edits, (file) => isPath(file.path) && isListOf(file.edits, hasText)) &&
    isListOf(creates, (file) => isPath(file.path) && hasText(file)) &&
    isListOf(moves, (move) => isPath(move.from) && isPath(move.to)) &&
    isListOf(deletes, isPath) &&
    [skipped ? [skipped] : [], refused, kept, unproven].every((reasons) => isListOf(reasons, isReason));
  if (isValid) return proposal;
  throw new TypeError(
    "a change set must be { edits: [{ path, edits }], creates: [{ path, text }], moves: [{ from, to }], deletes: [path] }, with absolute paths",
  );
}

function proposalOf(result: ReturnType<PluginFunction>): Proposal {
  demandSynchronous(result);
  const proposal = Object(Array.isArray(result) ? { edits: result } : (result ?? { edits: [] }));
  const reason = proposal.skipped ?? proposal.refused;
  const areEdits = Array.isArray(proposal.edits) && proposal.edits.every(hasText);
  if (reason ? isReason(reason) : areEdits) return proposal;
  throw new TypeError("a transform must return { edits: [{ start, end, text }] } or { skipped: { code, message } }");
}

function isReason(reason: unknown): boolean {
  return typeof Object(reason).code === "string" && typeof Object(reason).message === "string";
}

function hasText(edit: unknown): boolean {
  return typeof Object(edit).text === "string";
}
