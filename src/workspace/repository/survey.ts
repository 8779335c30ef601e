import path from "node:path";
import { append, remember, splitList } from "../../collections";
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
  const byName = new Map<string, string[]>();
  const projects: string[] = [];
  const solutions: string[] = [];
  const links: Survey["links"][number][] = [];
  files.walk(root, {
    enter: (reached, real, { name, isLink }) => {
      if (isLink) links.push({ folder: path.dirname(reached), target: real });
      return !isLink && isWorthEntering(root, real, HIDDEN_BUILD_FOLDER.test(name) ? "build" : name);
    },
    file: (reached, real, { name, isLink }) => {
      if (isProjectName(name)) projects.push(reached);
      if (/\.slnx?$/i.test(name)) solutions.push(reached);
      else if (!isSourceName(name)) append(byName, name.toLowerCase(), reached);
      else if (isLink) links.push({ folder: path.dirname(reached), target: real });
    },
    // No build can read a project there either.
    unlistable() {},
  });
  return { projects, solutions, reaches: reachesOf(projects, byName, files), links };
}

const HIDDEN_BUILD_FOLDER = /^\.(\w*build\w*|config|eng|shared|props|targets|src|tools)$/i;
/** An import may have any name. These are the endings that are usual. */
const IMPORTABLE = /\.(props|targets|projitems|(msbuild)?proj|items|msbuild|tasks|settings|imports?|inc(lude)?)$/i;

/** For each project, the reach of its own items and of those in all that it may import. */
function reachesOf(projects: readonly string[], byName: Map<string, string[]>, files: Files): Survey["reaches"] {
  const scans = new Map<string, Scan>();
  const scanOf = (file: string) => remember(scans, file, () => scan(files, file));
  const usual = [...byName].flatMap(([name, found]) => (IMPORTABLE.test(name) ? found : []));
  const isAutomatic = (file: string) => /^Directory\./i.test(path.basename(file));
  const automatic = usual.filter(isAutomatic);
  const linking = usual.filter((file) => !isAutomatic(file) && scanOf(file).includes.length > 0);
  const importsOf = (file: string) =>
    scanOf(file).imports.flatMap((written) => {
      const anchored = written.replace(THIS_FOLDER, "./");
      if (isLiteral(anchored)) return files.findFile(resolveWritten(path.dirname(file), anchored)) ?? [];
      const name = IMPORTED_NAME.exec(written)?.[1];
      return name ? (byName.get(name.toLowerCase()) ?? []) : linking;
    });
  const imported = new Map<string, readonly string[]>();
  return projects.flatMap((project) => {
    const user = files.findFile(`${project}.user`) ?? [];
    const reached = new Set(
      [project, ...automatic.filter((file) => isWithin(path.dirname(file), project))].concat(user),
    );
    for (const file of reached) for (const next of remember(imported, file, () => importsOf(file))) reached.add(next);
    const own = childOf(path.dirname(project), "").toLowerCase();
    return [...reached]
      .flatMap((file) => scanOf(file).includes.map((written) => ({ ...reachOf(written, file, project), project })))
      .filter(({ prefix }) => !prefix.startsWith(own));
  });
}

interface Scan {
  readonly includes: readonly string[];
  /** With the values of properties that name a build file, since the SDK imports several such. */
  readonly imports: readonly string[];
}

const INCLUDE = /<(Compile|EmbeddedResource)\s[^<]*?\bInclude\s*=\s*(["'])(.*?)\2/gis;
const IMPORT = /<Import\s[^<]*?\bProject\s*=\s*(["'])(.*?)\1/gs;
const FILE_IN_PROPERTY = />([^<>]*\.\w+)\s*<\//g;
const IMPORTED_NAME = /(?:^|[\\/'()])([^\\/'()*?$]+\.[a-z]+)(?:'|\s*[,)]|$)/i;
const THIS_FOLDER = /^\$\(MSBuildThisFileDirectory\)/i;
const isLiteral = (text: string) => !/[*?%&()]/.test(text);

/** A file that cannot be read breaks every project that imports it, so nothing is built from it. */
function scan(files: Files, file: string): Scan {
  const text = orError(() => files.readText(file, "broken-project"));
  if (text instanceof WorkspaceError) return { includes: [], imports: [] };
  const includes = [...text.matchAll(INCLUDE)].flatMap(([, type, , value]) =>
    splitList(value).filter((written) => /^Compile$/i.test(type) || /(\.cs|\*)$/i.test(written)),
  );
  const named = [...text.matchAll(FILE_IN_PROPERTY)].flatMap((match) => splitList(match[1]));
  return {
    includes,
    imports: [
      ...[...text.matchAll(IMPORT)].flatMap((match) => splitList(match[2])),
      ...named.filter((written) => IMPORTABLE.test(written) || (/\.xml$/i.test(written) && text.includes("<Import"))),
    ],
  };
}

/** A relative path starts at the project, also in a file that it imports. */
function reachOf(written: string, file: string, project: string): Reach {
  const start = path.dirname(THIS_FOLDER.test(written) ? file : project);
  const anchored = withSlashes(written).replace(THIS_FOLDER, "./");
  const segments = anchored.split("/");
  const last = segments[segments.length - 1];
  const name = isLiteral(last) ? last.toLowerCase() : "";
  if (/[()]/.test(anchored)) return { prefix: "", name };
  const fixed = segments.slice(
    0,
    segments.findIndex((segment) => !isLiteral(segment)),
  );
  return { prefix: childOf(resolveWritten(start, [...fixed, "."].join("/")), "").toLowerCase(), name };
}
