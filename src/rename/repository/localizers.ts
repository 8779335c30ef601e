import { basename, dirname, join, relative, sep } from "node:path";
import { append } from "../../collections";
import type { Edit } from "../../text";
import { simpleNameOf, type TypeDeclaration } from "../declarations";
import type { Findings } from "../findings";
import { fullNameOf, type RenameMap } from "../rename-map";
import type { Census } from "./census";
import { withoutArity } from "./changed-names";
import type { FileMoves } from "./file-moves";
import { RESX_ENDING, type Resource, type Resources } from "./resources";
import { addToProject, type RootNamespaces } from "./root-namespaces";

const ROOT_ATTRIBUTE = "Microsoft.Extensions.Localization.RootNamespaceAttribute";
const BY_TYPE = /(?:Localizer<|(?:ResourceManager|\.Create)\s*\(\s*typeof\s*\()\s*(?:[\w:]+\.)*(\w+)/g;

interface Parts {
  readonly census: Census;
  readonly renames: RenameMap;
  readonly roots: RootNamespaces;
  readonly resources: Resources;
  readonly moves: FileMoves;
  readonly findings: Findings;
}

/**
 * `IStringLocalizer<Shop.Web.Home>` reads `Resources/Web.Home.resx`, and `new ResourceManager(typeof(Home))` the
 * resource that has the type's full name. Moves such files along with their types, and gives the edits of project files.
 */
export function followLocalizedTypes(parts: Parts): Map<string, Edit> {
  const { census, roots, resources } = parts;
  const edits = new Map<string, Edit>();
  const files = resources.all.filter(({ path }) => RESX_ENDING.test(path));
  if (files.length === 0) return edits;
  const { askedFor, isLocalized, withRootAttribute } = usesOfLocalizers(census);
  const typesByName = new Map<string, TypeDeclaration[]>();
  for (const type of census.ownTypes()) append(typesByName, simpleNameOf(type), type);

  for (const resource of files) {
    const { project, name } = resource;
    const root = roots.of(project);
    if (!root) continue;
    const types = (typesByName.get(name.slice(name.lastIndexOf(".") + 1)) ?? []).filter(
      (type) => askedFor.has(simpleNameOf(type)) && census.projectsOf(type.declaredIn).includes(project),
    );
    const wanted = types.map((type) => wantedName(resource, type, root, parts.renames)).find(Boolean);
    if (wanted !== undefined && wanted !== resource.newName()) moveTo(wanted, resource, root.to, parts);
    const text = census.snapshot.read(project) ?? "";
    const isUnderResourcesPath =
      isLocalized && resource.followsItsPath && !types.some((type) => fullNameOf(type) === name);
    const seesAttribute = () => census.snapshot.compilationsOf(project)[0].findType({ metadataName: ROOT_ATTRIBUTE });
    // Without the attribute, the localizer takes the assembly's name for the root.
    if (
      root.from !== root.to &&
      isUnderResourcesPath &&
      !withRootAttribute.has(project) &&
      !text.includes(ROOT_ATTRIBUTE) &&
      seesAttribute()
    ) {
      const item = `<AssemblyAttribute Include="${ROOT_ATTRIBUTE}"><_Parameter1>$(RootNamespace)</_Parameter1></AssemblyAttribute>`;
      edits.set(project, addToProject(text, "ItemGroup", item));
    }
  }
  return edits;
}

function usesOfLocalizers(census: Census) {
  const askedFor = new Set<string>();
  const withRootAttribute = new Set<string>();
  let isLocalized = false;
  for (const path of census.files) {
    if (!/\.(cs|razor|cshtml)$/i.test(path)) continue;
    const bytes = Buffer.from(census.snapshot.readBytes(path) ?? []);
    if (!["Localiz", "ResourceManager", "RootNamespace"].some((word) => bytes.includes(word))) continue;
    const text = bytes.toString();
    for (const [, name] of text.matchAll(BY_TYPE)) askedFor.add(name);
    isLocalized ||= /ResourcesPath|ResourceLocation|Localizer</.test(text);
    if (/assembly:\s*[\w.]*RootNamespace/.test(text))
      for (const project of census.projectsOf(path)) withRootAttribute.add(project);
  }
  return { askedFor, isLocalized, withRootAttribute };
}

/** Undefined if the resource is not that type's. */
function wantedName(
  { name }: Resource,
  type: TypeDeclaration,
  root: { from: string; to: string },
  renames: RenameMap,
): string | undefined {
  const [before, after] = [type, renames.typeNameOf(type)].map((each) => withoutArity(fullNameOf(each)));
  if (name === before) return after;
  const ending = `.${withoutRoot(before, root.from)}`;
  if (!name.startsWith(`${root.from}.`) || !name.endsWith(ending)) return undefined;
  return `${root.to}${name.slice(root.from.length, -ending.length)}.${withoutRoot(after, root.to)}`;
}

function withoutRoot(name: string, root: string): string {
  return name.startsWith(`${root}.`) ? name.slice(root.length + 1) : name;
}

function moveTo(wanted: string, resource: Resource, root: string, { moves, findings }: Parts): void {
  const { project, path } = resource;
  const parts = withoutRoot(wanted, root).split(".");
  const folders = relative(dirname(project), dirname(path)).split(sep).filter(Boolean);
  // `Web.Home.resx` stays one dotted name, and `Web/Home.resx` a folder and a file.
  const isDotted = basename(path).replace(RESX_ENDING, "").includes(".");
  const shared = [...folders, ""].findIndex((folder, index) => folder !== parts[index]);
  const depth = isDotted ? Math.min(shared, parts.length - 1) : parts.length - 1;
  const to = join(
    dirname(project),
    ...parts.slice(0, depth),
    parts.slice(depth).join(".") + RESX_ENDING.exec(path)?.[0],
  );
  if (resource.followsItsPath && wanted.startsWith(`${root}.`) && moves.tryMove(path, to)) return;
  findings.refusals.push({
    code: "lost-resource",
    path,
    message: `code asks for this resource by a type's name, and would look for \`${wanted}\``,
    help: `give the item a LogicalName, or choose a name within \`${root}\``,
  });
}
