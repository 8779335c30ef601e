import path from "node:path";
import { decode, LineMap } from "../../text";
import { remember } from "../../collections";
import { causeOf, WorkspaceError, type WorkspaceErrorCode } from "../errors";
import type { DirectoryEntry, FileSystem } from "./file-system";
import { loadJsonc } from "../libraries";
import { MAX_PATH_DEPTH, MAX_XML_BYTES } from "./limits";
import { Listings } from "./listings";
import { childOf, foldersUpFrom, isSourceName } from "./paths";

export const MAKE_LISTABLE = "make the folder readable, or leave it out of the project";

/** Shared, since Files over an overlay have most listings in common with those below. */
const namesByListing = new WeakMap<readonly DirectoryEntry[], Map<string, DirectoryEntry>>();

/** A file system as projects written on Windows expect it, in any letter case. Each folder is listed once. */
export class Files {
  private readonly realFiles = new Map<string, string | undefined>();
  private readonly folders = new Map<string, string | undefined>();

  /** Files made on the `system` of other Files share its listings. */
  readonly system: Listings;

  constructor(system: FileSystem) {
    this.system = system instanceof Listings ? system : new Listings(system);
  }

  /** Sorted by name; empty if there is no such folder, or if it cannot be listed. `walk` tells the two apart. */
  list(folder: string): readonly DirectoryEntry[] {
    const listing = this.system.listingOf(folder);
    return listing instanceof WorkspaceError ? [] : (listing ?? []);
  }

  /** The paths of the files in a folder whose names pass the test. */
  filesIn(folder: string, test: (name: string) => boolean): string[] {
    const entries = this.list(folder).filter((entry) => !entry.isDirectory && test(entry.name));
    return entries.map((entry) => childOf(folder, entry.name));
  }

  /** The folder's true path, if it exists. */
  findFolder(folder: string): string | undefined {
    return remember(this.folders, folder, () => {
      const listing = this.system.listingOf(folder);
      if (Array.isArray(listing)) return this.system.realPath(folder);
      const found = this.findEntry(folder);
      return found?.entry.isDirectory ? this.realPath(found.path) : undefined;
    });
  }

  /** The file's path in its true folder and letter case, if it exists. The file itself may be a link. */
  findFile(file: string): string | undefined {
    const found = this.findEntry(file);
    return found && !found.entry.isDirectory ? found.path : undefined;
  }

  /** The one path of a file, however it was reached. */
  findRealFile(file: string): string | undefined {
    return remember(this.realFiles, file, () => {
      const found = this.findEntry(file);
      if (!found || found.entry.isDirectory) return undefined;
      return found.entry.isLink ? this.realPath(found.path) : found.path;
    });
  }

  exists(file: string): boolean {
    return this.findEntry(file) !== undefined;
  }

  /** The nearest file of that name in the folder or above it. */
  findAbove(folder: string, name: string): string | undefined {
    for (const ancestor of isTooDeep(folder) ? [] : foldersUpFrom(folder)) {
      const found = this.findFile(path.join(ancestor, name));
      if (found) return found;
    }
    return undefined;
  }

  /** Calls back for each file below a folder. Links to folders are followed, except back into the way there. */
  walk(folder: string, visitor: Visitor, trail: readonly string[] = [this.findFolder(folder) ?? folder]): void {
    const realFolder = trail[trail.length - 1];
    const listing = this.system.listingOf(realFolder);
    if (listing instanceof WorkspaceError) visitor.unlistable(listing, folder);
    for (const entry of this.list(realFolder)) {
      const reached = childOf(folder, entry.name);
      const direct = folder === realFolder ? reached : childOf(realFolder, entry.name);
      const real = entry.isLink ? this.realPath(direct) : direct;
      if (!entry.isDirectory) {
        if (isSourceName(reached)) this.realFiles.set(reached, real);
        visitor.file(reached, real, entry);
      } else if (!trail.includes(real) && visitor.enter(reached, real, entry)) {
        this.walk(reached, visitor, [...trail, real]);
      }
    }
  }

  realPath(file: string): string {
    return this.system.realPath(file);
  }

  readBytes(file: string): Uint8Array | undefined {
    return this.system.readFile(file);
  }

  /** In any encoding. Any trouble is a WorkspaceError with the code given. */
  readText(file: string, code: WorkspaceErrorCode, maxBytes = MAX_XML_BYTES): string {
    try {
      const bytes = this.readBytes(file);
      if (!bytes) throw new Error("there is no such file");
      if (bytes.length > maxBytes) throw new Error(`the file is larger than the limit of ${maxBytes >> 20} MB`);
      return decodeAsDeclared(bytes);
    } catch (error) {
      throw new WorkspaceError(code, causeOf(error), file);
    }
  }

  /** A JSON object, in which comments and trailing commas may stand. */
  readJson<T extends object>(file: string, code: WorkspaceErrorCode, maxBytes?: number): T {
    const text = this.readText(file, code, maxBytes);
    const value = parseJson(text, file, code);
    if (typeof value !== "object" || value === null) throw new WorkspaceError(code, "not a JSON object", file);
    return value as T;
  }

  findEntry(file: string): FoundEntry | undefined {
    const parent = path.dirname(file);
    const folder = parent === file || isTooDeep(parent) ? undefined : this.findFolder(parent);
    if (folder === undefined) return undefined;
    const listing = this.system.listingOf(folder);
    const name = path.basename(file);
    if (listing instanceof WorkspaceError) return this.probe(childOf(folder, name));
    if (!listing) return undefined;
    if (!namesByListing.has(listing)) namesByListing.set(listing, indexByName(listing));
    const names = namesByListing.get(listing)!;
    const entry = names.get(name) ?? names.get(name.toLowerCase());
    return entry && { path: childOf(folder, entry.name), entry };
  }

  /** A folder that may be entered but not listed, as shared home folders are, still gives what is asked for by name. */
  private probe(file: string): FoundEntry | undefined {
    const isDirectory = Array.isArray(this.system.listingOf(file));
    try {
      if (!isDirectory && !this.system.readFile(file)) return undefined;
      return { path: file, entry: { name: path.basename(file), isDirectory } };
    } catch {
      // The build cannot see it either.
      return undefined;
    }
  }
}

export interface FoundEntry {
  readonly path: string;
  readonly entry: DirectoryEntry;
}

/** Each is given the path as reached and the path with links resolved. */
export interface Visitor {
  enter(reached: string, real: string, entry: DirectoryEntry): boolean;
  file(reached: string, real: string, entry: DirectoryEntry): void;
  unlistable(error: WorkspaceError, reached: string): void;
}

function isTooDeep(folder: string): boolean {
  return folder.length > 2 * MAX_PATH_DEPTH && folder.split(path.sep).length > MAX_PATH_DEPTH;
}

/** An exact name wins over one that differs in case. */
function indexByName(entries: readonly DirectoryEntry[]): Map<string, DirectoryEntry> {
  const names = new Map<string, DirectoryEntry>();
  for (const entry of entries) names.set(entry.name.toLowerCase(), entry);
  for (const entry of entries) names.set(entry.name, entry);
  return names;
}

/** Bytes that are not Unicode are in the code page that an XML declaration names, if there is one. */
function decodeAsDeclared(bytes: Uint8Array): string {
  const { text, encoding } = decode(bytes);
  const declared = encoding.charset === "legacy" && /^<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)/.exec(text)?.[1];
  if (!declared || /^utf-?(16|32)/i.test(declared)) return text;
  if (/^(windows-1252|iso-8859-1)$/i.test(declared)) return decode(bytes, undefined, 1252).text;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    throw new Error(`the encoding ${declared} is not known`);
  }
}

function parseJson(text: string, file: string, code: WorkspaceErrorCode): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const jsonc = loadJsonc();
    const errors: import("jsonc-parser").ParseError[] = [];
    let value: unknown;
    try {
      value = jsonc.parse(text, errors, { allowTrailingComma: true });
    } catch {
      throw new WorkspaceError(code, "the JSON is nested too deeply", file);
    }
    if (errors.length === 0) return value;
    const cause = jsonc.printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    const { line } = new LineMap(text).position(errors[0].offset);
    throw new WorkspaceError(code, `not valid JSON: ${cause.toLowerCase()}`, file, line);
  }
}
