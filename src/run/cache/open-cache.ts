import envPaths from "env-paths";
import fs from "node:fs";
import path from "node:path";
import { FolderCache, type BlobCache } from "../../symbols";
import type { ProjectOptions } from "../options";

export function openCache(choice: ProjectOptions["cache"], cwd: string): BlobCache | undefined {
  if (choice === false) return undefined;
  const folder = choice === undefined ? envPaths("sharpshift", { suffix: "" }).cache : path.resolve(cwd, choice);
  // This code is bundled with that which fills the cache, so another build never reads this one's entries.
  const { size, mtimeMs } = fs.statSync(__filename);
  return new FolderCache(folder, { buildId: `${size} ${mtimeMs}` });
}
