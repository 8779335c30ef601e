import path from "node:path";
import type { Pair } from "../equivalence/comparison";
import type { Reason } from "../equivalence/verdict";
import type { Snapshot } from "./snapshot";

/** `Form.resx` is embedded under the name of the first class in `Form.cs`, so the two must stay together. */
export function partedResources(
  snapshots: Pair<Snapshot>,
  project: string,
  moves: ReadonlyMap<string, string>,
): Reason[] {
  if (moves.size === 0) return [];
  const [old, now] = [snapshots.before, snapshots.after].map((snapshot) => ownersIn(snapshot, project));
  const moved = (file: string | undefined) => (file && moves.get(file)) ?? file;
  return [...old]
    .filter(([resource, owner]) => now.has(moved(resource)!) && now.get(moved(resource)!) !== moved(owner))
    .map(([resource]) => ({
      code: "lost-resource",
      message: `would change which source gives ${path.basename(resource)} its name in the assembly`,
      help: "move the two files together",
      project: { path: project },
    }));
}

function ownersIn(snapshot: Snapshot, project: string): Map<string, string | undefined> {
  const sources = new Set(snapshot.sourcesOf(project));
  const resources = snapshot.workspace.itemsOf(project, "EmbeddedResource", ["DependentUpon", "LogicalName"]);
  return new Map(
    resources
      .filter(({ path: file, metadata }) => /\.resx$/i.test(file) && !metadata.LogicalName)
      .map(({ path: file, metadata }) => {
        const name = metadata.DependentUpon.replaceAll("\\", "/") || path.basename(file).replace(/resx$/i, "cs");
        const owner = path.join(path.dirname(file), name);
        return [file, sources.has(owner) ? owner : undefined];
      }),
  );
}
