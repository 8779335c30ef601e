import path from "node:path";
import { findMetadataBytes } from "../../metadata";
import type { Gap } from "../../symbols/inputs";
import { distinct, remember } from "../../collections";
import { WorkspaceError } from "../errors";
import { foldersUpFrom, isSharedFolder, isWithin, resolveWritten } from "../disk/paths";
import type { Host } from "../msbuild/host";
import { lackingAssembly, missingReference } from "../projects/gaps";
import type { BuildFacts, BuildName, Loader } from "../projects/loader";
import { BASE_FRAMEWORK, type Packs } from "../projects/packs";
import { parseFramework } from "../sdk/frameworks";
import { compilerSettingsOf } from "./compiler-settings";
import { EDITOR_PROPERTY, findEngine, missingEngine } from "./engine";
import {
  isDefinitionName,
  metaValueOf,
  namesAssembly,
  PREDEFINED,
  predefinedAssemblyOf,
  readUnityProject,
  type UnityAssembly,
  type UnityProject,
  VERSION_FILE,
} from "./unity-project";

const FRAMEWORK = "netstandard2.1";
/** `Bare player` lacks the assemblies that are there only on some platforms or with some symbols. */
type Configuration = "Editor" | "Player" | "Bare player";

/** Whether a path stands for one of Unity's assemblies, and not for a project file. */
export function isUnityAssembly(project: string): boolean {
  return isDefinitionName(project) || PREDEFINED.includes(path.basename(project));
}

/** A Unity checkout has no project files: the editor makes assemblies from folders and `.asmdef` files. */
export class UnityLoader implements Loader {
  private readonly roots = new Map<string, string | undefined>();
  private readonly projects = new Map<string, UnityProject>();
  private readonly managed = new Map<string, boolean>();

  constructor(
    private readonly host: Host,
    private readonly packs: Packs,
    private readonly properties: Readonly<Record<string, string>>,
  ) {}

  /** The Unity project whose assets or packages hold the folder; else the top of the assets or the package that it lies in. */
  rootOf(folder: string): string | undefined {
    return remember(this.roots, folder, () => {
      const { files } = this.host;
      const above = foldersUpFrom(folder).filter((one) => !isSharedFolder(one));
      const content = above.find(
        (one) =>
          /^(Assets|Packages|Library)$/.test(path.basename(one)) && files.exists(path.join(one, "..", VERSION_FILE)),
      );
      if (content) return path.dirname(content);
      const end = above.findIndex((one) => files.exists(path.join(one, ".git")));
      const inCheckout = above.slice(0, end < 0 ? undefined : end + 1);
      const holds = (one: string, test: (name: string) => boolean) => files.filesIn(one, test).length > 0;
      const isUnitys =
        holds(folder, (name) => name.endsWith(".cs.meta")) ||
        inCheckout.some((one) => holds(one, isDefinitionName)) ||
        inCheckout.some((one) => one.endsWith("~") && files.exists(path.join(one, "..", "package.json.meta")));
      const isMarked = (one: string) => holds(one, (name) => isDefinitionName(name) || name.endsWith(".meta"));
      return isUnitys ? inCheckout.findLast(isMarked) : undefined;
    });
  }

  isWhole(root: string): boolean {
    return this.host.files.exists(path.join(root, VERSION_FILE));
  }

  /** The editor copies `StreamingAssets` as it is, and `Library` is its own. */
  isData(file: string): boolean {
    const root = this.rootOf(path.dirname(file));
    return (
      root !== undefined && ["Assets/StreamingAssets", "Library"].some((one) => isWithin(path.join(root, one), file))
    );
  }

  assembliesBeside(name: string): string[] {
    return this.find(name)[0].assemblies.map((assembly) => assembly.path);
  }

  /** The assembly that compiles the file, or that would if the editor imported it. */
  assemblyOf(root: string, file: string): string {
    return this.projectAt(root).ownerOf(path.dirname(file))?.path ?? path.join(root, predefinedAssemblyOf(root, file));
  }

  buildsOf(name: string): readonly BuildName[] {
    const [project, assembly] = this.find(name);
    const configurations = configurationsOf(assembly);
    const isBareToo = configurations.includes("Player") && referencesOf(project, assembly).some(isOptional);
    return [...configurations, ...(isBareToo ? (["Bare player"] as const) : [])].map((one) => buildOf(assembly, one));
  }

  sourcesOf({ project }: BuildName): readonly string[] {
    return this.find(project)[1].sources;
  }

  factsOf(build: BuildName): BuildFacts {
    const [project, assembly] = this.find(build.project);
    const configuration = build.configuration as Configuration;
    const isEditor = configuration === "Editor";
    const { files } = this.host;
    const settings = compilerSettingsOf(project, assembly, files);
    const given = Object.entries(this.properties).find(([key]) => key.toLowerCase() === EDITOR_PROPERTY.toLowerCase());
    const engine = findEngine(project, this.host, given?.[1] ?? this.host.environmentVariable(EDITOR_PROPERTY));
    const usesEngine = !assembly.definition?.noEngineReferences;
    const modules = (engine && usesEngine ? this.packs.assembliesIn(engine) : []).filter(
      (file) => isEditor || !path.basename(file).startsWith("UnityEditor"),
    );
    const standard = engine && files.findFile(path.join(engine, "../../NetStandard/ref/2.1.0/netstandard.dll"));
    const pack = standard ? { assemblies: [standard] } : this.packs.find(BASE_FRAMEWORK, parseFramework(FRAMEWORK));
    const listed = settings.references.map((written) => files.findFile(resolveWritten(project.root, written)));
    const lacking = settings.references.filter((name, index) => !listed[index] && !/^System\b/.test(name));
    const assemblies = [...(pack?.assemblies ?? []), ...modules, ...this.pluginsOf(project, assembly), ...listed];
    const seen = referencesOf(project, assembly).filter((other) =>
      configuration === "Bare player"
        ? configurationsOf(other).includes("Player") && !isOptional(other)
        : configurationsOf(other).includes(configuration),
    );
    return {
      assemblyName: assembly.name,
      defines: [...settings.defines, ...(isEditor ? ["UNITY_EDITOR", "UNITY_ASSERTIONS", "DEBUG", "TRACE"] : [])],
      languageVersion: settings.languageVersion,
      isUnityAssembly: true,
      sources: assembly.sources,
      markupFiles: [],
      usings: [],
      assemblies: distinct(assemblies).flatMap((file) => (file ? { path: file, aliases: [] } : [])),
      shippedFrameworks: pack?.shipped ? [pack.shipped] : [],
      projects: seen.map((other) => ({ build: buildOf(other, isEditor ? "Editor" : "Player"), aliases: [] })),
      internalsVisibleTo: [],
      gaps: [
        ...project.gaps,
        ...(usesEngine && !engine ? [missingEngine(project, assembly.path)] : []),
        ...missingAssemblies(project, assembly),
        ...lacking.map((name) => missingPlugin(settings.responseFile ?? assembly.path, name)),
      ],
      assumptions: pack?.assumption ? [pack.assumption] : [],
    };
  }

  private pluginsOf({ plugins }: UnityProject, { definition }: UnityAssembly): string[] {
    const { files } = this.host;
    const isWanted = (plugin: string) =>
      definition?.overrideReferences
        ? definition.precompiledReferences?.includes(path.basename(plugin))
        : metaValueOf(plugin, "isExplicitlyReferenced", files) !== "1";
    return plugins.filter((plugin) => isWanted(plugin) && remember(this.managed, plugin, () => this.isLibrary(plugin)));
  }

  /** False for native code and for analyzers. A file that cannot be read stays, and the index reports it. */
  private isLibrary(plugin: string): boolean {
    const { files } = this.host;
    const meta = files.findFile(`${plugin}.meta`);
    if (meta && files.readText(meta, "broken-project").includes("- RoslynAnalyzer")) return false;
    try {
      const bytes = Buffer.from(files.readBytes(plugin) ?? []);
      if (bytes.toString("latin1", 0, 2) !== "MZ") return true;
      return findMetadataBytes(bytes.length, (start, length) => bytes.subarray(start, start + length)) !== undefined;
    } catch {
      return true;
    }
  }

  private find(name: string): [UnityProject, UnityAssembly] {
    const root = isDefinitionName(name) ? this.rootOf(path.dirname(name)) : path.dirname(name);
    // A package at a `file:` path lies outside the project that uses it.
    for (const project of [...(root ? [this.projectAt(root)] : []), ...this.projects.values()]) {
      const assembly = project.assemblies.find((one) => one.path === name);
      if (assembly) return [project, assembly];
    }
    throw new WorkspaceError("broken-project", "Unity does not compile this assembly", name);
  }

  private projectAt(root: string): UnityProject {
    return remember(this.projects, root, () => readUnityProject(root, this.host.files));
  }
}

function buildOf({ path: project }: UnityAssembly, configuration: Configuration): BuildName {
  return { id: [project, FRAMEWORK, configuration].join("|"), project, frameworkName: FRAMEWORK, configuration };
}

function configurationsOf({ name, definition }: UnityAssembly): Configuration[] {
  if (!definition) return name.includes("-Editor") ? ["Editor"] : ["Editor", "Player"];
  const { includePlatforms: only = [], excludePlatforms: never = [], defineConstraints = [] } = definition;
  if (only.join() === "Editor" || defineConstraints.includes("UNITY_EDITOR")) return ["Editor"];
  return never.includes("Editor") || (only.length > 0 && !only.includes("Editor")) ? ["Player"] : ["Editor", "Player"];
}

function isOptional(assembly: UnityAssembly): boolean {
  const { includePlatforms = [], excludePlatforms = [], defineConstraints = [] } = assembly.definition ?? {};
  const limits = [...includePlatforms, ...excludePlatforms, ...defineConstraints];
  return configurationsOf(assembly).includes("Player") && limits.length > 0;
}

/** References are not passed on. A predefined assembly sees the earlier ones, and each definition that allows it. */
function referencesOf({ assemblies }: UnityProject, assembly: UnityAssembly): UnityAssembly[] {
  const { name, definition } = assembly;
  const isSeen = (other: UnityAssembly) => {
    if (definition) {
      const isImplied = !definition.noEngineReferences && IMPLIED.test(other.name) && !IMPLIED.test(name);
      return isImplied || definition.references?.some((reference) => namesAssembly(reference, other));
    }
    if (other.definition)
      return other.definition.autoReferenced !== false && !other.definition.optionalUnityReferences?.length;
    const isEarlier = PREDEFINED.indexOf(other.name) < PREDEFINED.indexOf(name);
    return isEarlier && (name.includes("-Editor") || !other.name.includes("-Editor"));
  };
  return assemblies.filter((other) => other !== assembly && other.sources.length > 0 && isSeen(other));
}

/** These packages were once a part of the engine, and every assembly still gets them. */
const IMPLIED = /^Unity(Engine|Editor)\.UI$/;

/** In a whole project, the editor passes over a reference that names nothing. */
function missingAssemblies({ assemblies, isWhole, plugins }: UnityProject, assembly: UnityAssembly): Gap[] {
  const { references = [], precompiledReferences = [], overrideReferences } = assembly.definition ?? {};
  const isHere = (reference: string) => assemblies.some((other) => namesAssembly(reference, other));
  const absent = [
    ...(isWhole ? [] : references.filter((reference) => !isHere(reference))),
    ...(/\.asmref$/i.test(assembly.path) ? [assembly.name] : []),
    ...(overrideReferences && !isWhole ? precompiledReferences : []).filter(
      (name) => !plugins.some((plugin) => path.basename(plugin) === name),
    ),
  ];
  return absent.map((name) => missingPlugin(assembly.path, name));
}

function missingPlugin(file: string, name: string): Gap {
  const gap = missingReference({ path: file, line: 1 }, `the reference ${name} is missing`, "pass it with --reference");
  return lackingAssembly(gap, name);
}
