import type { TransformOptions } from "../../transforms/transform";
import type { Exclusion } from "../workspace/choosing/choose-files";
import type { LoadOptions } from "../workspace/options";

/** How projects are loaded. Plain data, so that each worker can load them the same way. */
export interface ProjectOptions extends LoadOptions {
  /** A folder for the cache, or false for none. Default: the user's cache folder. */
  readonly cache?: string | false;
  /** Read the files as they are staged in git, and not as they are on disk. */
  readonly fromIndex?: boolean;
}

/** Which files are edited. */
export interface FileChoice {
  /** Files, folders, globs, projects and solutions. Default: the working folder. */
  readonly paths?: readonly string[];
  /** Of those, only the files that these paths choose too. */
  readonly include?: readonly string[];
  readonly exclude?: readonly Exclusion[];
  /** Razor and XAML files too. One that a path names is always chosen. */
  readonly includeMarkup?: boolean;
  /** Only the files that differ from this git ref. */
  readonly since?: string;
  readonly staged?: boolean;
  /** The text of a list of paths, separated by line breaks or NULs. */
  readonly filesFrom?: string;
  /** Only this part of the projects. `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly count: number };
}

/** Those of a transform's options that the user gives. The settings and the run supply the others. */
const GIVEN_OPTIONS = ["globalOn", "keep", "repair", "allowUnproven", "minShare", "mentions"] as const;

/** How each step is made. Plain data. */
export interface StepOptions extends Pick<TransformOptions, (typeof GIVEN_OPTIONS)[number] | "onlySa1135"> {
  readonly includeGenerated?: boolean;
  /** Let the installed compiler have the last word. */
  readonly compile?: boolean;
}

/** Leaves out a run's other options, which must be neither sent to a worker nor part of a cache key. */
export function stepOptionsOf(options: StepOptions): StepOptions {
  const names = [...GIVEN_OPTIONS, "includeGenerated", "compile"] as const;
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}
