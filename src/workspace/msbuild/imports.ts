import path from "node:path";
import { once, splitList } from "../../collections";
import { foldersUpFrom, resolveWritten, withSlashes } from "../disk/paths";
import { unescape } from "./expression";
import { hasWildcard } from "./globs";
import type { Document, Host } from "./host";
import { existsInToolset, isInToolset, resolveInProject, TOOLSET_FOLDER, toolsetDocument } from "./toolset";
import { descendantsOf, parseXml } from "./xml";

/** The documents that an import brings in, or what is missing. */
export type Imported = readonly Document[] | { readonly missing: string; readonly help?: string };

/** Takes the expanded `Project` attribute of an `<Import>`. */
export function findImports(host: Host, folder: string, written: string): Imported {
  const documents: Document[] = [];
  for (const part of splitList(written)) {
    const file = resolveInProject(folder, unescape(part));
    const found = isInToolset(file) ? findInToolset(file) : findOnDisk(host, folder, part);
    if (!found) return { missing: `the import ${unescape(part)}`, help: cureFor(host, file) };
    documents.push(...found);
  }
  return documents;
}

/** Takes `Name` or `Name/Version`. An SDK that is not Microsoft's own is a package, there after a restore. */
export function findSdkImport(host: Host, projectFolder: string, sdk: string, file: string): Imported {
  const [name, written] = sdk.split("/").map((part) => part.trim());
  if (/^Microsoft\.NET\.SDK\.Workload\w+Locator$/i.test(name)) return /props$/.test(file) ? [workloads()] : [];
  const home = path.join(TOOLSET_FOLDER, "Sdks", name, "Sdk");
  if (existsInToolset(home)) return findImports(host, home, file);
  const version = written || pinnedVersion(host, projectFolder, name);
  const folder = version && host.dotnet.findPackage(name, version, configuredPackageFolder(host, projectFolder));
  const found = folder && host.files.findFile(resolveWritten(folder, `Sdk/${file}`));
  if (found) return [host.document(found)];
  const base = COMPILES_NOTHING.test(name) && baseSdkDocument(file);
  if (base) return /props$/i.test(file) ? [withoutSources(), base] : [base];
  const help = `${version ? "" : "give its version in global.json, then "}run \`dotnet restore\`, which fetches it`;
  return { missing: `the SDK ${name}`, help };
}

/** Takes `Sdk.props` or `Sdk.targets`. */
export function baseSdkDocument(file: string): Document | undefined {
  return toolsetDocument(`Sdks/Microsoft.NET.Sdk/Sdk/${file}`);
}

/** Parts of Visual Studio that give the compiler nothing. */
export function isInertImport(file: string): boolean {
  return INERT_IMPORT.test(path.basename(withSlashes(file)));
}

const INERT_IMPORT =
  /^Microsoft\.(WebApplication|TestTools|(CodeSharing|TypeScript)(\..*)?|TextTemplating|VsSDK)\.(props|targets)$/i;

/** The SDKs of projects that only build others or run commands. */
const COMPILES_NOTHING = /^Microsoft\.(Build\.(Traversal|NoTargets)|Docker\.Sdk|VisualStudio\.JavaScript\.Sdk)$/i;

const withoutSources = standIn(
  "without-sources.props",
  "<PropertyGroup><EnableDefaultItems>false</EnableDefaultItems></PropertyGroup>",
);

/** Workloads are not read. The assemblies that they bring are a gap; their markup is found by its name. */
const workloads = standIn(
  "workloads.props",
  `<ItemGroup Condition="'$(EnableDefaultItems)' == 'true' and ('$(UseMaui)' == 'true' or '$(UseWinUI)' == 'true')">
    <Page Include="**/*.xaml" Exclude="$(DefaultItemExcludes);$(DefaultExcludesInProjectFolder)" />
  </ItemGroup>`,
);

function standIn(name: string, content: string): () => Document {
  const file = path.join(TOOLSET_FOLDER, name);
  return once(() => ({
    path: file,
    folder: TOOLSET_FOLDER,
    root: parseXml(`<Project>${content}</Project>`, file, "broken-project"),
    isSdk: true,
  }));
}

function findOnDisk(host: Host, folder: string, written: string): Document[] | undefined {
  if (hasWildcard(written)) {
    const { files, trouble } = host.globs.expand(folder, written);
    return trouble ? undefined : files.map((file) => host.document(file));
  }
  const file = host.files.findFile(resolveWritten(folder, unescape(written)));
  return file ? [host.document(file)] : undefined;
}

/** Old projects name the same files in the folders of other versions of MSBuild. */
function findInToolset(file: string): Document[] | undefined {
  const name = path.basename(file);
  const found = toolsetDocument(file) ?? toolsetDocument(name) ?? toolsetDocument(`Current/${name}`);
  if (found) return [found];
  return isInertImport(name) || hasWildcard(name) ? [] : undefined;
}

function cureFor(host: Host, file: string): string {
  if (isInToolset(file)) return "only Visual Studio has it: pass --allow-unproven, and build there afterwards";
  const isInPackage = /[\\/]packages[\\/]/i.test(file) && !file.startsWith(host.dotnet.packageFolder);
  return isInPackage ? RESTORE_PACKAGES_CONFIG : "put the file there, or mend the import";
}

export const RESTORE_PACKAGES_CONFIG = "run `nuget restore`, or `msbuild -t:restore -p:RestorePackagesConfig=true`";

/** Where a `nuget.config` above the project has packages put. */
function configuredPackageFolder({ files }: Host, projectFolder: string): string | undefined {
  const configs = foldersUpFrom(projectFolder).flatMap(
    (folder) => files.findFile(path.join(folder, "nuget.config")) ?? [],
  );
  for (const file of configs) {
    const settings = descendantsOf(parseXml(files.readText(file, "broken-project"), file, "broken-project"));
    const value = settings.find(({ attributes }) => /^globalPackagesFolder$/i.test(attributes.key ?? ""))?.attributes
      .value;
    if (value) return resolveWritten(path.dirname(file), value);
  }
  return undefined;
}

function pinnedVersion(host: Host, folder: string, name: string): string | undefined {
  const file = host.files.findAbove(folder, "global.json");
  const json = file ? host.files.readJson<{ "msbuild-sdks"?: Record<string, unknown> }>(file, "broken-project") : {};
  const pin = Object.entries(json["msbuild-sdks"] ?? {}).find(([key]) => key.toLowerCase() === name.toLowerCase());
  return pin && String(pin[1]);
}
