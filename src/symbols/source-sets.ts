import { remember } from "../collections";
import { outlineSupplied } from "./file-outlines";
import type { CompilationInputs } from "./inputs";
import type { Library } from "./library";
import type { Compilation } from "./model";
import type { OutlinedFile } from "./name-table";
import type { StoreOptions } from "./outline-store";
import { SourceSet } from "./source-set";

/** Texts that stand in for those of some sources. */
export interface SourceOverlay extends Pick<StoreOptions, "projectedSources"> {
  readonly texts?: ReadonlyMap<string, () => string>;
}

/** The sources of one state of the repository. A project in which nothing changed keeps the set that it had `below`. */
export class SourceSets {
  private readonly supplied = new Map<string, OutlinedFile>();
  private readonly sets = new Map<string, SourceSet[]>();

  constructor(
    private readonly library: Library,
    private readonly overlay: SourceOverlay,
    private readonly below?: SourceSets,
  ) {}

  of(inputs: CompilationInputs, referenced: () => Compilation): SourceSet {
    const own = Array.from(new Set(inputs.sources), (path) => this.fileAt(path, inputs));
    return this.holding([...own, ...this.projectedFilesOf(inputs, referenced)], inputs);
  }

  projectedFilesOf(inputs: CompilationInputs, referenced: () => Compilation): OutlinedFile[] {
    const projected = inputs.markupFiles.length > 0 ? (this.overlay.projectedSources?.(inputs, referenced) ?? []) : [];
    return projected.map((source) => this.library.projectedFile(source));
  }

  fileAt(path: string, inputs: CompilationInputs): OutlinedFile {
    const readText = this.overlay.texts?.get(path);
    if (!readText) return this.below?.fileAt(path, inputs) ?? this.library.store.source(path, inputs);
    return remember(this.supplied, path, () => ({ path, outline: outlineSupplied(path, readText)!, readText }));
  }

  private holding(files: readonly OutlinedFile[], inputs: CompilationInputs): SourceSet {
    if (this.below && !files.some(({ path }) => this.supplied.has(path))) return this.below.holding(files, inputs);
    const similar = remember(this.sets, `${inputs.projectPath} ${files.length} ${files[0]?.path}`, () => []);
    let set = similar.find((other) => other.files.every((file, index) => file === files[index]));
    if (!set) similar.push((set = new SourceSet(files, this.library)));
    return set;
  }
}

export function withoutOwnFiles(inputs: CompilationInputs): CompilationInputs {
  return { ...inputs, id: `${inputs.id}|references`, sources: [], markupFiles: [] };
}
