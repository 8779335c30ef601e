import type { Files } from "../disk/files";
import { isToolFolderName } from "../disk/paths";
import { IgnoreRules } from "../git/ignore-rules";

/** The files of any kind below a folder, less build output, links, and what `.gitignore` names. */
export function unignoredFiles(files: Files, root: string): string[] {
  const rules = new IgnoreRules(files);
  const found: string[] = [];
  files.walk(root, {
    enter: (reached, _real, { name, isLink }) => !isLink && !isToolFolderName(name) && !rules.ignores(reached, true),
    unlistable(error) {
      throw error;
    },
    file(reached, _real, { name, isLink }) {
      if (!isLink && name !== ".git" && !rules.ignores(reached, false)) found.push(reached);
    },
  });
  return found;
}
