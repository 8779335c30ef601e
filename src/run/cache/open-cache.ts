import envPaths from "env-paths";
import path from "node:path";
import { FolderCache, type BlobCache } from "../../symbols";
import type { ProjectOptions } from "../options";

export function openCache(choice: ProjectOptions["cache"], cwd: string): BlobCache | undefined {
  if (choice === false) return undefined;
  const folder = choice === undefined ? envPaths("sharpshift", { suffix: "" }).cache : path.resolve(cwd, choice);
  // The build puts a digest of its sources here, so that two installs of one build share entries, and no others do.
  return new FolderCache(folder, { buildId: process.env.SHARPSHIFT_BUILD_ID });
}
