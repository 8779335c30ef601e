import path from "node:path";
import { distinct, remember } from "../../collections";
import {
  type ConfigEntry,
  type ConfigFile,
  hasGlobalName,
  isGlobal,
  isRoot,
  lookUp,
  lookUpGlobally,
  parseConfig,
} from "./config-file";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { childOf, foldersUpFrom } from "../disk/paths";
import { readStyleCop, type StyleCopEntry } from "./stylecop";
import type { Workspace } from "../workspace";

/** The `.editorconfig` files that count in a folder, nearest first. */
export class EditorConfigs {
  private readonly chains = new Map<string, readonly ConfigFile[]>();
  private readonly parsed = new Map<string, ConfigFile>();

  constructor(private readonly files: Files) {}

  read(file: string): ConfigFile {
    return remember(this.parsed, file, () => parseConfig(this.files.readText(file, "broken-settings"), file));
  }

  in(folder: string): readonly ConfigFile[] {
    return remember(this.chains, folder, () => {
      const file = this.files.findFile(childOf(folder, ".editorconfig"));
      const own = file ? [this.read(file)].filter((config) => !isGlobal(config)) : [];
      const parent = path.dirname(folder);
      return own.some(isRoot) || parent === folder ? own : [...own, ...this.in(parent)];
    });
  }

  lookUp(key: string, file: string): ConfigEntry | undefined {
    for (const config of this.in(path.dirname(file))) {
      const entry = lookUp(config, key, file);
      if (entry) return entry;
    }
    return undefined;
  }
}

/** Finds and reads the settings files that bear on a source file. */
export class SettingsSources {
  readonly editorConfigs: EditorConfigs;
  private readonly globalConfigs = new Map<string, readonly ConfigFile[]>();
  private readonly projects = new Map<string, string | undefined>();
  private readonly styleCopByFolder = new Map<string, string | undefined>();
  private readonly styleCops = new Map<string, ReadonlyMap<string, StyleCopEntry>>();

  constructor(private readonly workspace: Workspace) {
    this.editorConfigs = new EditorConfigs(workspace.files);
  }

  /** What `.editorconfig` says; failing that, what each global config of the highest level says. */
  analyzerEntries(key: string, file: string): ConfigEntry[] {
    const entry = this.editorConfigs.lookUp(key, file);
    if (entry) return [entry];
    const configs = this.globalConfigsFor(file).filter((config) => lookUpGlobally(config, key, file));
    const highest = Math.max(...configs.map(levelOf));
    return configs.flatMap((config) => (levelOf(config) === highest && lookUpGlobally(config, key, file)) || []);
  }

  /** Equal for files to which the same lines of the same settings files apply. */
  signatureOf(file: string): string {
    if (this.globalConfigsFor(file).some(({ sections }) => sections.length > 0)) return file;
    const folder = path.dirname(file);
    let signature = `${folder}\0`;
    for (const { sections } of this.editorConfigs.in(folder)) {
      for (const section of sections) signature += +section.matches(file);
    }
    return signature;
  }

  styleCopEntry(key: string, file: string): StyleCopEntry | undefined {
    const { files } = this.workspace;
    const folder = path.dirname(file);
    const found = remember(this.styleCopByFolder, folder, () => {
      const isStyleCop = (name: string) => /^\.?stylecop\.json$/i.test(name);
      const listed = this.listedInProject(file, "AdditionalFiles").find((one) => isStyleCop(path.basename(one)));
      return listed ?? foldersUpFrom(folder).flatMap((one) => files.filesIn(one, isStyleCop))[0];
    });
    return found ? remember(this.styleCops, found, () => readStyleCop(files, found)).get(key) : undefined;
  }

  projectOf(file: string): string | undefined {
    return remember(this.projects, path.dirname(file), () => this.workspace.projectOf(file));
  }

  propertyOfProject(file: string, name: string): string {
    return this.askProject(file, (project) => this.workspace.propertyOf(project, name)) ?? "";
  }

  sourcesOfProject(file: string): readonly string[] {
    return this.askProject(file, (project) => this.workspace.sourcesOf(project)) ?? [];
  }

  /** The build looks for them above each of the project's sources. */
  private globalConfigsFor(file: string): readonly ConfigFile[] {
    const { files } = this.workspace;
    const home = path.dirname(this.projectOf(file) ?? file);
    return remember(this.globalConfigs, home, () => {
      const lowest = distinct([home, ...this.sourcesOfProject(file).map((source) => path.dirname(source))]);
      const found = distinct(lowest.flatMap(foldersUpFrom)).flatMap((folder) =>
        [".globalconfig", ".editorconfig"].flatMap((name) => files.findFile(childOf(folder, name)) ?? []),
      );
      const listed = ["GlobalAnalyzerConfigFiles", "EditorConfigFiles"].flatMap((type) =>
        this.listedInProject(file, type),
      );
      return distinct([...found, ...listed])
        .map((one) => this.editorConfigs.read(one))
        .filter(isGlobal);
    });
  }

  private listedInProject(file: string, type: string): readonly string[] {
    return this.askProject(file, () => this.workspace.filesListedAround(file, type)) ?? [];
  }

  /** A broken project is reported where its compilations are asked for. */
  private askProject<T>(file: string, ask: (project: string) => T): T | undefined {
    const project = this.projectOf(file);
    const answer = project === undefined ? undefined : orError(() => ask(project));
    return answer instanceof WorkspaceError ? undefined : answer;
  }
}

function levelOf(config: ConfigFile): number {
  const written = Number.parseInt(config.preamble.get("global_level")?.value ?? "");
  return Number.isNaN(written) ? (hasGlobalName(config) ? 100 : 0) : written;
}
