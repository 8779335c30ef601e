import type { BlobCache } from "../symbols/blob-cache";
import type { Variables } from "./sdk/environment";
import type { FileSystem } from "./disk/file-system";
import type { CompilerCall } from "./projects/compiler-call";

/** What the user says about how projects are loaded. Plain data. */
export interface LoadOptions {
  /** Relative paths start here. Default: the working folder. */
  readonly cwd?: string;
  /** The paths being worked on. Outside a checkout, the loose files in one of these folders see each other. */
  readonly paths?: readonly string[];
  /** Only these target frameworks. A project that targets none of them keeps all its own. */
  readonly frameworks?: readonly string[];
  /** Default: those of each project and of its solutions. */
  readonly configurations?: readonly string[];
  readonly defines?: readonly string[];
  /** Paths of assemblies that every compilation gets. */
  readonly references?: readonly string[];
  /** Global MSBuild properties. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Ask the installed SDK for the facts. It runs the repository's build logic. */
  readonly msbuild?: boolean;
}

export interface WorkspaceOptions extends LoadOptions {
  /** With `msbuild`: what the SDK answered earlier, to be used instead of asking again. */
  readonly compilerCalls?: readonly CompilerCall[];
  readonly environment?: Variables;
  readonly fileSystem?: FileSystem;
  /** For what was read from the disk's project files. `saveCache` fills it. */
  readonly cache?: BlobCache;
}
