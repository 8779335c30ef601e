import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { decode, encode } from "../text";
import { mergedBranch } from "./incoming";
import { CannotHelp, type Merged, type Versions } from "./merge-across";

export interface Markers {
  readonly size: string;
  /** Git gives them from version 2.44. */
  readonly labels?: Readonly<Record<keyof Versions, string>>;
}

const MAX_CONFLICTS = 127;
/** Git takes a file with a NUL among its first bytes for binary data. */
const SNIFFED_BYTES = 8000;

const SIDES = ["ours", "base", "theirs"] as const;
type Labels = NonNullable<Markers["labels"]>;

/** Git's own merge of the three versions. */
export function mergeLines(versions: Versions, { size, labels }: Markers): Merged {
  if (Object.values(versions).some(isBinary)) return { bytes: versions.ours, isClean: false };
  labels ??= { ours: "HEAD", base: "base", theirs: mergedBranch()?.name ?? "theirs" };
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-"));
  try {
    return byMergeTree(folder, versions, size, labels) ?? byMergeFile(folder, versions, size, labels);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * `git merge-file` aligns lines by another algorithm than `git merge`, so the versions are merged as three commits of a
 * scratch repository. Undefined before git 2.38, which cannot do that.
 */
function byMergeTree(folder: string, versions: Versions, size: string, labels: Labels): Merged | undefined {
  const style = spawnSync("git", ["config", "merge.conflictStyle"], { encoding: "utf8" }).stdout?.trim() || "merge";
  for (const name of ["objects", "refs", "info"]) fs.mkdirSync(path.join(folder, name));
  fs.writeFileSync(path.join(folder, "HEAD"), "ref: refs/heads/base\n");
  fs.writeFileSync(path.join(folder, "info", "attributes"), `* merge=text conflict-marker-size=${size}\n`);
  // The variables of the merge that started us would lead git back to the user's repository.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_")));
  const settings = [
    `merge.conflictStyle=${style}`,
    "fastimport.unpackLimit=0",
    "core.fsync=none",
    "core.hooksPath=none",
  ];
  const common = ["--bare", "--git-dir=.", ...settings.flatMap((setting) => ["-c", setting])];
  const git = (args: string[], input?: Buffer) =>
    spawnSync("git", [...common, ...args], { cwd: folder, env, input, maxBuffer: Infinity });

  const unique = path.basename(folder);
  const commits = (["base", "ours", "theirs"] as const).flatMap((side, index) => [
    Buffer.from(`commit refs/heads/${unique}-${side}\nmark :${index + 1}\ncommitter <> 0 +0000\ndata 0\n`),
    Buffer.from(side === "base" ? "" : "from :1\n"),
    Buffer.from(`M 100644 inline file\ndata ${versions[side].length}\n`),
    versions[side],
  ]);
  const imported = git(["fast-import", "--quiet"], Buffer.concat([...commits, Buffer.from("\n\nget-mark :1\n")]));
  if (imported.status !== 0) return undefined;
  const merged = git(["merge-tree", "--write-tree", `${unique}-ours`, `${unique}-theirs`]);
  const tree = /^[0-9a-f]{40,}$/m.exec(String(merged.stdout))?.[0];
  const blob = tree ? git(["cat-file", "blob", `${tree}:file`]) : undefined;
  if (blob?.status !== 0) return undefined;

  // The markers name the two branches, and the base by the start of its commit's name.
  const baseName = `${imported.stdout.toString("latin1", 0, 7)}\\w*`;
  const labelled = blob.stdout
    .toString("latin1")
    .replace(new RegExp(`^([<|>]+ )(?:${unique}-(ours|theirs)|${baseName})`, "gm"), (_label, marker, side = "base") =>
      marker.concat(Buffer.from(labels[side as keyof Labels]).toString("latin1")),
    );
  const isClean = merged.status === 0;
  return { bytes: isClean ? blob.stdout : Buffer.from(labelled, "latin1"), isClean };
}

function byMergeFile(folder: string, versions: Versions, size: string, labels: Labels): Merged {
  for (const side of SIDES) fs.writeFileSync(path.join(folder, side), versions[side]);
  const flags = ["--stdout", `--marker-size=${size}`, ...SIDES.flatMap((side) => ["-L", labels[side]])];
  const args = ["merge-file", ...flags, ...SIDES.map((side) => path.join(folder, side))];
  const { status, stdout, stderr, error } = spawnSync("git", args, { maxBuffer: Infinity });
  if (status === null || status > MAX_CONFLICTS) throw new Error(`git merge-file failed: ${error ?? stderr}`);
  return { bytes: stdout, isClean: status === 0 };
}

/** The same, but UTF-16 and UTF-32, which git cannot merge, go through UTF-8. */
export function mergeText(versions: Versions, markers: Markers): Merged {
  if (!Object.values(versions).some(isBinary)) return mergeLines(versions, markers);
  const decoded = [versions.base, versions.ours, versions.theirs].map((bytes) => decode(bytes));
  const { encoding } = decoded[0];
  if (decoded.some((one) => one.encoding.charset !== encoding.charset || one.encoding.bom !== encoding.bom))
    throw new CannotHelp("a side changed the file's encoding");
  if (decoded.some(({ text }) => text.includes("\0") || !text.isWellFormed()))
    throw new CannotHelp("the file holds binary data");
  const [base, ours, theirs] = decoded.map(({ text }) => Buffer.from(text));
  const merged = mergeLines({ base, ours, theirs }, markers);
  return { ...merged, bytes: encode(merged.bytes.toString(), encoding) };
}

function isBinary(bytes: Buffer): boolean {
  return bytes.subarray(0, SNIFFED_BYTES).includes(0);
}
