import { chooseFiles, excludedBy, type ChosenFile } from "../../workspace/choosing/choose-files";
import { homeOf } from "./choose-steps";
import type { FileChoice } from "../options";
import type { Session } from "../session";

export function choose(session: Session, choice: FileChoice): ChosenFile[] {
  const { cwd, workspace, unsaved } = session;
  if (unsaved && excludedBy(cwd, choice.exclude ?? [])(unsaved.path)) return [];
  if (unsaved) return [{ path: unsaved.path, shownPath: unsaved.path, isWritable: true, isNamed: true }];
  const { paths = [], include, exclude, since, staged, filesFrom, shard, includeMarkup } = choice;
  let files = chooseFiles(paths, { cwd, workspace, exclude, since, staged, filesFrom, includeMarkup });
  if (include?.length) {
    const included = new Set(chooseFiles(include, { cwd, workspace, includeMarkup: true }).map((file) => file.path));
    files = files.filter((file) => included.has(file.path));
  }
  return shard ? takeShard(files, (file) => homeOf(session, file.path), shard) : files;
}

/** Deals whole projects, the largest first, to the shard with the fewest files. Every machine deals them alike. */
export function takeShard<File>(
  files: readonly File[],
  projectOf: (file: File) => string,
  { index, count }: NonNullable<FileChoice["shard"]>,
): File[] {
  const sizes = new Map<string, number>();
  for (const project of files.map(projectOf)) sizes.set(project, (sizes.get(project) ?? 0) + 1);
  const loads = new Array<number>(Math.min(count, sizes.size)).fill(0);
  const taken = new Set<string>();
  for (const [project, size] of [...sizes].sort((a, b) => b[1] - a[1])) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += size;
    if (lightest === index - 1) taken.add(project);
  }
  return files.filter((file) => taken.has(projectOf(file)));
}
