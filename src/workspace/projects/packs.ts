import path from "node:path";
import { distinctBy, remember } from "../../collections";
import type { Dotnet } from "../sdk/dotnet";
import type { Files } from "../disk/files";
import {
  formatVersion,
  type Framework,
  NEWEST_FRAMEWORK,
  parseFramework,
  shortNameOf,
  STANDARD,
} from "../sdk/frameworks";
import { parseXml } from "../msbuild/xml";
import { childOf } from "../disk/paths";
import { compareVersions, parseVersion } from "../sdk/versions";

export const BASE_FRAMEWORK = "Microsoft.NETCore.App";

/** The reference assemblies of a shared framework. */
export interface Pack {
  /** Empty if the shipped index stands in. */
  readonly assemblies: readonly string[];
  readonly shipped?: string;
  /** Says what stands in, if this is not the version that was asked for. */
  readonly assumption?: string;
}

const DESKTOP_FRAMEWORKS = ["", ".WPF", ".WindowsForms"].map((profile) => `Microsoft.WindowsDesktop.App${profile}`);
const SHIPPED_FRAMEWORKS = [BASE_FRAMEWORK, "Microsoft.AspNetCore.App", ...DESKTOP_FRAMEWORKS];
const SHIPPED_VERSION = parseFramework(NEWEST_FRAMEWORK).version;

/** Finds reference packs in the SDK and among restored packages. */
export class Packs {
  private readonly packs = new Map<string, Pack | undefined>();

  constructor(
    private readonly files: Files,
    private readonly dotnet: Dotnet,
  ) {}

  /** Takes the name of a `FrameworkReference`. Undefined if nothing can stand in for it. */
  find(name: string, framework: Framework, packageFolders: readonly string[] = []): Pack | undefined {
    const key = [name.toLowerCase(), shortNameOf(framework), ...packageFolders].join("\0");
    return remember(this.packs, key, () => this.search(name, framework, packageFolders));
  }

  /** The folder of a .NET Framework version's reference assemblies, wherever one is installed. */
  findClassicFolder(framework: Framework, written: readonly string[]): string | undefined {
    const version = formatVersion(framework.version);
    const { environment, packageFolder } = this.dotnet;
    const programFiles = environment.get("ProgramFiles(x86)") || environment.get("ProgramFiles");
    const packages = childOf(packageFolder, `microsoft.netframework.referenceassemblies.${shortNameOf(framework)}`);
    const roots = [
      ...(programFiles ? [path.join(programFiles, "Reference Assemblies/Microsoft/Framework")] : []),
      ...this.dotnet.versionsIn(packages).map((one) => path.join(packages, one, "build")),
    ];
    const candidates = [
      ...written,
      ...roots.map((root) => path.join(root, ".NETFramework", `v${version}`)),
      path.resolve(`/usr/lib/mono/${version}-api`),
    ];
    const library = candidates.map((folder) => this.files.findFile(childOf(folder, "mscorlib.dll"))).find(Boolean);
    return library && path.dirname(library);
  }

  /** The projection of Windows' own API that a framework such as `net8.0-windows10.0.19041` gets by a restore. */
  windowsRuntime({ platformVersion }: Framework, packageFolders: readonly string[]): string[] {
    const release = `${platformVersion.slice(0, 3).join(".")}.`;
    const libraries = [...packageFolders, this.dotnet.packageFolder].flatMap((folder) => {
      const home = childOf(folder, "microsoft.windows.sdk.net.ref");
      const version = this.dotnet.versionsIn(home).findLast((one) => one.startsWith(release));
      return version ? path.join(home, version, "lib") : [];
    });
    const [library] = libraries;
    const folders = library ? [library, ...this.files.list(library).map(({ name }) => childOf(library, name))] : [];
    const assemblies = folders.map((folder) => this.assembliesIn(folder)).findLast((found) => found.length > 0) ?? [];
    return assemblies.filter((file) => !/UI\.Xaml\.dll$/i.test(file));
  }

  /** What the SDK adds so that .NET Framework 4.6.1 to 4.7.1 can use libraries built for .NET Standard. */
  standardShims({ version }: Framework): string[] {
    const [root, sdk] = [this.dotnet.root(), this.dotnet.sdkVersion()];
    if (!root || !sdk || compareVersions(version, [4, 6, 1]) < 0 || compareVersions(version, [4, 7, 1]) > 0) return [];
    const names = compareVersions(version, [4, 7, 1]) === 0 ? ["net471"] : ["net47", "net462", "net461"];
    const home = path.join(root, "sdk", sdk, "Microsoft", "Microsoft.NET.Build.Extensions");
    const fitting = names.filter((name) => compareVersions(parseFramework(name).version, version) <= 0);
    const shims = fitting.flatMap((name) => this.assembliesIn(path.join(home, name, "lib")));
    return distinctBy(shims, (shim) => path.basename(shim));
  }

  assembliesIn(folder: string): string[] {
    return this.files.filesIn(this.files.findFolder(folder) ?? folder, (name) => /\.dll$/i.test(name));
  }

  private search(reference: string, framework: Framework, packageFolders: readonly string[]): Pack | undefined {
    const [, name, profile] = /^(.*?)(?:\.(WPF|WindowsForms))?$/is.exec(reference) ?? [];
    const isStandard = framework.identifier === STANDARD && name === BASE_FRAMEWORK;
    const installed = this.installed(isStandard ? "NETStandard.Library" : name, packageFolders);
    const exact = installed.findLast(({ version }) => compareVersions(version, framework.version) === 0);
    if (exact) return { assemblies: this.read(exact.folder, profile) };
    const hasPacks = /^net(coreapp)?\d+\./.test(shortNameOf(framework));
    const others = isStandard ? this.installed(name, packageFolders) : installed;
    const wanted = hasPacks ? framework.version : [];
    const shipped = SHIPPED_FRAMEWORKS.find((one) => one.toLowerCase() === reference.toLowerCase());
    const nearest =
      others.find(({ version }) => compareVersions(version, wanted) > 0) ?? (shipped ? undefined : others.at(-1));
    const standIn = (what: string) =>
      `${what} stands in for the reference assemblies of ${shortNameOf(framework)}, which are not installed`;
    if (nearest) {
      const assumption = standIn(`${name} ${formatVersion(nearest.version)}`);
      return { assemblies: this.read(nearest.folder, profile), assumption };
    }
    if (!shipped) return undefined;
    if (compareVersions(wanted, SHIPPED_VERSION) === 0) return { assemblies: [], shipped };
    return {
      assemblies: [],
      shipped,
      assumption: standIn(`the shipped index of ${name} ${formatVersion(SHIPPED_VERSION)}`),
    };
  }

  /** Oldest first, each with its major and minor version. */
  private installed(name: string, packageFolders: readonly string[]): { folder: string; version: number[] }[] {
    const root = this.dotnet.root();
    const homes = [
      ...[this.dotnet.packageFolder, ...packageFolders].map((folder) => childOf(folder, `${name.toLowerCase()}.ref`)),
      ...(root ? [path.join(root, "packs", `${name}.Ref`)] : []),
    ];
    return homes
      .flatMap((home) =>
        this.dotnet.versionsIn(home).map((one) => ({ folder: childOf(home, one), full: parseVersion(one) ?? [] })),
      )
      .filter(({ folder }) => this.files.list(childOf(folder, "ref")).length > 0)
      .sort((left, right) => compareVersions(left.full, right.full))
      .map(({ folder, full }) => ({ folder, version: full.slice(0, 2) }));
  }

  /** A profile is the part of the desktop pack that WPF or Windows Forms alone may use. */
  private read(pack: string, profile: string | undefined): string[] {
    const references = childOf(pack, "ref");
    const assemblies = this.assembliesIn(childOf(references, this.files.list(references)[0].name));
    const list = profile && this.files.findFile(path.join(pack, "data", "FrameworkList.xml"));
    if (!list) return assemblies;
    const names = parseXml(this.files.readText(list, "broken-project"), list, "broken-project")
      .children.filter(({ attributes }) => attributes.Profile?.toLowerCase().split(";").includes(profile.toLowerCase()))
      .map(({ attributes }) => path.posix.basename(attributes.Path ?? ""));
    return assemblies.filter((assembly) => names.includes(path.basename(assembly)));
  }
}
