import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { findTransform, TRANSFORMS } from "../../transforms/registry";
import type { ProjectTransform, Proposal, Transform, TransformOptions } from "../../transforms/transform";
import type { FileModel } from "../binding/file-model";
import * as syntax from "../syntax";
import * as text from "../text";
import { suggestion } from "./suggestion";
import { UsageError } from "./usage-error";

/** A user's transform: a module's default export, or a value given to the library. */
export type Plugin = PluginFunction | { readonly name?: string; readonly description?: string; run: PluginFunction };

/** It may give just the edits, or nothing where there is nothing to do. */
export type PluginFunction = (
  file: FileModel,
  options: TransformOptions,
  toolkit: Toolkit,
) => Proposal | readonly text.Edit[] | undefined;

/** Given to each plug-in, so that one works wherever it lies, with nothing installed beside it. */
export type Toolkit = typeof syntax & typeof text;

/** A built-in transform's name, the path of a module, or a plug-in itself. */
export type TransformSource = string | Plugin;

export async function loadTransform(source: TransformSource, cwd: string): Promise<Transform | ProjectTransform> {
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
  if (!plugin) throw new UsageError(`${source} must export a function, or an object with \`run\`, as its default.`);
  return transformOf(plugin, path.parse(file).name);
}

function isPlugin(value: unknown): value is Plugin {
  return typeof value === "function" || typeof Object(value).run === "function";
}

export function transformOf(plugin: Plugin, defaultName: string): Transform {
  const own = typeof plugin === "function" ? { run: plugin } : plugin;
  const toolkit = { ...syntax, ...text };
  return {
    name: own.name ?? defaultName,
    description: own.description ?? "",
    run: (file, options) => proposalOf(own.run(file, options, toolkit)),
  };
}

function proposalOf(result: ReturnType<PluginFunction>): Proposal {
  if (result instanceof Promise) {
    // Left alone, its failure would end the whole run.
    result.catch(() => undefined);
    throw new TypeError("a transform must be synchronous");
  }
  const proposal = Object(Array.isArray(result) ? { edits: result } : (result ?? { edits: [] }));
  const reason = proposal.skipped ?? proposal.refused;
  const isReason = typeof reason?.code === "string" && typeof reason.message === "string";
  const areEdits = Array.isArray(proposal.edits) && proposal.edits.every(hasText);
  if (reason ? isReason : areEdits) return proposal;
  throw new TypeError("a transform must return { edits: [{ start, end, text }] } or { skipped: { code, message } }");
}

function hasText(edit: unknown): boolean {
  return typeof Object(edit).text === "string";
}
