import path from "node:path";
import { remember } from "../../collections";
import { foldersUpFrom, pathKey } from "../disk/paths";
import { checkoutAbove, spawnGit } from "./git";

/** The C# files that git tracks, to which no ignore rule applies. Git is asked once for each checkout. */
export class TrackedFiles {
  private readonly checkouts = new Map<string, string | undefined>();
  private readonly listings = new Map<string, ReadonlySet<string>>();

  /** Whether it is such a file, or a folder with one below it. Where git cannot say, the ignore rules stand. */
  holds(file: string): boolean {
    const folder = path.dirname(file);
    const root = remember(this.checkouts, folder, () => checkoutAbove(folder));
    return root !== undefined && remember(this.listings, root, () => list(root)).has(pathKey(file));
  }
}

function list(root: string): Set<string> {
  const { status, stdout } = spawnGit(root, ["ls-files", "-z"]);
  const found = new Set<string>();
  for (const name of status === 0 ? (stdout.toString().match(/[^\0]*\.cs(?=\0)/gi) ?? []) : []) {
    for (const step of foldersUpFrom(pathKey(path.resolve(root, name)))) found.add(step);
  }
  return found;
}
