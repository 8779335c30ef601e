import { createHash } from "node:crypto";
import type { SymbolIndex } from "../../symbols";
import { remember } from "../../collections";
import type { CompilationInputs } from "../../symbols/inputs";

/**
 * Digests of all that a build is made from: its options, its sources and DLLs, and those of the projects it sees.
 * A digest is empty where some file has no stamp, since that file could change unnoticed.
 */
export class Fingerprints {
  /** Builds share their lists, so each list is looked at once. */
  private readonly known = new Map<object, string>();

  constructor(private readonly index: Pick<SymbolIndex, "stampOf">) {}

  ofBuilds(builds: readonly CompilationInputs[]): string {
    return remember(this.known, builds, () => digestOfAll(builds.map((build) => this.ofBuild(build))));
  }

  private ofBuild(build: CompilationInputs): string {
    return remember(this.known, build, () => {
      const { sources, assemblies, projects, ...options } = build;
      return digestOfAll([
        JSON.stringify(options),
        this.ofFiles(sources, (path) => path),
        this.ofFiles(build.markupFiles, (path) => path),
        this.ofFiles(assemblies, ({ path }) => path),
        ...projects.flatMap(({ inputs, aliases }) => [this.ofBuild(inputs), JSON.stringify(aliases)]),
      ]);
    });
  }

  private ofFiles<File>(files: readonly File[], pathOf: (file: File) => string): string {
    return remember(this.known, files, () =>
      digestOfAll([JSON.stringify(files), ...files.map((file) => this.index.stampOf(pathOf(file)))]),
    );
  }
}

function digestOfAll(parts: readonly string[]): string {
  return parts.includes("") ? "" : createHash("sha1").update(parts.join("\0")).digest("base64");
}
