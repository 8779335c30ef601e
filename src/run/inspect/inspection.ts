import type { FileModel } from "../../binding/file-model";
import { distinctBy } from "../../collections";
import type { Reason } from "../../equivalence/verdict";
import type { MarkupGap } from "../../markup/projection";
import type { Gap } from "../../symbols/inputs";
import { decode } from "../../text";
import { Locator } from "../results/locator";
import type { ReportedReason } from "../results/outcome";
import type { Session } from "../session";
import { FileTrouble, reasonFor } from "../errors/trouble";

/** What `verify` or `hazards` found. Paths are as in `RunOutcome`. */
export interface Inspection {
  readonly files: readonly InspectedFile[];
  readonly summary: { readonly files: number; readonly found: number; readonly error: number };
  readonly notes: readonly string[];
  /** For `verify`: the code that has no counterpart in the old state. */
  readonly notCompared?: { readonly newFiles: number; readonly rewrittenStatements: number };
}

export interface InspectedFile {
  readonly path: string;
  readonly reasons: readonly ReportedReason[];
  /** Why the file could not be looked at. */
  readonly error?: ReportedReason;
}

/** A Web Forms application has a gap for each page. */
const MAX_MARKUP_NOTES = 20;

/** Gathers what is found in each file. One file's trouble does not stop the others. */
export class Findings {
  private readonly files = new Map<string, { reasons: ReportedReason[]; error?: ReportedReason }>();
  private readonly notes = new Set<string>();
  private readonly gaps = new Set<string>();
  private readonly markupGaps = new Set<string>();

  constructor(private readonly session: Session) {}

  /** `find` gives reasons with offsets in the file's text. */
  inspect(path: string, find: (file: FileModel, locator: Locator) => readonly Reason[]): void {
    const { session } = this;
    try {
      const file = session.open(path, decode(session.read(path), path).text);
      const locator = new Locator(session, file.text);
      const syntaxError = file.syntaxError();
      if (syntaxError) throw new FileTrouble(locator.reason({ code: "syntax-error", ...syntaxError }));
      this.add(
        path,
        find(file, locator).map((reason) => locator.reason(reason)),
      );
      for (const gap of file.compilations.flatMap((compilation) => compilation.gaps())) this.noteGap(gap);
    } catch (error) {
      this.fail(path, reasonFor(error, "bad-input", path, session));
    }
  }

  fail(path: string, error: ReportedReason): void {
    this.files.set(path, { reasons: [], error });
  }

  note(sentence: string): void {
    this.notes.add(this.session.shorten(sentence));
  }

  noteGap({ message, help }: Pick<Gap, "message" | "help">): void {
    if (this.gaps.size < this.gaps.add(message).size)
      this.note(`only what could be seen was looked at: ${message}; ${help}`);
  }

  noteMarkupGap({ path, line, message }: MarkupGap): void {
    this.markupGaps.add(`${this.session.display(path)}:${line} was not looked at: ${message}`);
  }

  add(path: string, reasons: readonly ReportedReason[]): void {
    const entry = this.files.get(path) ?? { reasons: [] };
    entry.reasons.push(...reasons);
    this.files.set(path, entry);
  }

  result(): Inspection {
    const byPosition = (a: ReportedReason, b: ReportedReason) =>
      (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
    const files = [...this.files]
      .map(([path, entry]) => ({
        path: this.session.display(path),
        ...entry,
        reasons: distinctBy(entry.reasons, (reason) => JSON.stringify(reason)).sort(byPosition),
      }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
    const found = files.reduce((sum, file) => sum + file.reasons.length, 0);
    const summary = { files: files.length, found, error: files.filter((file) => file.error).length };
    const unread = [...this.markupGaps].sort();
    const more = unread.splice(MAX_MARKUP_NOTES).length;
    if (more > 0) unread.push(`nor were ${more} more places in markup`);
    return { files, summary, notes: [...[...this.notes].sort(), ...unread] };
  }
}
