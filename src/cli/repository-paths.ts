import path from "node:path";
import { isWithin } from "../workspace/disk/paths";
import { checkoutAbove } from "../workspace/git/git";

/**
 * The folder from which git and GitHub count the paths of some files: the top of the working folder's checkout, or of
 * the files' own if they lie outside that. Failing both, the working folder.
 */
export function rootFor(files: readonly { path: string }[], cwd: string): string {
  const own = checkoutAbove(cwd) ?? cwd;
  const outward = files.filter((file) => file.path.startsWith("../") || path.isAbsolute(file.path));
  const outside = outward.map((file) => path.resolve(cwd, file.path)).find((file) => !isWithin(own, file));
  const theirs = outside && checkoutAbove(path.dirname(outside));
  return theirs && files.every((file) => isWithin(theirs, path.resolve(cwd, file.path))) ? theirs : own;
}

/** Turns a path of a report into one from the root. */
export function pathsFrom(root: string, cwd: string): (shown: string) => string {
  if (root === cwd) return (shown) => shown;
  return (shown) => path.relative(root, path.resolve(cwd, shown)).split(path.sep).join("/");
}
