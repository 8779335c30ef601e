import { basename, dirname, join, relative, sep } from "node:path";
import { joinNames } from "../../binding/meaning";
import { append } from "../../collections";
import { isTopLevel, type TypeDeclaration } from "../declarations";
import { identifierFor } from "../dotted-names";
import { fullNameOf, type RenameMap } from "../rename-map";
import type { Census } from "./census";
import type { FileMoves } from "./file-moves";
import type { RootNamespaces } from "./root-namespaces";

/** An `EmbeddedResource` item. Its names are those that code asks for: a `.resx` goes without culture and extension. */
export interface Resource {
  readonly project: string;
  readonly path: string;
  readonly name: string;
  /** Only its place in the project decides its name. */
  readonly followsItsPath: boolean;
  /** As the file moves stand at the moment. */
  newName(): string;
}

const METADATA = ["LogicalName", "ManifestResourceName", "DependentUpon", "Link"];
export const RESX_ENDING = /(\.[a-z]{2,3}(-[A-Za-z0-9]{2,8})*)?\.(resx|restext)$/;

/** The names under which the repository's resources are embedded, before and after a rename. */
export class Resources {
  readonly all: Resource[] = [];
  private readonly byName = new Map<string, Resource[]>();
  private readonly byPrefix = new Map<string, Resource[]>();

  constructor(
    private readonly census: Census,
    renames: RenameMap,
    private readonly roots: RootNamespaces,
    moves: FileMoves,
  ) {
    const { workspace } = census.snapshot;
    const firstClasses = new Map<string, TypeDeclaration>();
    for (const type of census.types.toReversed())
      if (type.isClass && isTopLevel(type)) firstClasses.set(type.declaredIn, type);
    for (const project of census.projects) {
      const root = roots.of(project);
      if (!root) continue;
      const byConvention = () =>
        pairsByName(
          workspace.propertyOf(project, "EmbeddedResourceUseDependentUponConvention"),
          workspace.propertyOf(project, "TargetFrameworkIdentifier"),
        );
      for (const { path, metadata } of workspace.itemsOf(project, "EmbeddedResource", METADATA)) {
        const isResx = RESX_ENDING.test(path);
        const pinned = (metadata.LogicalName || metadata.ManifestResourceName).replace(/\.resources$/, "");
        const source =
          metadata.DependentUpon || (isResx && byConvention() ? basename(path).replace(RESX_ENDING, ".cs") : "");
        const owner = firstClasses.get(join(dirname(path), source.replaceAll("\\", "/")));
        const byPath = (namespace: string, file: string) =>
          joinNames(namespace, dottedPath(metadata.Link.replaceAll("\\", sep) || placeIn(project, file)));
        const name = pinned || (owner ? fullNameOf(owner) : byPath(root.from, path));
        const newName = () =>
          pinned || (owner ? fullNameOf(renames.typeNameOf(owner)) : byPath(root.to, moves.destinationOf(path)));
        this.add({ project, path, name, newName, followsItsPath: !pinned && !owner && !metadata.Link });
      }
    }
  }

  /** Undefined if no resource has that name today. */
  newNameOf(name: string): string | undefined {
    const suffix = name.endsWith(".resources") ? ".resources" : "";
    const newName = this.byName.get(name.slice(0, name.length - suffix.length))?.[0].newName();
    return newName && newName + suffix;
  }

  /** For `"Shop.Scripts." + name`. Undefined if the text starts no resource's name, or they part ways. */
  newPrefixFor(text: string): string | undefined {
    const prefix = text.replace(/\.$/, "");
    const prefixes = this.byPrefix.get(prefix)?.map((resource) => {
      const [rest, newName] = [resource.name.slice(prefix.length), resource.newName()];
      return newName.endsWith(rest) ? newName.slice(0, -rest.length) : undefined;
    });
    const isAgreed = prefixes?.[0] !== undefined && prefixes.every((each) => each === prefixes[0]);
    return isAgreed ? prefixes[0] + text.slice(prefix.length) : undefined;
  }

  /** For `[assembly: RootNamespace("Shop")]`, which must say what the project does. */
  newRootFor(source: string, written: string): string {
    const root = this.census
      .projectsOf(source)
      .map((project) => this.roots.of(project))
      .find((each) => each?.from === written);
    return root?.to ?? written;
  }

  private add(resource: Resource): void {
    this.all.push(resource);
    append(this.byName, resource.name, resource);
    if (RESX_ENDING.test(resource.path)) return;
    for (const { index } of [...resource.name.matchAll(/\./g)].slice(1, -1))
      append(this.byPrefix, resource.name.slice(0, index), resource);
  }
}

/** The SDK pairs `Form.resx` with `Form.cs`, except for .NET Framework. */
function pairsByName(setting: string | undefined, framework: string | undefined): boolean {
  return setting ? setting.toLowerCase() === "true" : framework !== ".NETFramework";
}

function placeIn(project: string, file: string): string {
  const place = relative(dirname(project), file);
  return place.startsWith("..") ? basename(file) : place;
}

/** Folders become identifiers, and the file's own name stays as it is. */
function dottedPath(place: string): string {
  const folders = place
    .split(sep)
    .slice(0, -1)
    .flatMap((folder) => folder.split("."));
  return [...folders.map(identifierFor), basename(place).replace(RESX_ENDING, "")].join(".");
}
