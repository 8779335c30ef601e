import { basename, dirname, join } from "node:path";
import type { NewFile } from "../../src/changes/change-set";
import { lineBreakAt } from "../../src/layout/lines";
import { NodeKind } from "../../src/syntax";
import { writeDirectives, type NewDirective } from "./adding";
import type { Census } from "./census";
import { canEdit, type Project } from "./project";

export const GLOBAL_FILE_NAME = "GlobalUsings.cs";
/** All that a new file takes from the settings, besides the order of its directives. */
export const NEW_FILE_SETTINGS = ["file_header_template", "end_of_line", "charset"] as const;

/**
 * Where a project keeps its global usings: the file that has most of them, one with no code if there is a choice, or
 * else an empty one of the usual name. It must be ours to edit, and in every build.
 */
export function findGlobalFile(project: Project): string | undefined {
  const { snapshot, compilations, sources, path: projectPath } = project;
  const places = compilations[0].globalUsings().map(({ place }) => place.path);
  const countIn = (path: string) => places.filter((other) => other === path).length;
  const hasUsualName = (path: string) => basename(path).toLowerCase() === GLOBAL_FILE_NAME.toLowerCase();
  const files = sources
    .filter((path) => (hasUsualName(path) || places.includes(path)) && project.context.isEditable(path))
    .map((path) => snapshot.file(path, projectPath))
    .filter((file) => file.compilations.length === compilations.length && !file.syntaxError() && canEdit(project, file))
    .map(({ path, trees: [tree] }) => {
      const hasCode = tree
        .children(tree.root)
        .some((node) => ![NodeKind.UsingDirective, NodeKind.AttributeList].includes(tree.kind(node)));
      return { path, hasCode: Number(hasCode), count: countIn(path) };
    });
  return files.sort((a, b) => a.hasCode - b.hasCode || b.count - a.count || a.path.length - b.path.length)[0]?.path;
}

export function newGlobalPath({ path }: Project): string {
  return join(dirname(path), GLOBAL_FILE_NAME);
}

/** Whether a file could be made there, and every build of the project, and no other project, would compile it. */
export function wouldCompile({ snapshot, path: project }: Project, path: string): boolean {
  if (snapshot.readBytes(path)) return false;
  const { workspace } = snapshot.apply({ creates: [{ path, text: "" }] });
  const isInEach = workspace.compilationsOf(project).every(({ sources }) => sources.includes(path));
  return isInEach && workspace.compilationsFor(path).every(({ projectPath }) => projectPath === project);
}

/** Where the settings are silent, it gets the header that the project's files share, and their line ending. */
export function newGlobalFile(
  { context }: Project,
  path: string,
  directives: readonly NewDirective[],
  census: Census,
): NewFile {
  const [template, ending, charset] = NEW_FILE_SETTINGS.map((key) => context.settingOf(path, key));
  const lineBreak = { lf: "\n", crlf: "\r\n", cr: "\r" }[ending?.toLowerCase() ?? ""] ?? lineBreakAt(census.sample, 0);
  const asked = template?.split("\\n").map((line) => `// ${line}`.trimEnd() + lineBreak);
  const header = (asked?.join("") ?? census.header).replaceAll("{fileName}", basename(path));
  const mark = charset?.toLowerCase() === "utf-8-bom" ? "\ufeff" : "";
  return {
    path,
    text: mark + header + (header && lineBreak) + writeDirectives(directives, "", lineBreak, context.optionsFor(path)),
  };
}
