import { checkoutAbove, spawnGit } from "./git";

/** For each of the files that has a `working-tree-encoding`, that encoding. The paths count from the folder. */
export function workingTreeEncodings(files: readonly string[], folder: string): Map<string, string> {
  const encodings = new Map<string, string>();
  if (checkoutAbove(folder) === undefined) return encodings;
  const args = ["check-attr", "-z", "--stdin", "working-tree-encoding"];
  const fields = String(spawnGit(folder, args, files.join("\0")).stdout ?? "").split("\0");
  for (let index = 0; index + 2 < fields.length; index += 3) {
    if (!/^(unspecified|unset|set|)$/.test(fields[index + 2])) encodings.set(fields[index], fields[index + 2]);
  }
  return encodings;
}
