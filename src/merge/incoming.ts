import path from "node:path";
import type { Overlay } from "../changes/overlay";
import { isSourceName } from "../workspace/disk/paths";
import { blobOverlay } from "../workspace/git/blobs";
import { requireGitRoot, runGit } from "../workspace/git/git";

/** The commit that `git merge` takes in, and the name by which it was asked for. Undefined in a rebase or a cherry-pick. */
export function mergedBranch(): { commit: string; name: string } | undefined {
  const variables = Object.entries(process.env).filter(([name]) => /^GITHEAD_[0-9a-f]+$/i.test(name));
  if (variables.length !== 1) return undefined;
  const [[variable, name = ""]] = variables;
  return { commit: variable.slice("GITHEAD_".length), name };
}

/**
 * The other sources that come in with their version of a file. Git calls a driver before it puts those in the work tree, and
 * their code may use a namespace that only they declare. Empty if their commit cannot be found.
 */
export function incomingSources(file: string, theirs: Buffer): Overlay {
  const root = requireGitRoot(".");
  const range = incomingRange(root, file, theirs);
  if (!range) return new Map();
  const listed = runGit(root, ["diff", "--raw", "--no-abbrev", "--no-renames", "--no-relative", "-z", range, "--"]);
  const changes = Array.from(listed.toString().matchAll(/:\d+ (\d+) \w+ (\w+) \w+\0([^\0]+)\0/g))
    .map(([, mode, blob, name]) => ({ isFile: mode.startsWith("100"), blob, path: path.resolve(root, name) }))
    .filter((change) => isSourceName(change.path) && change.path !== file);
  const blobs = new Map(changes.filter(({ isFile }) => isFile).map((change) => [change.path, change.blob]));
  return blobOverlay(
    changes.map((change) => change.path),
    blobs,
    root,
  );
}

function incomingRange(root: string, file: string, theirs: Buffer): string | undefined {
  const branch = mergedBranch();
  if (branch) return `HEAD...${branch.commit}`;
  // Git does not tell a driver which commit it picks. It is one that gave the file this content.
  const blob = runGit(root, ["hash-object", "--stdin"], theirs).toString().trim();
  const search = [
    "log",
    "--format=%H",
    "--raw",
    "--no-abbrev",
    "--no-merges",
    "--no-show-signature",
    `--find-object=${blob}`,
  ];
  const log = runGit(root, [...search, "--all", "--not", "HEAD", "--", `:(literal)${path.relative(root, file)}`]);
  const commit = new RegExp(`^(\\w+)\\n+:\\d+ \\d+ \\w+ ${blob} M`, "m").exec(log.toString())?.[1];
  return commit && `${commit}^..${commit}`;
}
