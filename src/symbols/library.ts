import { RecentValues, remember } from "../collections";
import { readMetadataBytes } from "../metadata";
import type { Defines } from "../syntax";
import { readSourceFile } from "./file-outlines";
import { IncludedFiles } from "./included-crefs";
import type { ProjectedSource } from "./inputs";
import { MetadataAssembly } from "./metadata-symbols";
import { NameTable, type OutlinedFile } from "./name-table";
import { OutlineStore, type StoreOptions } from "./outline-store";
import { shippedAssemblies } from "./shipped";
import { readFileDetails, type FileDetails } from "./source-details";
import { outlineSource } from "./source-outline";

/** All that the compilations of a workspace share. */
export class Library {
  readonly names = new NameTable();
  readonly store: OutlineStore;
  /** Rises with each gap that is found, so that a list of them can tell when it is out of date. */
  gapCount = 0;
  hasLateGaps = false;
  private readonly assemblies = new Map<string, MetadataAssembly>();
  private readonly frameworks = new Map<string, MetadataAssembly[]>();
  private readonly details = new RecentValues<string, FileDetails>(DETAILED_FILES);
  readonly includedFiles = new IncludedFiles((path) => this.options.readSource?.(path) ?? readSourceFile(path));
  private readonly projectedFiles = new Map<string, OutlinedFile>();
  private readonly fileNumbers = new WeakMap<OutlinedFile, number>();
  private fileCount = 0;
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

  /** Equal projections are one file, so that a project whose markup did not change keeps its sources. */
  projectedFile(projected: ProjectedSource): OutlinedFile {
    const { path, text } = projected;
    return remember(this.projectedFiles, `${path}\0${text}\0${projected.problem?.cause}`, () => ({
      path,
      outline: outlineSource(text),
      projected,
    }));
  }

  textOf({ path, projected, readText }: OutlinedFile): string {
    return projected?.text ?? readText?.() ?? this.options.readSource?.(path) ?? readSourceFile(path);
  }

  /** Its path; but a number for a text that is not the file's, of which there may be several. */
  nameOf(file: OutlinedFile): string {
    if (!file.projected && !file.readText) return file.path;
    if (!this.fileNumbers.has(file)) this.fileNumbers.set(file, this.fileCount++);
    return `#${this.fileNumbers.get(file)}`;
  }

  /** Reads and parses the file again, unless that was done of late. */
  detailsOf(file: OutlinedFile, defines: Defines): FileDetails {
    const { outline } = file;
    const path = this.nameOf(file);
    const relevant = outline.facts.symbols?.filter((symbol) => defines.has(symbol));
    return this.details.remember(relevant ? `${path}\0${relevant.join()}` : path, () =>
      readFileDetails(this.textOf(file), new Set(relevant)),
    );
  }

  /** A short stand-in for a long text: equal for equal texts. */
  numberFor(text: string): number {
    return remember(this.numbers, text, () => this.numbers.size);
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
