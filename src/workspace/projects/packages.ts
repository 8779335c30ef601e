import path from "node:path";
import type { AssemblyReference, Gap } from "../../symbols/inputs";
import { remember } from "../../collections";
import { WorkspaceError } from "../errors";
import type { Host } from "../msbuild/host";
import { childOf, resolveWritten } from "../disk/paths";
import { compareVersionTexts, parseVersion } from "../sdk/versions";
import { type Assets, readAssets, type RestoredFramework, type RestoredPackage } from "./assets";
import type { PackageDependency } from "./dependencies";
import { notRestored, staleRestore, unevaluated, unreadable } from "./gaps";
import type { Build } from "./project";
import { mayHoldGenerator } from "./sources";

/** What the restored packages give one build. */
export interface PackageAssets {
  readonly isRestored: boolean;
  readonly assemblies: readonly AssemblyReference[];
  /** Sources in which the build fills in properties. */
  readonly templates: readonly string[];
  readonly frameworkReferences: readonly string[];
  readonly frameworkAssemblies: readonly string[];
  readonly packageFolders: readonly string[];
  readonly hasGenerators: boolean;
  readonly gaps: readonly Gap[];
  readonly assumptions?: readonly string[];
}

const NOTHING = {
  isRestored: false,
  assemblies: [],
  templates: [],
  frameworkReferences: [],
  frameworkAssemblies: [],
  packageFolders: [],
  hasGenerators: false,
};

export class Packages {
  private readonly assets = new Map<string, Assets>();
  private readonly located = new Map<RestoredFramework, PackageAssets>();
  private readonly files = new Map<string, string | undefined>();
  private readonly generators = new Map<string, boolean>();

  constructor(private readonly host: Host) {}

  /**
   * `own` are the packages that the project names, and `inherited` those that its project references pass on. The
   * packages of `standIn` are used if the build's framework was not restored.
   */
  assetsOf(
    build: Build,
    own: readonly PackageDependency[],
    inherited: readonly PackageDependency[],
    standIn?: Build,
  ): PackageAssets {
    const { evaluation, project, frameworkName } = build;
    const needed = [...own, ...inherited];
    const lacking = (gaps: Gap[]) => ({ ...NOTHING, gaps: needed.length > 0 ? gaps : [] });
    const { value, doubt } = evaluation.property("ProjectAssetsFile");
    const file = this.host.files.findFile(resolveWritten(evaluation.folder, value));
    if (!file && doubt) return lacking(unevaluated("declarations", doubt));
    if (!file) return lacking([notRestored(project, `the packages are not restored (${namesOf(needed)})`)]);
    try {
      const assets = remember(this.assets, file, () => readAssets(this.host.files, file));
      const restored = assets(frameworkName, build.framework);
      if (!restored && standIn && needed.length > 0) {
        const wanted = needed.filter(({ name }) => !BACKPORT.test(name));
        const assumption = `the packages of ${standIn.frameworkName} stand in for those of ${frameworkName}, which is built only on ${build.system}`;
        return { ...this.assetsOf(standIn, [], wanted), assumptions: [assumption] };
      }
      if (!restored) return lacking([staleRestore(project, `the last restore did not cover ${frameworkName}`)]);
      const located = remember(this.located, restored, () => this.locate(restored, project));
      const trouble = troubleWith(restored, own, needed);
      return trouble ? { ...located, gaps: [staleRestore(project, trouble)] } : located;
    } catch (error) {
      if (!(error instanceof WorkspaceError)) throw error;
      return lacking([unreadable(error, "run `dotnet restore`")]);
    }
  }

  /** One that cannot be found may be one. */
  private isGenerator(packageFolders: readonly string[], analyzer: string): boolean {
    return remember(this.generators, analyzer, () => {
      const { files } = this.host;
      const file = packageFolders.map((folder) => files.findFile(path.join(folder, analyzer))).find(Boolean);
      return !file || mayHoldGenerator(files, file);
    });
  }

  private locate(restored: RestoredFramework, project: string): PackageAssets {
    const { packages } = restored;
    // A checkout that was restored elsewhere names that machine's folders.
    const packageFolders = [...restored.packageFolders, this.host.dotnet.packageFolder];
    const missing: RestoredPackage[] = [];
    const find = (owner: RestoredPackage, file: string): string[] => {
      for (const folder of packageFolders) {
        const written = childOf(folder, `${owner.folder}/${file}`);
        const found = remember(this.files, written, () => this.host.files.findFile(path.normalize(written)));
        if (found) return [found];
      }
      if (!missing.includes(owner)) missing.push(owner);
      return [];
    };
    const assemblies = packages.flatMap((owner) =>
      owner.assemblies.flatMap((one) => find(owner, one.path).map((file) => ({ path: file, aliases: one.aliases }))),
    );
    const templates = packages.flatMap((owner) => owner.templates.flatMap((file) => find(owner, file)));
    return {
      isRestored: true,
      assemblies,
      templates,
      frameworkReferences: packages.flatMap((owner) => owner.frameworkReferences),
      frameworkAssemblies: packages.flatMap((owner) => owner.frameworkAssemblies),
      packageFolders: restored.packageFolders,
      hasGenerators: packages.some((owner) =>
        owner.analyzers.some((file) => this.isGenerator(packageFolders, `${owner.folder}/${file}`)),
      ),
      gaps: missing.length > 0 ? [notRestored(project, `restored packages are gone (${namesOf(missing)})`)] : [],
    };
  }
}

/** Packages that give old frameworks what newer ones have built in. */
const BACKPORT = /^(System|Microsoft\.(Bcl|CSharp))\b/i;

function troubleWith(
  restored: RestoredFramework,
  own: readonly PackageDependency[],
  needed: readonly PackageDependency[],
): string | undefined {
  if (restored.failure) return `the last restore failed with ${restored.failure}`;
  const absent = needed.filter(({ name }) => !restored.known.has(name.toLowerCase()));
  if (absent.length > 0) return `the last restore did not cover ${namesOf(absent)}`;
  const changed = own.filter(({ name, version }) => {
    const requested = restored.requested.get(name.toLowerCase());
    return requested && parseVersion(version) && compareVersionTexts(requested, version) !== 0;
  });
  return changed.length > 0 ? `the last restore was for another version of ${namesOf(changed)}` : undefined;
}

function namesOf(packages: readonly { name: string }[]): string {
  const names = [...new Set(packages.map(({ name }) => name))];
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}
