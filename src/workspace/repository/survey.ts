import path from "node:path";
import { remember, splitList } from "../../collections";
import { orError, WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import {
  childOf,
  isProjectName,
  isSourceName,
  isWithin,
  isWorthEntering,
  resolveWritten,
  withSlashes,
} from "../disk/paths";

/** What a look at the text of a repository's project files tells, with no evaluation. */
export interface Survey {
  readonly projects: readonly string[];
  readonly solutions: readonly string[];
  /** Where projects may have sources outside their folders. */
  readonly reaches: readonly (Reach & { readonly project: string })[];
  /** Links to sources or folders, through which the projects above them may compile files that lie elsewhere. */
  readonly links: readonly { readonly folder: string; readonly target: string }[];
}

/** The start of a path and a file name. Both are in lower case, and empty for "any". */
interface Reach {
  readonly prefix: string;
  readonly name: string;
}

export function survey(files: Files, root: string): Survey {
  const buildFiles: string[] = [];
  const solutions: string[] = [];
  const links: Survey["links"][number][] = [];
  files.walk(root, {
    enter: (reached, real, { name, isLink }) => {
      if (isLink) links.push({ folder: path.dirname(reached), target: real });
      return !isLink && isWorthEntering(root, real, name);
    },
    file: (reached, real, { name, isLink }) => {
      if (/\.(csproj|props|targets|projitems)$/i.test(name)) buildFiles.push(reached);
      else if (/\.slnx?$/i.test(name)) solutions.push(reached);
      else if (isLink && isSourceName(name)) links.push({ folder: path.dirname(reached), target: real });
    },
  });
  return { projects: buildFiles.filter(isProjectName), solutions, reaches: reachesIn(files, buildFiles), links };
}

/** For each project, the reach of its own `Compile` items and of those in all that it may import. */
function reachesIn(files: Files, buildFiles: readonly string[]): Survey["reaches"] {
  const scans = new Map(buildFiles.map((file) => [file, scan(files, file)]));
  const importable = buildFiles.filter((file) => !isProjectName(file));
  const byName = new Map<string, string[]>();
  for (const file of importable) remember(byName, path.basename(file).toLowerCase(), () => []).push(file);
  const isAutomatic = (file: string) => /^Directory\./i.test(path.basename(file));
  const automatic = importable.filter(isAutomatic);
  const linking = importable.filter((file) => !isAutomatic(file) && scans.get(file)?.reaches.length);
  const named = (name: string) => (name === "" ? linking : (byName.get(name) ?? []));
  return buildFiles.filter(isProjectName).flatMap((project) => {
    const reached = new Set([project, ...automatic.filter((file) => isWithin(path.dirname(file), project))]);
    for (const file of reached) for (const next of scans.get(file)?.imports.flatMap(named) ?? []) reached.add(next);
    return [...reached].flatMap((file) => scans.get(file)?.reaches ?? []).map((reach) => ({ ...reach, project }));
  });
}

const INCLUDE = /<Compile\s[^<]*?\bInclude\s*=\s*(["'])(.*?)\1/gis;
const IMPORT = /<Import\s[^<]*?\bProject\s*=\s*(["'])(.*?)\1/gs;
const IMPORTED_NAME = /(?:^|[\\/'()])([^\\/'()*?]+\.(?:props|targets|projitems))\b/i;

/** An import is given by its file name in lower case, or empty where a property or wildcard hides that. */
function scan(files: Files, file: string): { reaches: Reach[]; imports: string[] } {
  const text = orError(() => files.readText(file, "broken-project"));
  if (text instanceof WorkspaceError) return { reaches: [], imports: [] };
  const valuesOf = (pattern: RegExp) => [...text.matchAll(pattern)].flatMap((match) => splitList(match[2]));
  const own = childOf(path.dirname(file), "").toLowerCase();
  return {
    reaches: valuesOf(INCLUDE)
      .map((written) => reachOf(written, file))
      .filter(({ prefix }) => !isProjectName(file) || !prefix.startsWith(own)),
    imports: valuesOf(IMPORT).map((written) => IMPORTED_NAME.exec(written)?.[1].toLowerCase() ?? ""),
  };
}

function reachOf(written: string, file: string): Reach {
  const anchored = withSlashes(written).replace(/^\$\(MSBuildThisFileDirectory\)/i, "./");
  const isLiteral = (text: string) => !/[*?%&()]/.test(text);
  const segments = anchored.split("/");
  const last = segments[segments.length - 1];
  const name = isLiteral(last) ? last.toLowerCase() : "";
  // In an import, a relative path starts at the importing project.
  const hasKnownStart = isProjectName(file) || anchored !== withSlashes(written);
  if (!hasKnownStart || /[()]/.test(anchored)) return { prefix: "", name };
  const fixed = segments.slice(
    0,
    segments.findIndex((segment) => !isLiteral(segment)),
  );
  return { prefix: childOf(resolveWritten(path.dirname(file), [...fixed, "."].join("/")), "").toLowerCase(), name };
}
