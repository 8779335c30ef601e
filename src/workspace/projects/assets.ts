import path from "node:path";
import { splitList } from "../../collections";
import { WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { type Framework, parseFramework, shortNameOf } from "../sdk/frameworks";

/** What `dotnet restore` resolved for one target framework. Names that are keys are in lower case. */
export interface RestoredFramework {
  readonly packages: readonly RestoredPackage[];
  /** Every package and project that restore knew of, those that the framework made needless included. */
  readonly known: ReadonlySet<string>;
  /** The lowest version that the project asked for, of each direct reference. */
  readonly requested: ReadonlyMap<string, string | undefined>;
  readonly packageFolders: readonly string[];
  /** Why restore failed, if it did. */
  readonly failure: string | undefined;
}

export interface RestoredPackage {
  readonly name: string;
  readonly version: string;
  /** Below a package folder. The paths that follow are below this one. */
  readonly folder: string;
  readonly assemblies: readonly { readonly path: string; readonly aliases: readonly string[] }[];
  /** Sources in which the build fills in properties. Plain ones come through the package's imports. */
  readonly templates: readonly string[];
  readonly frameworkReferences: readonly string[];
  readonly frameworkAssemblies: readonly string[];
  readonly analyzers: readonly string[];
}

/** Finds a framework by the name that the project uses for it. Throws a WorkspaceError for a damaged file. */
export type Assets = (name: string, framework: Framework) => RestoredFramework | undefined;

const MAX_ASSETS_BYTES = 64 * 1024 * 1024;

export function readAssets(files: Files, file: string): Assets {
  const json = files.readJson<AssetsJson>(file, "broken-project", MAX_ASSETS_BYTES);
  const found = new Map<string, RestoredFramework | undefined>();
  return (name, framework) => {
    try {
      if (!found.has(name)) found.set(name, readFramework(json, name, framework, path.dirname(file)));
      return found.get(name);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      throw new WorkspaceError("broken-project", "not an assets file as NuGet writes them", file);
    }
  };
}

type Table<T> = Readonly<Record<string, T>>;

interface AssetsJson {
  readonly targets: Table<Table<LibraryJson>>;
  readonly libraries: Table<{ readonly path?: string; readonly files?: readonly string[] } | undefined>;
  readonly packageFolders?: Table<unknown>;
  readonly project?: { readonly frameworks?: Table<FrameworkJson> };
  readonly logs?: readonly { readonly level: string; readonly code: string; readonly message: string }[];
}

interface LibraryJson {
  readonly type: string;
  readonly compile?: Table<{ readonly aliases?: string }>;
  readonly contentFiles?: Table<{ readonly buildAction?: string; readonly codeLanguage?: string }>;
  readonly frameworkReferences?: readonly string[];
  readonly frameworkAssemblies?: readonly string[];
}

interface FrameworkJson {
  readonly targetAlias?: string;
  readonly dependencies?: Table<{ readonly version?: string }>;
  readonly packagesToPrune?: Table<string>;
}

/** Errors after which a package is absent, as against warnings that the project treats as errors. */
const UNRESOLVED = /^NU(110\d|120\d|130\d)$/;

function readFramework(json: AssetsJson, name: string, framework: Framework, folder: string) {
  const declared = Object.entries(json.project?.frameworks ?? {});
  const isSame = (key: string, wanted: Framework) => {
    const other = parseFramework(key);
    return shortNameOf(other) === shortNameOf(wanted) && other.platform.toLowerCase() === wanted.platform.toLowerCase();
  };
  const [key, settings] =
    declared.find(([, one]) => one.targetAlias?.toLowerCase() === name.toLowerCase()) ??
    declared.find(([one]) => isSame(one, framework)) ??
    [];
  const targetKeys = Object.keys(json.targets).filter((one) => !one.includes("/"));
  const wanted = key === undefined ? framework : parseFramework(key);
  const targetKey = targetKeys.find((one) => one === key) ?? targetKeys.find((one) => isSame(one, wanted));
  if (targetKey === undefined) return undefined;
  const libraries = Object.entries(json.targets[targetKey]);
  const names = [...libraries.map(([id]) => id.split("/")[0]), ...Object.keys(settings?.packagesToPrune ?? {})];
  const requested = Object.entries(settings?.dependencies ?? {}).map(
    ([id, { version }]) => [id.toLowerCase(), /^\[([^,*]+), \)$/.exec(version ?? "")?.[1]] as const,
  );
  const failure = json.logs?.find(({ level, code }) => level === "Error" && UNRESOLVED.test(code));
  return {
    packages: libraries
      .filter(([, library]) => library.type === "package")
      .map(([id, library]) => readPackage(id, library, json.libraries[id] ?? {})),
    known: new Set(names.map((one) => one.toLowerCase())),
    requested: new Map(requested),
    packageFolders: Object.keys(json.packageFolders ?? {}).map((one) => path.resolve(folder, one)),
    failure: failure && `${failure.code}: ${failure.message.split(/\r?\n/)[0]}`,
  };
}

function readPackage(
  id: string,
  library: LibraryJson,
  content: NonNullable<AssetsJson["libraries"][string]>,
): RestoredPackage {
  const [name, version = ""] = id.split("/");
  return {
    name,
    version,
    folder: content.path ?? id.toLowerCase(),
    analyzers: (content.files ?? []).filter((file) =>
      /^analyzers\/(?!.*(\/vb\/|\.resources\.dll$)).*\.dll$/i.test(file),
    ),
    assemblies: Object.entries(library.compile ?? {})
      .filter(([file]) => !file.endsWith("_._"))
      .map(([file, { aliases }]) => ({ path: file, aliases: parseAliases(aliases ?? "") })),
    templates: Object.entries(library.contentFiles ?? {})
      .filter(([file, one]) => /\.cs\.pp$/i.test(file) && one.buildAction === "Compile" && one.codeLanguage !== "vb")
      .map(([file]) => file),
    frameworkReferences: [...(library.frameworkReferences ?? [])],
    frameworkAssemblies: [...(library.frameworkAssemblies ?? [])],
  };
}

/** Empty for `global` alone. */
export function parseAliases(text: string): string[] {
  const aliases = splitList(text, /[,;]/);
  return aliases.every((alias) => alias === "global") ? [] : aliases;
}
