import { basename } from "node:path";
import type { FileModel } from "../../binding/file-model";
import { append } from "../../collections";
import type { Layout } from "../../layout/layout";
import type { Member, Container } from "../../layout/skeleton";
import { declarationsIn, isTopLevel, simpleNameOf, type TypeDeclaration } from "../declarations";
import type { RenameMap } from "../rename-map";

/** The types, statements and attributes that end up in one file. */
export interface FilePart {
  readonly members: ReadonlySet<Member>;
  /** The name for a new file, without its extension. Absent for what remains where it is. */
  readonly stem?: string;
}

/** The namespace that a member will stand in. `from` chooses among headers that `#if` offers. */
export type Destinations = (member: Member, from?: string) => string;

export function destinationsIn(file: FileModel, renames: RenameMap): Destinations {
  const types = typesByStart(file);
  return ({ start }, from) => {
    const candidates = types.get(start) ?? [];
    const type = candidates.find(({ namespace }) => namespace.join(".") === from) ?? candidates[0];
    return type ? renames.nameOfDeclared(type).namespace : "";
  };
}

/** What remains comes first. A type leaves if the others of its namespace declaration go elsewhere. */
export function partsOfFile(file: FileModel, layout: Layout, renames: RenameMap): FilePart[] {
  const types = typesByStart(file);
  const destinationOf = destinationsIn(file, renames);
  const typeOf = (member: Member) => types.get(member.start)?.[0];
  const newNameOf = (member: Member) => {
    const type = typeOf(member);
    return type ? renames.nameOfDeclared(type).name : "";
  };
  const stem = stemOf(file.path);
  const remaining = new Set<Member>();
  const leaving = new Map<string, Member[]>();
  for (const scope of [layout.root, ...layout.namespaces]) {
    const home = renames.namespaceFor(scope.headers[0]?.fullName ?? "");
    const placed = scope.members.filter(({ kind }) => kind !== "attribute");
    const namesakes = placed.filter((member) => typeOf(member)?.path[0].name === stem);
    const keeper =
      placed.find(({ kind }) => kind === "statement") ??
      namesakes.find((member) => destinationOf(member) === home) ??
      namesakes[0] ??
      placed.find((member) => destinationOf(member) === home) ??
      placed[0];
    for (const member of scope.members) {
      const destination = destinationOf(member);
      if (member.kind !== "type" || destination === destinationOf(keeper)) remaining.add(member);
      else append(leaving, keyOf(scope, destination, destination === home ? undefined : typeOf(member)), member);
    }
  }
  const newFiles = [...leaving.values()].map((members) => ({ members: new Set(members), stem: newNameOf(members[0]) }));
  return [{ members: remaining }, ...newFiles];
}

/** `Cart` for `Cart.cs`, `Cart.Items.cs`, `Cart{T}.cs` and ``Cart`1.cs``. */
export function stemOf(path: string): string {
  return /^[^.{`[(]*/.exec(basename(path))?.[0] ?? "";
}

/** Each moved type gets a file of its own. Those that only make room for one leave together. */
function keyOf(scope: Container, destination: string, moved: TypeDeclaration | undefined): string {
  return moved ? `${destination} ${simpleNameOf(moved)}` : `${scope.bodyStart}`;
}

function typesByStart(file: FileModel): Map<number, TypeDeclaration[]> {
  const types = new Map<number, TypeDeclaration[]>();
  for (const type of declarationsIn(file).types) if (isTopLevel(type)) append(types, type.start, type);
  return types;
}
