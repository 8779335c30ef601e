import { existsSync } from "node:fs";
import { endianness } from "node:os";
import { dirname, join, sep } from "node:path";
import { version } from "../../package.json";
import type { BlobCache } from "./blob-cache";
import { contentDigestOf, outlineFile, outlineSupplied, type OutlineRequest } from "./file-outlines";
import { stampOf } from "./file-state";
import type { CompilationInputs, ProjectedSource } from "./inputs";
import type { Compilation } from "./model";
import { OUTLINE_FORMAT } from "./outline";
import { readPack, writePack, type PackEntry } from "./pack";

export interface StoreOptions {
  /** The text of a source, or undefined for that of the file. Text given here is never cached. */
  readonly readSource?: (path: string) => string | undefined;
  /** What the markup files of a compilation declare. Without it they declare nothing. */
  readonly projectedSources?: (inputs: CompilationInputs, referenced: () => Compilation) => readonly ProjectedSource[];
  readonly cache?: BlobCache;
  /** Paths below this folder are cached relative to it, so that another clone finds them. */
  readonly portableRoot?: string;
}

/** One outline for each file: from this run, from another thread, from the cache, or else read now. */
export class OutlineStore {
  private readonly known = new Map<string, PackEntry>();
  private readonly bundles = new Map<string, Bundle>();
  /** Files that were looked for in the cache in vain. */
  private readonly missing = new Map<string, { request: OutlineRequest; bundle: Bundle | undefined }>();

  constructor(private readonly options: StoreOptions) {}

  source(path: string, inputs: CompilationInputs): PackEntry {
    return this.known.get(path) ?? this.findSource(path, inputs) ?? this.readMissing(path);
  }

  assembly(path: string): PackEntry {
    return this.known.get(path) ?? this.findAssembly(path) ?? this.readMissing(path);
  }

  /** Takes what the cache has for these compilations, and returns the files that are left to read. */
  requestsFor(compilations: Iterable<CompilationInputs>): OutlineRequest[] {
    const isNew = (path: string) => !this.known.has(path) && !this.missing.has(path);
    for (const inputs of compilations) {
      for (const path of inputs.sources) if (isNew(path)) this.findSource(path, inputs);
      for (const { path } of inputs.assemblies) if (isNew(path)) this.findAssembly(path);
    }
    return Array.from(this.missing.values(), ({ request }) => request);
  }

  adopt(pack: Uint8Array): void {
    for (const entry of readPack(pack)) if (!this.known.has(entry.path)) this.keep(entry);
  }

  share(): Uint8Array {
    return writePack([...this.known.values()], (length) => new SharedArrayBuffer(length));
  }

  save(): void {
    const packs = new Map<string, Uint8Array>();
    for (const [name, bundle] of this.bundles) {
      if (!bundle.hasChanged) continue;
      bundle.hasChanged = false;
      const entries = [...bundle.entries.values()].filter(({ path }) => this.known.has(path) || existsSync(path));
      packs.set(
        KEY_PREFIX + this.stored(name),
        writePack(entries.map((entry) => ({ ...entry, path: this.stored(entry.path) }))),
      );
    }
    if (packs.size > 0) this.options.cache?.write(packs);
  }

  private findSource(path: string, inputs: CompilationInputs): PackEntry | undefined {
    const supplied = this.options.readSource && outlineSupplied(path, this.options.readSource);
    if (supplied) return this.keep({ path, stamp: "", outline: supplied });
    return this.findCached({ path, kind: "source" }, inputs.projectPath ?? dirname(path));
  }

  private findAssembly(path: string): PackEntry | undefined {
    return this.findCached({ path, kind: "assembly" }, dirname(path));
  }

  /** A file with another stamp, as after a checkout, is read but not parsed if its content is the same. */
  private findCached(request: OutlineRequest, bundleName: string): PackEntry | undefined {
    const { path } = request;
    const bundle = this.bundle(bundleName);
    const entry = bundle?.entries.get(path);
    const stamp = entry ? stampOf(path) : "";
    if (entry && stamp !== "" && entry.stamp === stamp) return this.keep(entry);
    this.missing.set(path, { request: { ...request, isForCache: bundle !== undefined }, bundle });
    return entry && entry.digests?.content === contentDigestOf(request) ? this.keep({ ...entry, stamp }) : undefined;
  }

  private readMissing(path: string): PackEntry {
    return this.keep(outlineFile(this.missing.get(path)!.request));
  }

  private keep(entry: PackEntry): PackEntry {
    const bundle = this.missing.get(entry.path)?.bundle;
    if (bundle && entry.digests) {
      bundle.entries.set(entry.path, entry);
      bundle.hasChanged = true;
    }
    this.missing.delete(entry.path);
    this.known.set(entry.path, entry);
    return entry;
  }

  private bundle(name: string): Bundle | undefined {
    const { cache, portableRoot } = this.options;
    if (!cache) return undefined;
    let bundle = this.bundles.get(name);
    if (bundle) return bundle;
    this.bundles.set(name, (bundle = { entries: new Map(), hasChanged: false }));
    const pack = cache.read(KEY_PREFIX + this.stored(name));
    for (const entry of pack ? readPack(pack) : []) {
      const path = entry.path.startsWith(ROOT_MARK)
        ? join(portableRoot ?? "", entry.path.slice(ROOT_MARK.length))
        : entry.path;
      bundle.entries.set(path, path === entry.path ? entry : { ...entry, path });
    }
    return bundle;
  }

  private stored(path: string): string {
    const { portableRoot: root } = this.options;
    return root !== undefined && (path + sep).startsWith(root + sep) ? ROOT_MARK + path.slice(root.length) : path;
  }
}

/** What one blob of the cache holds: the sources of a project, or the files of a folder. All have digests. */
interface Bundle {
  readonly entries: Map<string, PackEntry>;
  hasChanged: boolean;
}

const ROOT_MARK = "<root>";
const KEY_PREFIX = `${version} ${OUTLINE_FORMAT} ${endianness()} `;
