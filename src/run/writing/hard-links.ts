import fs from "node:fs";
import { append } from "../../collections";
import { orError } from "../../workspace/errors";
import type { Workspace } from "../../workspace/workspace";

/** The other sources of the repository that are the same file on disk, and so change with it. */
export function hardLinksOf(workspace: Workspace, file: string): string[] {
  const statusOf = (one: string) => fs.statSync(one, { bigint: true, throwIfNoEntry: false });
  const own = statusOf(file);
  if (!own || own.nlink < 2) return [];
  let byInode = linkedSources.get(workspace);
  if (!byInode) {
    linkedSources.set(workspace, (byInode = new Map()));
    const sources = workspace.projectsAround(file).flatMap((project) => {
      const found = orError(() => workspace.sourcesOf(project));
      // A broken project builds nothing, so nothing can break in it.
      return Array.isArray(found) ? found : [];
    });
    for (const source of new Set(sources)) {
      const status = statusOf(source);
      if (status && status.nlink > 1) append(byInode, `${status.dev} ${status.ino}`, source);
    }
  }
  return (byInode.get(`${own.dev} ${own.ino}`) ?? []).filter((other) => other !== file);
}

const linkedSources = new WeakMap<Workspace, Map<string, string[]>>();
