import { remember } from "../../collections";
import type { SymbolIndex } from "../../symbols";
import { digestOf, type Digests } from "../../symbols/file-state";
import type { CompilationInputs } from "../../symbols/inputs";

export interface FingerprintSources {
  readonly index: Pick<SymbolIndex, "digestsOfSource" | "digestsOfAssembly">;
  /** Undefined if there is no such file. */
  readBytes(path: string): Uint8Array | undefined;
  /** Takes the place of the checkout out of a text. */
  portable(text: string): string;
}

/**
 * Digests of all that a build is made from: its options, its sources and DLLs, and those of the projects it sees. Of each
 * source, `part` counts. A digest is empty where some file could not be read.
 */
export class Fingerprints {
  /** The files that went into the digests so far. */
  readonly files = new Set<string>();
  /** Builds share their lists, so each list is looked at once. */
  private readonly known = new Map<object, string>();

  constructor(
    private readonly sources: FingerprintSources,
    private readonly part: keyof Digests,
  ) {}

  ofBuilds(builds: readonly CompilationInputs[]): string {
    return remember(this.known, builds, () => digestOfAll(builds.map((build) => this.ofBuild(build))));
  }

  private ofBuild(build: CompilationInputs): string {
    const { index, readBytes, portable } = this.sources;
    return remember(this.known, build, () => {
      const { sources, markupFiles, assemblies, projects, ...options } = build;
      return digestOfAll([
        portable(JSON.stringify(options)),
        this.ofFiles(sources, sources, (path) => index.digestsOfSource(path, build)?.[this.part]),
        this.ofFiles(markupFiles, markupFiles, (path) => digestOf(readBytes(path) ?? "")),
        this.ofFiles(
          assemblies,
          assemblies.map(({ path }) => path),
          (path) => index.digestsOfAssembly(path)?.content,
        ),
        ...projects.flatMap(({ inputs, aliases }) => [this.ofBuild(inputs), JSON.stringify(aliases)]),
      ]);
    });
  }

  private ofFiles(list: object, paths: readonly string[], digestAt: (path: string) => string | undefined): string {
    return remember(this.known, list, () => {
      for (const path of paths) this.files.add(path);
      return digestOfAll([this.sources.portable(JSON.stringify(list)), ...paths.map((path) => digestAt(path) ?? "")]);
    });
  }
}

function digestOfAll(parts: readonly string[]): string {
  return parts.includes("") ? "" : digestOf(parts.join("\0"));
}
