import type { Edit } from "../text/edits";

/** What a transform proposes: plain data, made as a whole or not at all. Paths are absolute. */
export interface ChangeSet {
  readonly edits?: readonly FileEdits[];
  readonly creates?: readonly NewFile[];
  readonly moves?: readonly FileMove[];
  readonly deletes?: readonly string[];
  /** The symbols that are meant to get another name. Every other symbol must keep its own. */
  readonly renames?: readonly SymbolRename[];
}

/** For a file that also moves, `path` is where it is now. Offsets are in its decoded text. */
export interface FileEdits {
  readonly path: string;
  readonly edits: readonly Edit[];
}

export interface NewFile {
  readonly path: string;
  readonly text: string;
  /** Set for code that leaves another file, so that the proof can follow it. The new file gets that one's encoding. */
  readonly takenFrom?: { readonly path: string; readonly spans: readonly MovedSpan[] };
}

/** `start..end` of the other file's text stands at `offset` of the new one, with `edits` made to it. */
export interface MovedSpan {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
  /** Offsets are in the other file's text. */
  readonly edits?: readonly Edit[];
}

export interface FileMove {
  readonly from: string;
  readonly to: string;
}

/** Only what the repository declares follows a rename. Whatever lies within it follows too, unless renamed itself. */
export type SymbolRename =
  | {
      readonly kind: "namespace";
      readonly from: readonly string[];
      readonly to: readonly string[];
    }
  | {
      readonly kind: "type";
      readonly from: TypeName;
      readonly to: TypeName;
    };

/** ``Shop.Box`1.Lid`` is `{ namespace: ["Shop"], path: [{ name: "Box", arity: 1 }, { name: "Lid", arity: 0 }] }`. */
export interface TypeName {
  readonly namespace: readonly string[];
  /** The outermost type first. */
  readonly path: readonly { readonly name: string; readonly arity: number }[];
  /** Only the type that this file declares, where several projects declare one of the name. */
  readonly declaredIn?: string;
}

/** Every file that a change set touches, under each name that it has. */
export function pathsIn({ edits = [], creates = [], moves = [], deletes = [] }: ChangeSet): string[] {
  const edited = edits.filter((file) => file.edits.length > 0);
  const named = [...edited, ...creates].map(({ path }) => path);
  return [...new Set([...named, ...moves.flatMap(({ from, to }) => [from, to]), ...deletes])];
}
