import path from "node:path";
import type { AssemblyReference, Gap } from "../../symbols/inputs";
import { distinct, distinctBy, splitList } from "../../collections";
import { CLASSIC, CORE, STANDARD } from "../sdk/frameworks";
import type { Evaluation } from "../msbuild/evaluation";
import type { Place } from "../msbuild/expander";
import { RESTORE_PACKAGES_CONFIG } from "../msbuild/imports";
import type { ProjectItem } from "../msbuild/items";
import { childOf, resolveWritten, stemOf } from "../disk/paths";
import { parseAliases } from "./assets";
import type { Conflicts } from "./conflicts";
import { lackingAssembly, missingReference, MSBUILD_ANSWER, notRestored, unevaluated } from "./gaps";
import type { PackageAssets } from "./packages";
import { BASE_FRAMEWORK, type Packs } from "./packs";
import type { Build } from "./project";

export interface References {
  readonly assemblies: readonly AssemblyReference[];
  readonly shippedFrameworks: readonly string[];
  readonly gaps: readonly Gap[];
  readonly assumptions: readonly string[];
}

/** The assemblies of a build: its frameworks', its packages' and its `Reference` items. */
export class ReferenceResolver {
  private readonly framework: string[] = [];
  private readonly others: AssemblyReference[] = [];
  private readonly shipped: string[] = [];
  private readonly gaps: Gap[] = [];
  private readonly assumptions: string[] = [];
  private readonly evaluation: Evaluation;
  private readonly top: Place;
  private readonly classicFolder: string | undefined;

  constructor(
    private readonly build: Build,
    private readonly assets: PackageAssets,
    private readonly packs: Packs,
  ) {
    this.evaluation = build.evaluation;
    this.top = { path: build.project, line: 1 };
    this.classicFolder = build.framework.identifier === CLASSIC ? this.findClassicFolder() : undefined;
  }

  /** `seesStandardProject`: whether a referenced project targets .NET Standard. */
  resolve(frameworkReferences: readonly string[], seesStandardProject: boolean, conflicts: Conflicts): References {
    const items = this.evaluation.items("Reference");
    this.gaps.push(...unevaluated("declarations", items.doubt ?? this.evaluation.property("NoStdLib").doubt));
    for (const item of items.value) this.addReference(item);
    // These go straight to the compiler.
    const direct = this.evaluation.items("ReferencePath");
    const modules = this.evaluation.items("AddModules");
    this.gaps.push(...unevaluated("declarations", direct.doubt ?? modules.doubt));
    for (const item of direct.value) this.addReference(item);
    for (const { identity, place } of modules.value)
      this.gaps.push(missingReference(place, `the module ${identity} is not read`, "check with --compile"));
    this.others.push(...this.assets.assemblies);
    this.addBaseLibrary();
    const isStandard = ({ path: file }: AssemblyReference) => /[\\/]netstandard(1\.[56]|2\.0)[\\/]/.test(file);
    if (this.classicFolder && (seesStandardProject || this.others.some(isStandard))) {
      this.framework.push(...this.packs.standardShims(this.build.framework));
    }
    if (this.build.framework.identifier === CORE) {
      const names = [...frameworkReferences, ...this.assets.frameworkReferences];
      for (const name of distinct(names)) if (!/^Microsoft\.Windows\.SDK\./i.test(name)) this.addPack(name);
    }
    this.addPlatformReferences();
    return {
      assemblies: conflicts.settle(
        distinct(this.framework),
        distinctBy(this.others, (one) => one.path + one.aliases),
      ),
      shippedFrameworks: distinct(this.shipped),
      gaps: this.gaps,
      assumptions: distinct(this.assumptions),
    };
  }

  private addBaseLibrary(): void {
    const { classicFolder, evaluation } = this;
    const usesStandardLibrary = !evaluation.isTrue("NoStdLib") && !evaluation.isTrue("NoStandardLibraries");
    const isSdk = evaluation.isTrue("UsingMicrosoftNETSdk");
    if (classicFolder && (usesStandardLibrary || isSdk || !this.hasCoreLibrary())) {
      const implied = ["mscorlib", ...(isSdk ? [] : ["System.Core"]), ...this.assets.frameworkAssemblies];
      this.framework.push(...implied.flatMap((name) => this.findInClassicFolder(name) ?? []));
      // They only forward types, and let libraries built for .NET Standard resolve theirs.
      this.framework.push(...this.packs.assembliesIn(childOf(classicFolder, "Facades")));
    }
    if (!this.hasCoreLibrary() || (this.build.framework.version[0] >= 3 && this.build.framework.identifier === CORE)) {
      this.addPack(BASE_FRAMEWORK);
    }
  }

  private hasCoreLibrary(): boolean {
    const { identifier } = this.build.framework;
    const name = identifier === CLASSIC ? /^(mscorlib|netstandard)$/i : /^(netstandard|System\.Runtime)$/i;
    return [...this.framework, ...this.others.map((one) => one.path)].some((file) => name.test(stemOf(file)));
  }

  private addPack(name: string): void {
    const pack = this.packs.find(name, this.build.framework, this.assets.packageFolders);
    if (!pack) return void this.gaps.push(notRestored(this.build.project, `the reference pack of ${name} is missing`));
    this.framework.push(...pack.assemblies);
    if (pack.shipped) this.shipped.push(pack.shipped);
    if (pack.assumption) this.assumptions.push(pack.assumption);
  }

  private addReference(item: ProjectItem): void {
    const { files } = this.evaluation.host;
    const [hint, aliases] = [item.get("HintPath"), item.get("Aliases")];
    this.gaps.push(...unevaluated("declarations", hint.doubt ?? aliases.doubt));
    const name = item.identity.split(",")[0].trim();
    const isPath = /\.(dll|exe|winmd)$/i.test(name);
    const written = [hint.value, isPath ? name : "", ...this.searchFolders().map((folder) => `${folder}/${name}.dll`)];
    const file = written
      .filter((one) => one !== "")
      .map((one) => files.findFile(resolveWritten(this.evaluation.folder, one)))
      .find(Boolean);
    const found = file ?? this.findInClassicFolder(name);
    if (found && aliases.value === "" && (!file || item.get("NuGetPackageId").value === "NETStandard.Library")) {
      this.framework.push(found);
    } else if (found) this.others.push({ path: found, aliases: parseAliases(aliases.value) });
    else if (hint.value || isPath || !this.isCoveredByFramework(name))
      this.gaps.push(lackingAssembly(this.missing(item, hint.value), name));
  }

  /** Without .NET Framework's own assemblies, a newer framework stands in for those whose types it has. */
  private isCoveredByFramework(name: string): boolean {
    if (this.build.framework.identifier !== CLASSIC) return /^(System|Microsoft\.CSharp|mscorlib)\b/i.test(name);
    return IN_MODERN_FRAMEWORK.test(name);
  }

  private missing(item: ProjectItem, hint: string): Gap {
    const message = `the reference ${item.identity.split(",")[0]} is missing${hint ? ` from ${hint}` : ""}`;
    if (
      hint === "" &&
      this.build.framework.identifier === CLASSIC &&
      !this.classicFolder &&
      OF_CLASSIC.test(item.identity)
    ) {
      if (this.evaluation.isTrue("UsingMicrosoftNETSdk")) return notRestored(this.build.project, message);
      const help =
        "install the .NET Framework developer pack or Mono, or name such a folder with -p FrameworkPathOverride=FOLDER";
      return missingReference(item.place, message, help);
    }
    const isPackage =
      /packages[\\/]|\.\d+\.\d+[^\\/]*[\\/]lib[\\/]/i.test(hint) &&
      this.evaluation.host.files.exists(this.inProject("packages.config"));
    const help = isPackage ? RESTORE_PACKAGES_CONFIG : "put the assembly there, or pass it with --reference";
    return missingReference(item.place, message, help);
  }

  private addPlatformReferences(): void {
    const { identifier, platform, platformVersion } = this.build.framework;
    const unseen = (help: string) =>
      missingReference(this.top, `the platform assemblies of ${this.build.frameworkName} are not known`, help);
    if (![CORE, STANDARD, CLASSIC].includes(identifier) || this.evaluation.isTrue("UseUwp")) {
      this.gaps.push(unseen("only Visual Studio has them: pass --allow-unproven, and build there afterwards"));
    } else if (!/^(windows|browser|)$/i.test(platform)) {
      this.gaps.push({ ...unseen("pass --msbuild, with the workload installed"), missing: MSBUILD_ANSWER });
    } else if (/^windows$/i.test(platform) && platformVersion[0] >= 10) {
      const projection = this.packs.windowsRuntime(this.build.framework, this.assets.packageFolders);
      this.framework.push(...projection);
      if (projection.length === 0)
        this.gaps.push(notRestored(this.build.project, "the Windows API's assemblies are missing"));
    }
    const libraries = this.evaluation.items("COMReference");
    this.gaps.push(...unevaluated("declarations", libraries.doubt));
    for (const { identity, place } of libraries.value) {
      const message = `the reference Interop.${identity} is missing, as the build makes it from a COM library`;
      const help = "build once on Windows, and pass that file in obj with --reference";
      this.gaps.push(lackingAssembly(missingReference(place, message, help), `Interop.${identity}`));
    }
  }

  private searchFolders(): string[] {
    const lists = ["ReferencePath", "AssemblySearchPaths"].map((name) => this.evaluation.property(name).value);
    return splitList(lists.join(";")).filter((folder) => !folder.startsWith("{"));
  }

  private findClassicFolder(): string | undefined {
    const [override, root, version] = [
      "FrameworkPathOverride",
      "TargetFrameworkRootPath",
      "TargetFrameworkVersion",
    ].map((name) => this.evaluation.property(name).value);
    const written = [override, root && path.join(root, CLASSIC, version)].filter((one) => one !== "");
    return this.packs.findClassicFolder(
      this.build.framework,
      written.map((one) => this.inProject(one)),
    );
  }

  private findInClassicFolder(name: string): string | undefined {
    const { classicFolder, evaluation } = this;
    const candidates = classicFolder ? [classicFolder, childOf(classicFolder, "Facades")] : [];
    return candidates.map((folder) => evaluation.host.files.findFile(childOf(folder, `${name}.dll`))).find(Boolean);
  }

  private inProject(written: string): string {
    return resolveWritten(this.evaluation.folder, written);
  }
}

const OF_CLASSIC =
  /^(System\b|Microsoft\.(Build|VisualBasic|JScript)|Presentation|WindowsBase|WindowsFormsIntegration|UIAutomation|Accessibility|ReachFramework)/i;

const IN_MODERN_FRAMEWORK =
  /^(mscorlib|netstandard|Microsoft\.CSharp|System(\.(Core|Data|Data\.DataSetExtensions|Drawing|Xml|Xml\.Linq|Xml\.Serialization|Numerics|Net|Net\.Http|Runtime|Runtime\.Serialization|IO\.Compression|IO\.Compression\.FileSystem|ComponentModel\.DataAnnotations|Transactions|ValueTuple))?)$/i;
