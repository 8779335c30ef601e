import type { Library } from "./library";
import type { OutlinedFile } from "./name-table";

/** One list of sources. The configurations of a project share it as far as they list the same files. */
export class SourceSet {
  /** The few files with anything beyond rows. */
  readonly filesWithFacts: readonly OutlinedFile[];
  /** The preprocessor symbols that bear on a declaration. */
  readonly symbols: readonly string[];
  private knownGroup: number | undefined;
  private knownContents: string | undefined;
  private knownGuardedNames: ReadonlySet<string> | undefined;

  constructor(
    readonly files: readonly OutlinedFile[],
    private readonly library: Library,
  ) {
    this.filesWithFacts = files.filter((file) => file.outline.hasFacts);
    this.symbols = [...new Set(this.filesWithFacts.flatMap((file) => file.outline.facts.symbols ?? []))].sort();
  }

  /** Asking is what puts its names into the table, which never forgets them. A trial that needs none costs nothing. */
  get group(): number {
    return (this.knownGroup ??= this.library.names.addGroup(this.files));
  }

  /** The names, and the parts of namespaces, that some declaration under an `#if` has. */
  get guardedNames(): ReadonlySet<string> {
    return (this.knownGuardedNames ??= new Set(this.filesWithFacts.flatMap(guardedNamesOf)));
  }

  /** Equal for two lists that differ only in files such as each configuration's generated assembly attributes. */
  get contents(): string {
    return (this.knownContents ??= this.files
      .map((file) => {
        const { outline } = file;
        if (file.projected || outline.rowCount > 0) return `${this.library.nameOf(file)}\n`;
        return outline.hasFacts ? `${JSON.stringify(outline.facts, withoutLines)}\n` : "";
      })
      .join(""));
  }
}

function guardedNamesOf({ outline }: OutlinedFile): string[] {
  const rows = Array.from({ length: outline.rowCount }, (_, row) => row);
  return rows.filter((row) => outline.guard(row)).flatMap((row) => outline.name(row).split("."));
}

function withoutLines(key: string, value: unknown): unknown {
  return key === "line" ? undefined : value;
}
