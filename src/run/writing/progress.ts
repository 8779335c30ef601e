import fs from "node:fs";
import path from "node:path";
import { append, remember } from "../../collections";
import { areEqual, contentsOf, folderAround, oldPathOf, pathsOf, type ByteChange } from "./files";
import { waitingName } from "./scratch";

/** A user keeps their own version of a file under its name with this ending, and so lets an edit have the name. */
export const SET_ASIDE = ".mine";

/** Where a file of a change set stands on its way. */
export interface Station {
  readonly change: ByteChange;
  /** Where the file is now, and what it holds. Absent if it is nowhere. */
  readonly now?: { readonly path: string; readonly bytes: Uint8Array };
  /** Where it waits, if it moves and another file needs its name first. */
  readonly waitingPath: string;
}

/** Where each file stands before anything is written. */
export function startingStations(changes: readonly ByteChange[], journal: string): Station[] {
  return changes.map((change, index) => ({
    change,
    now: change.before && { path: oldPathOf(change), bytes: change.before },
    waitingPath: waitingPathOf(change, index, journal),
  }));
}

/** Outside the old folder if the file leaves that, so that `shop/` can go before `Shop/` is made. */
function waitingPathOf(change: ByteChange, index: number, journal: string): string {
  return path.join(folderAround(pathsOf([change])), waitingName(journal, index));
}

/** How far a change set has got, as the disk tells it. The journal records no steps, since a user may undo any. */
export class Progress {
  private readonly contents = new Map<string, Buffer | undefined>();
  private readonly start: readonly Station[];
  private readonly paths: ReadonlySet<string>;

  constructor(changes: readonly ByteChange[], journal: string) {
    this.start = startingStations(changes, journal);
    this.paths = new Set(this.start.flatMap(placesOf));
  }

  /** The paths that hold what neither side of the change set has, or whose file is gone. */
  changedMeanwhile(): string[] {
    const visitors = new Map<string, ByteChange[]>();
    for (const station of this.start) for (const place of placesOf(station)) append(visitors, place, station.change);
    const edited = [...visitors]
      .filter(([place, changes]) => this.read(place) && !changes.some((change) => this.holds(place, change)))
      .map(([place]) => place);
    const isEdited = new Set(edited);
    const gone = this.start.filter((station) => {
      const { change } = station;
      const accountsForIt = (place: string) => this.holds(place, change) || isEdited.has(place) || isSetAside(place);
      return change.before && change.after && !placesOf(station).some(accountsForIt);
    });
    return [...edited, ...gone.map(({ change }) => oldPathOf(change))];
  }

  /** Whether every file that was there before is still as it was, or else was set aside by the user. */
  sparesOldFiles(): boolean {
    return this.start.every(({ now }) => !now || areEqual(this.read(now.path), now.bytes) || this.isYielded(now.path));
  }

  /** Whether the disk is exactly as it was before. */
  isAtStart(): boolean {
    const before = new Map(this.start.flatMap(({ now }) => (now ? [[now.path, now.bytes] as const] : [])));
    return [...this.paths].every((place) => areEqual(this.read(place), before.get(place)));
  }

  /**
   * Finds each file that is to be there afterwards, and lists every other as one to delete. Two files with the same
   * contents may be taken for each other, and a file may not be found and so be made anew: the result is the same.
   */
  stations(): Station[] {
    const unclaimed = new Set([...this.paths].filter((place) => this.read(place)));
    const found = new Map<Station, string>();
    const staying = this.start.filter(({ change }) => change.after);
    for (const choice of [0, 1, 2]) {
      for (const station of staying) {
        const place = placesOf(station)[choice];
        if (!found.has(station) && this.holds(place, station.change) && unclaimed.delete(place)) {
          found.set(station, place);
        }
      }
    }
    const standing = (place: string) => ({ path: place, bytes: this.read(place)! });
    return [
      ...staying.map((station) => ({
        ...station,
        now: found.has(station) ? standing(found.get(station)!) : undefined,
      })),
      ...[...unclaimed].map((place) => ({ change: { path: place }, now: standing(place), waitingPath: place })),
    ];
  }

  private isYielded(file: string): boolean {
    return !this.read(file) && isSetAside(file);
  }

  private holds(file: string, { before, after }: ByteChange): boolean {
    const now = this.read(file);
    return now !== undefined && (areEqual(now, before) || areEqual(now, after));
  }

  /** Where a file system ignores case, `Cart.cs` opens `cart.cs` too. Only the file's true name counts. */
  private read(file: string): Buffer | undefined {
    return remember(this.contents, file, () => {
      const bytes = contentsOf(file);
      const trueName = bytes ? fs.realpathSync.native(file) : file;
      return trueName !== file && this.paths.has(trueName) ? undefined : bytes;
    });
  }
}

/** Where a file may be, in the order in which it is looked for. */
function placesOf({ change, waitingPath }: Station): [string, string, string] {
  return [change.movedFrom ? waitingPath : change.path, change.path, oldPathOf(change)];
}

function isSetAside(file: string): boolean {
  return fs.existsSync(file + SET_ASIDE);
}
