import { isDeepStrictEqual } from "node:util";
import { remember } from "../collections";
import type { Names } from "../equivalence/correspondence";
import type { CompilationInputs } from "../symbols";
import type { OutlinedFile } from "../symbols/name-table";
import { InputError } from "../text";
import { globalUsingsIn, memberDeclarations, outlinedDeclarations, type Declarations } from "./declarations";
import type { Snapshot } from "./snapshot";

/** A file's path in each of two snapshots. It lacks one if it was created or deleted. */
export interface FilePair {
  readonly before?: string;
  readonly after?: string;
}

/** What differs between two snapshots, as far as some file can see. Plain data. */
export interface Seen {
  /** The names under which something else is declared. */
  readonly names: Names;
  readonly globalUsings: boolean;
}

export const NOTHING_SEEN: Seen = { names: new Set(), globalUsings: false };
const EVERYTHING: Seen = { names: "all", globalUsings: true };

export function seesDeclarations({ names }: Seen): boolean {
  return names === "all" || names.size > 0;
}

export function seesAnything(seen: Seen): boolean {
  return seen.globalUsings || seesDeclarations(seen);
}

/** Finds out which declarations and global usings differ between two snapshots, build by build and on demand. */
export class Difference {
  private readonly byOldPath = new Map<string, FilePair>();
  private readonly byNewPath = new Map<string, FilePair>();
  private readonly ofFiles = new Map<string, Seen>();
  private readonly ofBuilds = new Map<string, Seen>();
  private readonly ofBuildLists = new Map<string, Seen>();

  /** Members need comparing only where code may have been rewritten. A change set that alters one is refused anyway. */
  constructor(
    private readonly before: Snapshot,
    private readonly after: Snapshot,
    changed: readonly FilePair[],
    private readonly comparesMembers: boolean,
  ) {
    for (const pair of changed) {
      if (pair.before) this.byOldPath.set(pair.before, pair);
      if (pair.after) this.byNewPath.set(pair.after, pair);
    }
  }

  /** Undefined for a file that is the same in both. */
  changeOf(newPath: string): FilePair | undefined {
    return this.byNewPath.get(newPath);
  }

  /** For a file that these builds hold before and after. */
  seenFrom(old: readonly CompilationInputs[], now: readonly CompilationInputs[]): Seen {
    const idsOf = (builds: readonly CompilationInputs[]) => builds.map(({ id }) => id).join("\n");
    return remember(this.ofBuildLists, `${idsOf(old)}\0${idsOf(now)}`, () => {
      if (old.length !== now.length) return EVERYTHING;
      const seen = now.flatMap((build) => {
        const earlier = old.find(({ id }) => id === build.id);
        if (!earlier || settingsOf(earlier) !== settingsOf(build)) return EVERYTHING;
        const referenced = build.projects.map(({ inputs }, index) =>
          this.within(earlier.projects[index].inputs, inputs),
        );
        return [this.within(earlier, build), ...referenced.map(({ names }) => ({ names, globalUsings: false }))];
      });
      return unite(seen);
    });
  }

  /** The sources that join or leave a build with no change of their own, as when its project file is edited. */
  strangersIn(old: CompilationInputs, now: CompilationInputs): FilePair[] {
    if (old.sources === now.sources) return [];
    return this.sourcePairs(old, now).filter(
      ({ before = "", after = "" }) => !this.byOldPath.has(before) && !this.byNewPath.has(after),
    );
  }

  /** In one build's own sources and imports. */
  private within(old: CompilationInputs, now: CompilationInputs): Seen {
    return remember(this.ofBuilds, now.id, () => {
      const hasOtherUsings = old !== now && JSON.stringify(old.usings) !== JSON.stringify(now.usings);
      if (settingsOf(old) !== settingsOf(now)) return EVERYTHING;
      const files = this.sourcePairs(old, now).map((pair) => this.inFile(pair, old, now));
      return unite([...files, ...this.inMarkup(old, now), { ...NOTHING_SEEN, globalUsings: hasOtherUsings }]);
    });
  }

  /** An imports file or the project file may change the class of a markup file that is itself the same. */
  private inMarkup(old: CompilationInputs, now: CompilationInputs): Seen[] {
    if (old.markupFiles.length + now.markupFiles.length === 0) return [];
    const isChanged = (path: string) => this.byOldPath.has(path) || this.byNewPath.has(path);
    if (hasSameMarkup(old, now) && !now.markupFiles.some(isChanged)) return [];
    const earlier = new Map(this.before.index.projectedFilesOf(old).map((file) => [file.path, file]));
    const pairs = this.after.index.projectedFilesOf(now).map((after) => {
      const path = this.byNewPath.get(after.path)?.before ?? after.path;
      const before = earlier.get(path);
      earlier.delete(path);
      return { before, after: after as OutlinedFile | undefined };
    });
    return [...pairs, ...Array.from(earlier.values(), (before) => ({ before, after: undefined }))]
      .filter(({ before, after }) => before !== after)
      .flatMap(({ before, after }) => {
        const [was, is] = [before, after].map((file) => file?.projected?.text ?? "");
        const outlined = differing(outlinedDeclarations(before?.outline), outlinedDeclarations(after?.outline));
        return this.comparesMembers ? [outlined, differing(...memberDeclarations(was, is))] : outlined;
      });
  }

  /** The sources that are not the same in two builds. One that moved in or out has one path only. */
  private sourcePairs(old: CompilationInputs, now: CompilationInputs): FilePair[] {
    const oldSources = new Set(old.sources);
    const pairs: FilePair[] = [];
    for (const after of now.sources) {
      const change = this.byNewPath.get(after);
      const origin = change ? change.before : after;
      const before = origin !== undefined && oldSources.delete(origin) ? origin : undefined;
      if (change || before === undefined) pairs.push({ before, after });
    }
    return [...pairs, ...[...oldSources].map((before) => ({ before }))];
  }

  private inFile({ before, after }: FilePair, oldBuild: CompilationInputs, newBuild: CompilationInputs): Seen {
    return remember(this.ofFiles, `${before}\0${after}`, () => {
      const old = before === undefined ? undefined : this.before.index.outlineOf(before, oldBuild);
      const now = after === undefined ? undefined : this.after.index.outlineOf(after, newBuild);
      const outlined = differing(outlinedDeclarations(old), outlinedDeclarations(now));
      const members = this.comparesMembers ? this.inMembers({ before, after }) : NOTHING_SEEN;
      // A global using is known by its place, so one in a file that moved is another.
      const hasUsings = globalUsingsIn(now) !== globalUsingsIn(undefined);
      const globalUsings = globalUsingsIn(old) !== globalUsingsIn(now) || (hasUsings && before !== after);
      return unite([outlined, members, { ...NOTHING_SEEN, globalUsings }]);
    });
  }

  private inMembers({ before, after }: FilePair): Seen {
    try {
      const [old = "", now = ""] = [before && this.before.read(before), after && this.after.read(after)];
      return old === now ? NOTHING_SEEN : differing(...memberDeclarations(old, now));
    } catch (error) {
      // The file is a gap of its project, and may have declared anything.
      if (error instanceof InputError) return EVERYTHING;
      throw error;
    }
  }
}

/** Whether two builds have the same markup files in the same places. */
export function hasSameMarkup(old: CompilationInputs, now: CompilationInputs): boolean {
  return old === now || isDeepStrictEqual([old.markupFiles, old.razor], [now.markupFiles, now.razor]);
}

const knownSettings = new WeakMap<CompilationInputs, string>();

/** All that the compiler is given for a build, but for its sources and imports. */
export function settingsOf(build: CompilationInputs): string {
  let settings = knownSettings.get(build);
  if (settings !== undefined) return settings;
  const { assemblyName, defines, languageVersion, assemblies, shippedFrameworks, internalsVisibleTo } = build;
  const projects = build.projects.map(({ inputs, aliases }) => [inputs.id, aliases]);
  settings = JSON.stringify([
    assemblyName,
    defines,
    languageVersion,
    assemblies,
    shippedFrameworks,
    internalsVisibleTo,
    projects,
  ]);
  knownSettings.set(build, settings);
  return settings;
}

function differing(old: Declarations, now: Declarations): Seen {
  const onlyIn = (one: Declarations, other: Declarations) => [...one].filter(([key]) => !other.has(key));
  const lists = [...onlyIn(old, now), ...onlyIn(now, old)].map(([, names]) => names);
  return { names: lists.includes("all") ? "all" : new Set(lists.flat()), globalUsings: false };
}

function unite(parts: readonly Seen[]): Seen {
  const globalUsings = parts.some((part) => part.globalUsings);
  const names = new Set<string>();
  for (const part of new Set(parts.map((each) => each.names))) {
    if (part === "all") return { names: part, globalUsings };
    for (const name of part) names.add(name);
  }
  return { names, globalUsings };
}
