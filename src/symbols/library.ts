import { readMetadataBytes } from "../metadata";
import type { Defines } from "../syntax";
import { RecentValues, remember } from "../collections";
import { readSourceFile } from "./file-outlines";
import type { CompilationInputs } from "./inputs";
import { MetadataAssembly } from "./metadata-symbols";
import { NameTable, type OutlinedFile } from "./name-table";
import { OutlineStore, type StoreOptions } from "./outline-store";
import { shippedAssemblies } from "./shipped";
import { readFileDetails, type FileDetails } from "./source-details";
import { outlineSource } from "./source-outline";
import { SourceSet } from "./source-set";

/** All that the compilations of a workspace share. */
export class Library {
  readonly names = new NameTable();
  readonly store: OutlineStore;
  /** Rises with each gap that is found, so that a list of them can tell when it is out of date. */
  gapCount = 0;
  hasLateGaps = false;
  private readonly assemblies = new Map<string, MetadataAssembly>();
  private readonly frameworks = new Map<string, MetadataAssembly[]>();
  private readonly sourceSets = new Map<string, { paths: readonly string[]; set: SourceSet }[]>();
  private readonly details = new RecentValues<string, FileDetails>(DETAILED_FILES);
  private readonly projectedFiles = new Map<string, OutlinedFile>();
  private readonly projectedNumbers = new Map<OutlinedFile, number>();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly options: StoreOptions) {
    this.store = new OutlineStore(options);
  }

  assemblyAt(path: string): MetadataAssembly {
    return this.assemblies.get(path) ?? this.addAssembly(this.store.assembly(path), () => readMetadataBytes(path));
  }

  /** Empty for a framework that is not shipped. */
  shippedFramework(name: string): readonly MetadataAssembly[] {
    return remember(this.frameworks, name, () =>
      shippedAssemblies(name).map(
        (file) => this.assemblies.get(file.path) ?? this.addAssembly(file, file.readMetadata),
      ),
    );
  }

  sourceSetOf(inputs: CompilationInputs): SourceSet {
    const { sources } = inputs;
    const projected = this.projectedFilesOf(inputs);
    const markup = projected.map((file) => this.numberOf(file));
    const key = `${inputs.projectPath} ${sources.length} ${sources[0]} ${markup}`;
    const candidates = remember(this.sourceSets, key, () => []);
    const known = candidates.find(({ paths }) => paths.every((path, index) => path === sources[index]));
    if (known) return known.set;
    const files = Array.from(new Set(sources), (path) => this.store.source(path, inputs));
    const set = new SourceSet([...files, ...projected], this.names);
    candidates.push({ paths: sources, set });
    return set;
  }

  textOf({ path, projected }: OutlinedFile): string {
    return projected?.text ?? this.options.readSource?.(path) ?? readSourceFile(path);
  }

  /** Reads and parses the file again, unless that was done of late. */
  detailsOf(file: OutlinedFile, defines: Defines): FileDetails {
    const { outline } = file;
    const path = file.projected ? `#${this.numberOf(file)}` : file.path;
    const relevant = outline.facts.symbols?.filter((symbol) => defines.has(symbol));
    return this.details.remember(relevant ? `${path}\0${relevant.join()}` : path, () =>
      readFileDetails(this.textOf(file), new Set(relevant)),
    );
  }

  /** A short stand-in for a long text: equal for equal texts. */
  numberFor(text: string): number {
    return remember(this.numbers, text, () => this.numbers.size);
  }

  private projectedFilesOf(inputs: CompilationInputs): OutlinedFile[] {
    if (inputs.markupFiles.length === 0) return [];
    return (this.options.projectedSources?.(inputs) ?? []).map((projected) =>
      remember(this.projectedFiles, `${projected.path}\0${projected.text}`, () => ({
        path: projected.path,
        outline: outlineSource(projected.text),
        projected,
      })),
    );
  }

  /** Two projects may make different classes of one markup file. */
  private numberOf(file: OutlinedFile): number {
    return remember(this.projectedNumbers, file, () => this.projectedNumbers.size);
  }

  private addAssembly(file: OutlinedFile, readMetadata: () => Buffer | undefined): MetadataAssembly {
    const assembly = new MetadataAssembly(file, this.names, readMetadata, () => {
      this.gapCount++;
      this.hasLateGaps = true;
    });
    this.assemblies.set(file.path, assembly);
    return assembly;
  }
}

/** Enough for the base classes and extension classes that a large project keeps coming back to. */
const DETAILED_FILES = 1024;
