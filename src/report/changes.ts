import type { ChangeReader, FileChange, FileOutcome, RunOutcome } from "../run/results/outcome";
import { WESTERN } from "../text/code-pages";
import { decode } from "../text/encoding";
import { type HunkOptions, hunksOf } from "../text/hunks";
import { InputError } from "../text/input-error";
import { LineMap } from "../text/line-map";
import { printable } from "./printable";

/** The hunks as lines for a person: decoded, harmless, and without their endings. */
export function readableHunks(change: FileChange, options?: HunkOptions): string[] {
  const texts = textsOf(change);
  if (!texts) return keepsContents(change) ? [] : ["Binary files differ"];
  const [before, after] = texts.map((text) => text.replace(/\r\n?/g, "\n"));
  return hunksOf(before, after, options).split("\n").slice(0, -1).map(printable);
}

export function keepsContents({ before, after }: FileChange): boolean {
  return Buffer.compare(before ?? new Uint8Array(), after) === 0;
}

/** Such as `moved to Shop/Cart.cs`. Nothing for a file that is only edited. */
export function describeFate({ created, deleted, movedTo }: FileOutcome): string | undefined {
  if (movedTo) return `moved to ${movedTo}`;
  return (created && "created") ?? (deleted && "deleted");
}

export interface ChangeFinding {
  readonly transforms: readonly string[];
  readonly message: string;
  /** The first line that differs. */
  readonly line: number;
}

/** For the formats that point at a change rather than show it. */
export function describeChange(file: FileOutcome, { mode }: RunOutcome, readChange: ChangeReader): ChangeFinding {
  const change = readChange(file);
  const [before, after] = textsOf(change) ?? ["", ""];
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const transforms = file.steps.filter((step) => step.status === "changed").map((step) => step.transform);
  const verb = (file.movedTo && "move") ?? (file.deleted && "delete") ?? (change.before ? "change" : "create");
  const object = file.movedTo ? `this file to ${file.movedTo}` : "this file";
  const deed = mode === "write" ? `${verb}d ${object}` : `would ${verb} ${object}; --write applies it`;
  const line = before === after ? 1 : new LineMap(before.slice(0, common)).lineCount;
  return { transforms, message: `${transforms.join(" and ") || "sharpshift"} ${deed}`, line };
}

/** Both sides in one code page, though an edit may tip a guess. Nothing for a binary file. */
export function textsOf({ before, after }: FileChange): [string, string] | undefined {
  try {
    const old = before && decode(before);
    return [old?.text ?? "", decode(after, undefined, old && (old.encoding.codePage ?? WESTERN)).text];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
