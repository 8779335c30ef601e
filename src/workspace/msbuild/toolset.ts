// The SDK's props and targets without their targets, as scripts/sdk-statements.ts took them from an installation.
// They are shipped, so that a project reads the same with any SDK and with none.
import { readFileSync } from "node:fs";
import path from "node:path";
import { once, remember } from "../../collections";
import { dataFolder } from "../../symbols/shipped";
import { isWithin, resolveWritten, withSlashes } from "../disk/paths";
import type { Document } from "./host";
import type { Element } from "./xml";

/** Stands for the SDK's folder in paths. */
export const TOOLSET_FOLDER = path.resolve("/<msbuild>");
export const STATEMENTS_FILE = "sdk-statements.tsv";
/** In place of a value that the script leaves out. No evaluation knows this function, so reading it is a doubt. */
export const UNKNOWN_VALUE = "$([SDK]::VersionTable())";

export type PackedElement = [name: string, attributes: Record<string, string>, content: string | PackedElement[]];

export const isInToolset = (file: string): boolean => isWithin(TOOLSET_FOLDER, file);

/** As `resolveWritten`. Each project spells the same paths into the SDK, so those are worked out once. */
export function resolveInProject(folder: string, written: string): string {
  if (!written.startsWith(TOOLSET_FOLDER)) return resolveWritten(folder, written);
  return remember(resolved, written, () => resolveWritten(folder, written));
}

/** Takes an absolute path, or one from the SDK's folder. */
export function toolsetDocument(file: string): Document | undefined {
  return remember(documents, file, () => {
    const entry = toolset().files.get(keyOf(file));
    if (!entry) return undefined;
    const own = path.join(TOOLSET_FOLDER, entry.name);
    return own === file
      ? { path: own, folder: path.dirname(own), root: unpack(JSON.parse(entry.json)), isSdk: true }
      : toolsetDocument(own);
  });
}

/** Whether the SDK has such a file of build logic, or a folder that holds one. */
export function existsInToolset(file: string): boolean {
  return remember(existing, file, () => toolset().files.has(keyOf(file)) || toolsetFolders().has(keyOf(file) || "."));
}

/** Takes `$property` or `@item`, in lower case. Names with a leading `_` are private to the targets. */
export function isSetByToolsetTargets(name: string): boolean {
  return header().setInTargets.includes(name);
}

/** Takes a name in lower case. */
export function isToolsetTarget(name: string): boolean {
  return header().targets.includes(name);
}

const resolved = new Map<string, string>();
const existing = new Map<string, boolean>();
const documents = new Map<string, Document | undefined>();

const toolset = once(() => {
  const [header, ...lines] = readFileSync(path.join(dataFolder(), STATEMENTS_FILE), "utf8").trimEnd().split("\n");
  const entries = lines.map((line) => {
    const tab = line.indexOf("\t");
    return { name: line.slice(0, tab), json: line.slice(tab + 1) };
  });
  return { header, files: new Map(entries.map((entry) => [entry.name.toLowerCase(), entry])) };
});

const header = once(() => JSON.parse(toolset().header) as { targets: string[]; setInTargets: string[] });

const toolsetFolders = once(() => {
  const folders = new Set([...toolset().files.keys()].map((name) => path.posix.dirname(name)));
  for (const folder of folders) folders.add(path.posix.dirname(folder));
  return folders;
});

function keyOf(file: string): string {
  return withSlashes(isInToolset(file) ? file.slice(TOOLSET_FOLDER.length + 1) : file).toLowerCase();
}

function unpack([name, attributes, content]: PackedElement): Element {
  const isText = typeof content === "string";
  const children = isText ? [] : content.map(unpack);
  return { name, key: name.toLowerCase(), attributes, children, text: isText ? content : "", line: 1 };
}
