import { existsSync } from "node:fs";
import { endianness } from "node:os";
import { dirname } from "node:path";
import { version } from "../../package.json";
import type { BlobCache } from "./blob-cache";
import { remember } from "../collections";
import { outlineFile, outlineSupplied, stampOf, type OutlineRequest } from "./file-outlines";
import type { CompilationInputs, ProjectedSource } from "./inputs";
import type { Compilation } from "./model";
import type { OutlinedFile } from "./name-table";
import { OUTLINE_FORMAT } from "./outline";
import { readPack, writePack, type PackEntry } from "./pack";

export interface StoreOptions {
  /** The text of a source, or undefined for that of the file. Text given here is never cached. */
  readonly readSource?: (path: string) => string | undefined;
  /** What the markup files of a compilation declare. Without it they declare nothing. */
  readonly projectedSources?: (inputs: CompilationInputs, referenced: () => Compilation) => readonly ProjectedSource[];
  readonly cache?: BlobCache;
}

/** One outline for each file: from this run, from another thread, from the cache, or else read now. */
export class OutlineStore {
  private readonly known = new Map<string, PackEntry>();
  private readonly bundles = new Map<string, Bundle>();
  private readonly stamps = new Map<string, string>();
  /** Files that were looked for in the cache in vain. */
  private readonly missing = new Map<string, { request: OutlineRequest; stamp: string; bundle: Bundle | undefined }>();

  constructor(private readonly options: StoreOptions) {}

  source(path: string, inputs: CompilationInputs): OutlinedFile {
    return this.known.get(path) ?? this.findSource(path, inputs) ?? this.readMissing(path);
  }

  assembly(path: string): OutlinedFile {
    return this.known.get(path) ?? this.findAssembly(path) ?? this.readMissing(path);
  }

  /** The stamp of the state that was read, or else one from before any reading. */
  stampOf(path: string): string {
    return this.known.get(path)?.stamp ?? remember(this.stamps, path, () => stampOf(path));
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
      packs.set(
        KEY_PREFIX + name,
        writePack([...bundle.entries.values()].filter(({ path }) => this.known.has(path) || existsSync(path))),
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

  private findCached(request: OutlineRequest, bundleName: string): PackEntry | undefined {
    const { path } = request;
    const bundle = this.bundle(bundleName);
    const stamp = bundle ? this.stampOf(path) : "";
    const entry = bundle?.entries.get(path);
    if (entry?.stamp === stamp) return this.keep(entry);
    this.missing.set(path, { request, stamp, bundle });
    return undefined;
  }

  private readMissing(path: string): PackEntry {
    const { request, stamp } = this.missing.get(path) as { request: OutlineRequest; stamp: string };
    return this.keep(outlineFile(request, stamp));
  }

  private keep(entry: PackEntry): PackEntry {
    const bundle = this.missing.get(entry.path)?.bundle;
    if (bundle && entry.stamp) {
      bundle.entries.set(entry.path, entry);
      bundle.hasChanged = true;
    }
    this.missing.delete(entry.path);
    this.known.set(entry.path, entry);
    return entry;
  }

  private bundle(name: string): Bundle | undefined {
    const { cache } = this.options;
    if (!cache) return undefined;
    let bundle = this.bundles.get(name);
    if (bundle) return bundle;
    this.bundles.set(name, (bundle = { entries: new Map(), hasChanged: false }));
    const pack = cache.read(KEY_PREFIX + name);
    for (const entry of pack ? readPack(pack) : []) bundle.entries.set(entry.path, entry);
    return bundle;
  }
}

/** What one blob of the cache holds: the sources of a project, or the files of a folder. All have a stamp. */
interface Bundle {
  readonly entries: Map<string, PackEntry>;
  hasChanged: boolean;
}

const KEY_PREFIX = `${version} ${OUTLINE_FORMAT} ${endianness()} `;
