import { basename, dirname, extname, join } from "node:path";
import type { FileMove } from "../../changes/change-set";
import { append, once } from "../../collections";
import { simpleNameOf, type TypeDeclaration } from "../declarations";
import { stemOf } from "../file/parts";
import type { RenameMap } from "../rename-map";
import type { Census } from "./census";
import { wildcardsIn } from "./file-patterns";

/** What belongs to the class of the same name: `Cart.de.resx`, `Cart.xaml`, `Cart.razor.css`. */
const COMPANION = /^((\.[\w-]+)?\.res[xw]|\.a?xaml|\.settings|\.razor(\.(s?css|less|[jt]s))?|\.cs\.(meta|uid))$/i;

/** The files that follow the types they are named after, and the names for new files. */
export class FileMoves {
  private readonly destinations = new Map<string, string>();
  /** In lower case, since some file systems ignore it. */
  private readonly taken: Set<string>;

  constructor(census: Census, movedTypes: readonly TypeDeclaration[], renames: RenameMap) {
    const renamed = movedTypes.filter((type) => renames.nameOfDeclared(type).name !== simpleNameOf(type));
    const typesByFile = new Map<string, TypeDeclaration[]>();
    const filesByStem = new Map<string, string[]>();
    if (renamed.length > 0) {
      for (const type of census.types) append(typesByFile, type.declaredIn, type);
      for (const path of census.files) append(filesByStem, join(dirname(path), stemOf(path)), path);
    }
    const changesItems = once(() => wildcardsIn(census));
    for (const type of renamed) {
      const path = type.declaredIn;
      const newName = followingName(basename(this.destinationOf(path)), type, renames);
      if (newName === undefined || hasNamesake(type, typesByFile.get(path) ?? [], renames)) continue;
      if (changesItems()(path, newName)) continue;
      this.destinations.set(path, join(dirname(path), newName));
      const stem = stemOf(path);
      for (const other of filesByStem.get(join(dirname(path), stem)) ?? []) {
        const ending = basename(other).slice(stem.length);
        if (stem !== stemOf(newName) && COMPANION.test(ending))
          this.destinations.set(other, join(dirname(path), stemOf(newName) + ending));
      }
    }
    this.taken = this.dropBlockedMoves(census.files);
  }

  get moves(): FileMove[] {
    return Array.from(this.destinations, ([from, to]) => ({ from, to }));
  }

  destinationOf(path: string): string {
    return this.destinations.get(path) ?? path;
  }

  /** False if a file of that name is there. */
  tryMove(from: string, to: string): boolean {
    if (to === this.destinationOf(from)) return true;
    if (this.taken.has(to.toLowerCase())) return false;
    this.destinations.set(from, to);
    this.taken.add(to.toLowerCase());
    return true;
  }

  /** A free name beside a source. */
  newFileBeside(source: string, stem: string): string {
    for (let count = 1; ; count++) {
      const path = join(dirname(source), `${stem}${count === 1 ? "" : `.${count}`}${extname(source)}`);
      if (this.taken.size < this.taken.add(path.toLowerCase()).size) return path;
    }
  }

  /** A file stays, with its companions, if another has its new name. */
  private dropBlockedMoves(files: ReadonlySet<string>): Set<string> {
    for (;;) {
      const taken = new Set(
        [...files].filter((path) => !this.destinations.has(path)).map((path) => path.toLowerCase()),
      );
      const blocked = [...this.destinations].find(([, to]) => taken.size === taken.add(to.toLowerCase()).size)?.[0];
      if (blocked === undefined) return taken;
      const isOfFamily = (path: string) => dirname(path) === dirname(blocked) && stemOf(path) === stemOf(blocked);
      for (const path of [...this.destinations.keys()]) if (isOfFamily(path)) this.destinations.delete(path);
    }
  }
}

/** `Cart.cs` and `Cart.Items.cs` are named after `Cart`; `Cart.Line.cs` and `Line.cs` after a `Line` within it. */
function followingName(fileName: string, type: TypeDeclaration, renames: RenameMap): string | undefined {
  const segments = fileName.split(/(?=[.{`[(])/);
  const index = [0, type.path.length - 1].find(
    (at) => at < segments.length - 1 && segments[at].replace(/^\./, "") === simpleNameOf(type),
  );
  const { name } = renames.nameOfDeclared(type);
  return index === undefined ? undefined : segments.with(index, index === 0 ? name : `.${name}`).join("");
}

/** `Box.cs` keeps its name for a `Box` that stays beside a renamed `Box<T>`. */
function hasNamesake(type: TypeDeclaration, inFile: readonly TypeDeclaration[], renames: RenameMap): boolean {
  return inFile.some(
    (other) =>
      other.path.length === type.path.length &&
      simpleNameOf(other) === simpleNameOf(type) &&
      renames.nameOfDeclared(other).name === simpleNameOf(type),
  );
}
