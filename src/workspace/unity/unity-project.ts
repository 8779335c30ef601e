import path from "node:path";
import type { Gap } from "../../symbols/inputs";
import { append } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { childOf, isSourceName, isWithin, resolveWritten } from "../disk/paths";
import { missingReference, unlistable, unreadable } from "../projects/gaps";
import { type EditorVersion, parseEditorVersion } from "./editor-version";

/** What the editor would compile, read from a checkout without it. */
export interface UnityProject {
  readonly root: string;
  /** Undefined for a package outside any project, unless it names the version that it needs. */
  readonly version: EditorVersion | undefined;
  /** False for a package or an assembly definition outside any project. */
  readonly isWhole: boolean;
  readonly assemblies: readonly UnityAssembly[];
  /** The assembly whose definition is nearest above the folder. */
  ownerOf(folder: string): UnityAssembly | undefined;
  readonly plugins: readonly string[];
  readonly gaps: readonly Gap[];
}

export interface UnityAssembly {
  /** Its `.asmdef` file. A predefined assembly has none, and goes by its name in the project's folder. */
  readonly path: string;
  readonly name: string;
  readonly guid?: string;
  /** Undefined for a predefined assembly. */
  readonly definition?: Definition;
  readonly sources: string[];
}

export interface Definition {
  readonly name?: string;
  readonly references?: readonly string[];
  readonly includePlatforms?: readonly string[];
  readonly excludePlatforms?: readonly string[];
  readonly defineConstraints?: readonly string[];
  readonly optionalUnityReferences?: readonly string[];
  readonly precompiledReferences?: readonly string[];
  readonly overrideReferences?: boolean;
  readonly autoReferenced?: boolean;
  readonly noEngineReferences?: boolean;
}

export const VERSION_FILE = "ProjectSettings/ProjectVersion.txt";
export const isDefinitionName = (name: string): boolean => /\.asm(def|ref)$/i.test(name);
/** The editor imports nothing by such a name, as in `Samples~`. */
const isHiddenName = (name: string): boolean => /^\.|~$|^cvs$/i.test(name);
const OPEN_IT = "open the project once in the Unity editor, or pass --allow-unproven and compile there afterwards";

/** Throws a WorkspaceError if the editor's version cannot be read. */
export function readUnityProject(root: string, files: Files): UnityProject {
  const versionFile = files.findFile(path.join(root, VERSION_FILE));
  const gaps: Gap[] = [];
  const folders = versionFile ? [childOf(root, "Assets"), ...packageFolders(root, files, gaps)] : [root];
  const found: string[] = [];
  for (const folder of folders) {
    files.walk(folder, {
      enter: (reached, _real, { name }) => !isHiddenName(name) && reached !== path.join(root, "Assets/StreamingAssets"),
      file: (reached, _real, { name }) => void (/^[^.].*\.(cs|asmdef|asmref|dll)$/i.test(name) && found.push(reached)),
      unlistable: (error) => void gaps.push(unlistable(error)),
    });
  }
  return {
    root,
    version: versionFile ? editorVersionIn(versionFile, files) : requiredVersion(root, files),
    isWhole: versionFile !== undefined,
    ...assembliesOf(root, found, files, gaps),
    plugins: found.filter((file) => /\.dll$/i.test(file)),
    gaps,
  };
}

/** The predefined assembly for a script under no definition, going by the special folders on its path. */
export function predefinedAssemblyOf(root: string, file: string): string {
  const folders = path.relative(root, path.dirname(file)).toLowerCase().split(path.sep);
  const isFirst = folders[0] === "assets" && /^(plugins|(pro )?standard assets)$/.test(folders[1] ?? "");
  return `Assembly-CSharp${folders.includes("editor") ? "-Editor" : ""}${isFirst ? "-firstpass" : ""}`;
}

export function namesAssembly(reference: string, { name, guid }: UnityAssembly): boolean {
  return reference === name || reference.toLowerCase() === `guid:${guid}`;
}

/** The value of a key in the YAML that the editor keeps beside an asset. */
export function metaValueOf(asset: string, key: string, files: Files): string | undefined {
  const meta = files.findFile(`${asset}.meta`);
  return meta && new RegExp(`^\\s*${key}: *(\\w+)`, "m").exec(files.readText(meta, "broken-project"))?.[1];
}

function assembliesOf(root: string, found: readonly string[], files: Files, gaps: Gap[]) {
  const read = <T extends object>(file: string): T | undefined => {
    const json = orError(() => files.readJson<T>(file, "broken-project"));
    return json instanceof WorkspaceError ? void gaps.push(unreadable(json, "mend the file")) : json;
  };
  const owners = new Map<string, UnityAssembly | undefined>();
  const defined = found
    .filter((file) => /\.asmdef$/i.test(file))
    .map((file) => {
      const definition = withLists(read<Definition>(file) ?? {});
      const name = String(definition.name ?? path.basename(file, ".asmdef"));
      const guid = metaValueOf(file, "guid", files)?.toLowerCase();
      const assembly: UnityAssembly = { path: file, name, guid, definition, sources: [] };
      owners.set(path.dirname(file), assembly);
      return assembly;
    });
  // A reference to an assembly that is not here makes one whose other parts are unknown.
  for (const file of found.filter((one) => /\.asmref$/i.test(one))) {
    const reference = String(read<{ reference?: string }>(file)?.reference);
    let assembly = defined.find((one) => namesAssembly(reference, one));
    if (!assembly) defined.push((assembly = { path: file, name: reference, definition: {}, sources: [] }));
    owners.set(path.dirname(file), assembly);
  }
  const ownerOf = (folder: string): UnityAssembly | undefined => {
    if (!owners.has(folder))
      owners.set(folder, folder === path.dirname(folder) ? undefined : ownerOf(path.dirname(folder)));
    return owners.get(folder);
  };
  const isInPackage = (file: string) =>
    !isWithin(root, file) || /^(Packages|Library)[\\/]/.test(path.relative(root, file));
  const loose = new Map(PREDEFINED.map((name): [string, string[]] => [name, []]));
  for (const file of found.filter(isSourceName)) {
    const [owner, real] = [ownerOf(path.dirname(file)), files.findRealFile(file) ?? file];
    if (owner) owner.sources.push(real);
    else if (!isInPackage(file)) append(loose, predefinedAssemblyOf(root, file), real);
  }
  const predefined = Array.from(loose, ([name, sources]) => ({ path: childOf(root, name), name, sources }));
  return { assemblies: [...defined, ...predefined], ownerOf };
}

/** In the order in which they are compiled. */
export const PREDEFINED = ["-firstpass", "-Editor-firstpass", "", "-Editor"].map((end) => `Assembly-CSharp${end}`);

/** The editor reads a value of the wrong type as absent. */
function withLists(definition: Definition): Definition {
  const entries = Object.entries(definition).flatMap(([key, value]) => {
    if (!/(eferences|Platforms|Constraints)$/.test(key) || /^(override|noEngine)/.test(key)) return [[key, value]];
    return Array.isArray(value) ? [[key, value.map(String)]] : [];
  });
  return Object.fromEntries(entries) as Definition;
}

/** Packages lie in `Packages`, at a `file:` path, or in the cache that the editor fills. */
function packageFolders(root: string, files: Files, gaps: Gap[]): string[] {
  const [home, cache] = [childOf(root, "Packages"), path.join(root, "Library", "PackageCache")];
  const foldersIn = (folder: string) =>
    files.list(folder).flatMap(({ name, isDirectory }) => (isDirectory ? childOf(folder, name) : []));
  const manifest = files.findFile(childOf(home, "manifest.json"));
  const { dependencies } = manifest ? files.readJson<{ dependencies?: object }>(manifest, "broken-project") : {};
  const wanted = Object.entries(dependencies ?? {}).filter(([name]) => !/^com\.unity\.(modules|feature)\./.test(name));
  const local = wanted.flatMap(([, version]) =>
    /^file:/.test(version) ? (files.findFolder(resolveWritten(home, version.slice("file:".length))) ?? []) : [],
  );
  const folders = [...new Set([...foldersIn(home), ...local, ...foldersIn(cache)])];
  const present = new Set(folders.map((folder) => manifestOf(folder, files).name));
  const hasFeatures = Object.keys(dependencies ?? {}).some((name) => name.startsWith("com.unity.feature."));
  const missing = wanted.map(([name]) => name).filter((name) => !present.has(name));
  if (manifest && (missing.length > 0 || (hasFeatures && foldersIn(cache).length === 0))) {
    const named =
      missing.length > 0 ? ` (${missing[0]}${missing.length > 1 ? ` and ${missing.length - 1} more` : ""})` : "";
    gaps.push(missingReference({ path: manifest, line: 1 }, `the Unity packages are not downloaded${named}`, OPEN_IT));
  }
  return folders;
}

function manifestOf(folder: string, files: Files): { name?: unknown; unity?: unknown } {
  const file = files.findFile(childOf(folder, "package.json"));
  return file ? files.readJson(file, "broken-project") : {};
}

function requiredVersion(root: string, files: Files): EditorVersion | undefined {
  return parseEditorVersion(String(manifestOf(root, files).unity));
}

export function editorVersionIn(file: string, files: Files): EditorVersion {
  const version = parseEditorVersion(/m_EditorVersion:(.*)/.exec(files.readText(file, "broken-project"))?.[1] ?? "");
  if (!version) throw new WorkspaceError("broken-project", "there is no m_EditorVersion", file);
  return version;
}
