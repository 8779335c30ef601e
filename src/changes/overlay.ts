import { InputError, UTF8, applyEdits, decode, encode } from "../text";
import type { ChangeSet } from "./change-set";

/** The files in which one state of a repository differs from another: how to get each one's bytes, or undefined if it is gone. */
export type Overlay = ReadonlyMap<string, (() => Uint8Array) | undefined>;

/** What happens to one file, as bytes. Paths are absolute. */
export interface ByteChange {
  /** Where the file is afterwards, or where it was if it is deleted. */
  readonly path: string;
  /** Absent for a file that is created. For one that moves, what `movedFrom` holds. */
  readonly before?: Uint8Array;
  /** Absent for a file that is deleted. */
  readonly after?: Uint8Array;
  readonly movedFrom?: string;
  /** The permissions to give the file if it has to be made anew. */
  readonly mode?: number;
}

/** Makes a change set on the bytes that `read` gives. One that contradicts itself or those files is an error. */
export function byteChangesOf(changes: ChangeSet, read: (path: string) => Uint8Array | undefined): ByteChange[] {
  const { edits = [], creates = [], moves = [], deletes = [] } = changes;
  const existing = (path: string) => read(path) ?? fail(path, "there is no such file");
  const destinations = new Map(moves.map(({ from, to }) => [from, to]));
  const editsByPath = new Map(edits.filter((file) => file.edits.length > 0).map((file) => [file.path, file.edits]));
  const kept = [...new Set([...editsByPath.keys(), ...destinations.keys()])].map((path): ByteChange => {
    const before = existing(path);
    const source = editsByPath.has(path) ? decode(before, path) : undefined;
    const after = source ? encode(applyEdits(source.text, editsByPath.get(path)!), source.encoding, path) : before;
    const to = destinations.get(path);
    return to === undefined ? { path, before, after } : { path: to, movedFrom: path, before, after };
  });
  const created = creates.map(({ path, text, takenFrom }) => {
    const encoding = takenFrom ? decode(existing(takenFrom.path), takenFrom.path).encoding : UTF8;
    return { path, after: encode(text, encoding, path) };
  });

  const arrivals = [...moves.map(({ to }) => to), ...creates.map(({ path }) => path)];
  const departures = new Set([...destinations.keys(), ...deletes]);
  demandDistinct([...edits.map(({ path }) => path), ...deletes]);
  demandDistinct([...moves.map(({ from }) => from), ...deletes]);
  demandDistinct(arrivals);
  // Where letter case does not count, `Url.cs` seems to be in the way of its own move to `URL.cs`.
  const isOwnName = (path: string, found: Uint8Array) =>
    moves.some(
      ({ from, to }) =>
        to === path && from.toLowerCase() === to.toLowerCase() && Buffer.compare(existing(from), found) === 0,
    );
  for (const path of arrivals) {
    const found = departures.has(path) ? undefined : read(path);
    if (found && !isOwnName(path, found)) fail(path, "a file of that name exists");
  }
  const isChange = ({ before, after, movedFrom }: ByteChange) => movedFrom || Buffer.compare(before!, after!) !== 0;
  return [...deletes.map((path) => ({ path, before: existing(path) })), ...kept.filter(isChange), ...created];
}

export function overlayOf(changes: readonly ByteChange[]): Overlay {
  const overlay = new Map<string, (() => Uint8Array) | undefined>();
  for (const { path, movedFrom, after } of changes) if (movedFrom || !after) overlay.set(movedFrom ?? path, undefined);
  for (const { path, after } of changes) if (after) overlay.set(path, () => after);
  return overlay;
}

function demandDistinct(paths: readonly string[]): void {
  const seen = new Set<string>();
  for (const path of paths) if (seen.size === seen.add(path).size) fail(path, "the change names this file twice");
}

function fail(path: string, cause: string): never {
  throw new InputError(path, cause);
}
