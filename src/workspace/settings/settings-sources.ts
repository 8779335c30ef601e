import path from "node:path";
import { distinct, remember } from "../../collections";
import { type ConfigEntry, type ConfigFile, isRoot, lookUp, parseConfig } from "./config-file";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { childOf, foldersUpFrom } from "../disk/paths";
import { readStyleCop, type StyleCopEntry } from "./stylecop";
import type { Workspace } from "../workspace";

/** The `.editorconfig` files that count in a folder, nearest first. */
export class EditorConfigs {
  private readonly chains = new Map<string, readonly ConfigFile[]>();

  constructor(private readonly files: Files) {}

  in(folder: string): readonly ConfigFile[] {
    return remember(this.chains, folder, () => {
      const file = this.files.findFile(childOf(folder, ".editorconfig"));
      const own = file ? [parseConfig(this.files.readText(file, "broken-settings"), file)] : [];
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
  private readonly parsed = new Map<string, ConfigFile>();
  private readonly styleCopByFolder = new Map<string, string | undefined>();
  private readonly styleCops = new Map<string, ReadonlyMap<string, StyleCopEntry>>();

  constructor(private readonly workspace: Workspace) {
    this.editorConfigs = new EditorConfigs(workspace.files);
  }

  /** What `.editorconfig` says; failing that, what each global config of the highest level says. */
  analyzerEntries(key: string, file: string): ConfigEntry[] {
    const entry = this.editorConfigs.lookUp(key, file);
    if (entry) return entry.value === "unset" ? [] : [entry];
    const configs = this.globalConfigsFor(file).filter(({ preamble }) => preamble.has(key));
    const highest = Math.max(...configs.map(levelOf));
    return configs.filter((config) => levelOf(config) === highest).flatMap(({ preamble }) => preamble.get(key) ?? []);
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

  private globalConfigsFor(file: string): readonly ConfigFile[] {
    const { files } = this.workspace;
    const folder = path.dirname(file);
    return remember(this.globalConfigs, folder, () => {
      const above = foldersUpFrom(folder).flatMap((one) => files.findFile(childOf(one, ".globalconfig")) ?? []);
      const listed = ["GlobalAnalyzerConfigFiles", "EditorConfigFiles"].flatMap((type) =>
        this.listedInProject(file, type),
      );
      return distinct([...above, ...listed])
        .map((one) => remember(this.parsed, one, () => parseConfig(files.readText(one, "broken-settings"), one)))
        .filter((config) => hasGlobalName(config) || config.preamble.get("is_global")?.value === "true");
    });
  }

  /** A broken project is reported where its compilations are asked for. */
  private listedInProject(file: string, type: string): readonly string[] {
    const listed = orError(() => this.workspace.filesListedAround(file, type));
    return listed instanceof WorkspaceError ? [] : listed;
  }
}

function hasGlobalName(config: ConfigFile): boolean {
  return path.basename(config.path).toLowerCase() === ".globalconfig";
}

function levelOf(config: ConfigFile): number {
  const written = Number.parseInt(config.preamble.get("global_level")?.value ?? "");
  return Number.isNaN(written) ? (hasGlobalName(config) ? 100 : 0) : written;
}
