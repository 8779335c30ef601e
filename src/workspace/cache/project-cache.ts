import type { BlobCache } from "../../symbols/blob-cache";
import { once, remember } from "../../collections";
import type { Environment } from "../sdk/environment";
import type { Files } from "../disk/files";
import { type Observations, type ObservedFiles, stillHold } from "./observed-files";

/** Keeps plain data that was worked out from files. */
export interface Memory {
  /** All that was recalled so far. */
  readonly known: Map<string, object>;
  recall<T extends object>(key: string, make: () => T): T;
  /** Keeps it for later runs too, where there is a cache. */
  save(): void;
}

export function transientMemory(): Memory {
  const known = new Map<string, object>();
  return {
    known,
    recall: <T extends object>(key: string, make: () => T) => remember(known, key, make) as T,
    save() {},
  };
}

interface Stored {
  readonly observations: Observations;
  readonly variables: Record<string, string>;
  /** The JSON of each distinct element of a list. */
  readonly elements: string[];
  /** Each distinct list, as its elements' indexes. */
  readonly lists: string[];
  /** The JSON of each value, in which `[index]` stands for a list. */
  readonly values: Record<string, string>;
}

export interface SnapshotSources {
  /** All that the values are made from. */
  readonly observed: ObservedFiles;
  readonly environment: Environment;
  /** The same disk, for checking an earlier run's observations. */
  readonly files: Files;
}

/** A memory that outlasts the run. It is used only if every file, folder and variable that it came from is unchanged. */
export class ProjectCache implements Memory {
  private readonly stored = once(() => this.load());
  readonly known = new Map<string, object>();
  private readonly unsaved: string[] = [];
  private readonly lists = new Map<number, unknown[]>();
  private readonly elements = new Map<string, unknown>();

  constructor(
    private readonly cache: BlobCache,
    private readonly key: string,
    private readonly sources: SnapshotSources,
  ) {}

  recall<T extends object>(key: string, make: () => T): T {
    return remember(this.known, key, () => {
      const packed: string | undefined = this.stored().values[key];
      if (packed !== undefined) return this.unpack(JSON.parse(packed));
      const made = make();
      this.unsaved.push(key);
      return made;
    }) as T;
  }

  save(): void {
    if (this.unsaved.length === 0) return;
    const stored = this.stored();
    const pack = packer(stored);
    for (const key of this.unsaved.splice(0)) stored.values[key] = JSON.stringify(pack(this.known.get(key) ?? {}));
    const observations = this.sources.observed.observations(stored.observations);
    const variables = { ...stored.variables, ...Object.fromEntries(this.sources.environment.read) };
    this.cache.write(new Map([[this.key, Buffer.from(JSON.stringify({ ...stored, observations, variables }))]]));
  }

  private load(): Stored {
    const { environment, files } = this.sources;
    const blob = this.cache.read(this.key);
    const stored: Stored | undefined = blob && JSON.parse(new TextDecoder().decode(blob));
    const isCurrent =
      stored &&
      Object.entries(stored.variables).every(([name, value]) => environment.get(name) === value) &&
      stillHold(stored.observations, files);
    return isCurrent ? stored : { observations: {}, variables: {}, elements: [], lists: [], values: {} };
  }

  private unpack(packed: object): object {
    if (!Array.isArray(packed)) return mapLists(packed, (list) => this.unpack(list));
    const { lists, elements } = this.stored();
    const elementAt = (index: string) => remember(this.elements, index, () => JSON.parse(elements[Number(index)]));
    return remember(this.lists, packed[0], () => lists[packed[0]].match(/\d+/g)?.map(elementAt) ?? []);
  }
}

/** Builds share most of their lists, and lists most of their elements, so each is stored once. */
function packer(stored: Stored): (value: object) => object {
  const [elementIndexOf, listIndexOf] = [stored.elements, stored.lists].map((table) => {
    const indexes = new Map(table.map((text, index) => [text, index]));
    return (text: string) => remember(indexes, text, () => table.push(text) - 1);
  });
  const seen = new Map<unknown, number>();
  const indexOf = (element: unknown) => remember(seen, element, () => elementIndexOf(JSON.stringify(element)));
  const pack = (value: object): object =>
    Array.isArray(value)
      ? [remember(seen, value, () => listIndexOf(value.map(indexOf).join()))]
      : mapLists(value, pack);
  return pack;
}

function mapLists(record: object, change: (list: unknown[]) => object): object {
  const entries = Object.entries(record).map(([key, value]) => [key, Array.isArray(value) ? change(value) : value]);
  return Object.fromEntries(entries);
}
