import type { TransformOptions } from "../../transforms/transform";

/** How projects are loaded. Plain data, so that each worker can load them the same way. */
export interface ProjectOptions {
  /** Relative paths start here. Default: the working folder. */
  readonly cwd?: string;
  /** The paths being worked on. Outside a checkout, the loose files in one of these folders see each other. */
  readonly paths?: readonly string[];
  /** Only these target frameworks. Default: all of each project's. */
  readonly frameworks?: readonly string[];
  /** Default: Debug and Release. */
  readonly configurations?: readonly string[];
  readonly defines?: readonly string[];
  /** Further DLLs. */
  readonly references?: readonly string[];
  /** Global MSBuild properties. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Ask the installed SDK for the facts. It runs the repository's build logic. */
  readonly msbuild?: boolean;
  /** A folder for the cache, or false for none. Default: the user's cache folder. */
  readonly cache?: string | false;
}

/** Which files are edited. */
export interface FileChoice {
  /** Files, folders, globs, projects and solutions. Default: the working folder. */
  readonly paths?: readonly string[];
  /** Of those, only the files that these paths choose too. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  /** Only the files that differ from this git ref. */
  readonly since?: string;
  readonly staged?: boolean;
  /** The text of a list of paths, separated by line breaks or NULs. */
  readonly filesFrom?: string;
  /** Only this part of the projects. `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

/** How each step is made. Plain data. */
export interface StepOptions extends Pick<
  TransformOptions,
  "globalOn" | "keep" | "repair" | "allowUnproven" | "minShare"
> {
  readonly includeGenerated?: boolean;
  /** Let the installed compiler have the last word. */
  readonly compile?: boolean;
}
