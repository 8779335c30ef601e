import path from "node:path";
import { distinct } from "../../collections";
import { WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { descendantsOf, parseXml } from "../msbuild/xml";
import { isProjectName, resolveWritten } from "../disk/paths";

/** The C# projects of a `.sln`, `.slnx` or `.slnf` file. Those that are missing are given as written. */
export function projectsOfSolution(files: Files, solution: string): string[] {
  const [folder, written] = /\.slnf$/i.test(solution) ? readFilter(files, solution) : readSolution(files, solution);
  const projects = written.filter(isProjectName).map((one) => resolveWritten(folder, one));
  return distinct(projects.map((project) => files.findFile(project) ?? project));
}

/** The folder that the paths start from, and the paths. */
type Listing = [string, string[]];

function readSolution(files: Files, solution: string): Listing {
  const text = files.readText(solution, "broken-solution");
  if (/\.slnx$/i.test(solution)) {
    const projects = descendantsOf(parseXml(text, solution, "broken-solution")).filter(
      ({ name }) => name === "Project",
    );
    return [path.dirname(solution), projects.map(({ attributes }) => attributes.Path ?? "")];
  }
  if (!text.includes("Microsoft Visual Studio Solution File")) {
    throw new WorkspaceError("broken-solution", "the header of a solution file is missing", solution);
  }
  const entries = text.matchAll(/^[ \t]*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*)"/gm);
  return [path.dirname(solution), [...entries].map((entry) => entry[1])];
}

function readFilter(files: Files, filter: string): Listing {
  const { solution } = files.readJson<{ solution?: { path?: unknown; projects?: unknown } }>(filter, "broken-solution");
  if (typeof solution?.path !== "string" || !Array.isArray(solution.projects)) {
    throw new WorkspaceError("broken-solution", "a filter needs solution.path and solution.projects", filter);
  }
  return [path.dirname(resolveWritten(path.dirname(filter), solution.path)), solution.projects.map(String)];
}
