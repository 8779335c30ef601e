import { OPPOSITES } from "../../transforms/registry";
import { parse } from "../syntax";
import { decode, encode } from "../text";
import { restoreUsings } from "./restore-usings";

export interface Versions {
  readonly base: Buffer;
  readonly ours: Buffer;
  readonly theirs: Buffer;
}

export interface Merged {
  /** With conflict markers, unless it is clean or git takes it for binary data. */
  readonly bytes: Buffer;
  readonly isClean: boolean;
}

export type StepResult =
  | { readonly status: "changed"; readonly bytes: Buffer }
  | { readonly status: "unchanged" }
  | { readonly status: "skipped" | "refused"; readonly reason: string };

export interface MergeTools {
  /** The transforms of the migration, in order. */
  readonly transforms: readonly string[];
  /** Tried after those, if conflicts remain: a side may have gone the other way, or ahead of our settings. */
  readonly further: readonly string[];
  /** One checked step on one version of the file. */
  step(transform: string, bytes: Buffer, side: keyof Versions): Promise<StepResult>;
  mergeLines(versions: Versions): Merged;
}

/** The driver leaves this file to git. The message says why. */
export class CannotHelp extends Error {}

/**
 * Merges a file that one side has migrated. Each transform that a side has made is made on the base and on the other side
 * too, so that only people's edits are left to merge. `plain` is git's merge of the versions as they are.
 */
export async function mergeAcross(original: Versions, plain: Merged, tools: MergeTools): Promise<Merged> {
  let versions = original;
  for (const transform of tools.transforms) versions = await catchUp(versions, transform, tools);
  if (versions !== original) versions = await finishLaggingSide(original, versions, tools);
  let merged = versions === original ? plain : tools.mergeLines(versions);
  if (!merged.isClean && !plain.isClean) {
    for (const transform of tools.further)
      versions = await catchUp(versions, transform, tools, OPPOSITES.get(transform));
    if (versions !== original) merged = tools.mergeLines(versions);
  }
  if (merged === plain || (!merged.isClean && (plain.isClean || isAddedByBoth(original)))) return plain;
  if (merged.isClean && parse(decode(merged.bytes).text).errors.length > 0)
    throw new CannotHelp("the merged text would not parse");
  return merged;
}

/**
 * Gives `versions` itself unless the base lacks the transform and a side has it. A side without usings needs no move in
 * either direction, so for a transform that nobody asked for, its `opposite` must find something to undo there.
 */
async function catchUp(versions: Versions, transform: string, tools: MergeTools, opposite?: string): Promise<Versions> {
  const base: StepResult = isAddedByBoth(versions)
    ? { status: "changed", bytes: versions.base }
    : await tools.step(transform, versions.base, "base");
  if (base.status === "unchanged" || base.status === "skipped") return versions;
  const ours = await tools.step(transform, versions.ours, "ours");
  const theirs = await tools.step(transform, versions.theirs, "theirs");
  const hasMadeIt = async (side: keyof Versions, { status }: StepResult) =>
    status === "unchanged" &&
    (!opposite || ["changed", "refused"].includes((await tools.step(opposite, versions[side], side)).status));
  if (!(await hasMadeIt("ours", ours)) && !(await hasMadeIt("theirs", theirs))) return versions;

  // Merging without this step would make it all the same, on code for which it is wrong.
  for (const side of [ours, theirs]) if ("reason" in side) throw new CannotHelp(`${transform}: ${side.reason}`);
  if (base.status !== "changed") return versions;
  return {
    base: base.bytes,
    ours: resultOn("ours", versions, transform, ours),
    theirs: resultOn("theirs", versions, transform, theirs),
  };
}

/** As when a branch's commit was picked or squashed into the main branch, and migrated there. Git gives an empty base. */
function isAddedByBoth({ base }: Versions): boolean {
  return base.length === 0;
}

/** A transform may have nothing to do in the base and yet in the side that is being migrated, as when that adds a using. */
async function finishLaggingSide(original: Versions, versions: Versions, tools: MergeTools): Promise<Versions> {
  const side = (["ours", "theirs"] as const).find((one) => versions[one] !== original[one]);
  if (!side) return versions;
  for (const transform of tools.transforms) {
    const result = await tools.step(transform, versions[side], side);
    if (result.status !== "changed" || (await tools.step(transform, versions.base, "base")).status !== "unchanged")
      continue;
    versions = { ...versions, [side]: resultOn(side, versions, transform, result) };
  }
  return versions;
}

function resultOn(side: "ours" | "theirs", versions: Versions, transform: string, result: StepResult): Buffer {
  if (result.status !== "changed") return versions[side];
  const { text, encoding } = decode(result.bytes);
  const otherSide = side === "ours" ? versions.theirs : versions.ours;
  const [before, base, other] = [versions[side], versions.base, otherSide].map((bytes) => decode(bytes).text);
  const restored = restoreUsings({ before, after: text, base, other });
  if (restored === undefined) throw new CannotHelp(`${transform} would drop a using that neither side removed`);
  return restored === text ? result.bytes : encode(restored, encoding);
}
