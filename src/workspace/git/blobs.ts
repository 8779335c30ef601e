import type { Overlay } from "../../changes/overlay";
import { isSourceName } from "../disk/paths";
import { WorkspaceError } from "../errors";
import { runGit } from "./git";

const BLOBS_PER_CALL = 500;

/** Gives each of the files the content of its blob, when that is asked for. One that has no blob is not there. */
export function blobOverlay(
  files: readonly string[],
  blobs: ReadonlyMap<string, string>,
  root: string,
  gitOptions: readonly string[] = [],
): Overlay {
  // Starting git costs more than reading a file, and sources are mostly asked for one after another.
  const ofSources = files.filter(isSourceName).flatMap((file) => blobs.get(file) ?? []);
  const batchStarts = new Map(ofSources.map((blob, index) => [blob, index - (index % BLOBS_PER_CALL)]));
  const contents = new Map<string, Buffer>();
  const contentOf = (blob: string) => {
    if (!contents.has(blob)) {
      const start = batchStarts.get(blob);
      const batch = start === undefined ? [blob] : ofSources.slice(start, start + BLOBS_PER_CALL);
      for (const [name, bytes] of readBlobs(batch, root, gitOptions)) contents.set(name, bytes);
    }
    return contents.get(blob)!;
  };
  return new Map(files.map((file) => [file, blobs.has(file) ? () => contentOf(blobs.get(file)!) : undefined]));
}

/** Git answers each name with a line that ends in the size, then the content and a line break. */
function readBlobs(names: readonly string[], root: string, gitOptions: readonly string[]): [string, Buffer][] {
  const output = runGit(root, [...gitOptions, "cat-file", "--batch"], `${names.join("\n")}\n`);
  let position = 0;
  return names.map((name) => {
    const start = output.indexOf("\n", position) + 1;
    const size = Number(output.toString("latin1", position, start).split(" ")[2]);
    if (Number.isNaN(size)) throw new WorkspaceError("git-failed", `git cannot read the object ${name}`);
    position = start + size + 1;
    return [name, output.subarray(start, start + size)];
  });
}
