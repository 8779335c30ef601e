import type { ChangeReader, FileChange, FileOutcome, RunOutcome } from "../run/outcome";
import { WESTERN } from "../text/code-pages";
import { decode } from "../text/encoding";
import { type HunkOptions, hunksOf } from "../text/hunks";
import { LineMap } from "../text/line-map";
import { printable } from "./printable";

/** The hunks as lines for a person: decoded, harmless, and without their endings. */
export function readableHunks(change: FileChange, options?: HunkOptions): string[] {
  const [before, after] = textsOf(change).map((text) => text.replace(/\r\n?/g, "\n"));
  return hunksOf(before, after, options).split("\n").slice(0, -1).map(printable);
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
  const [before, after] = textsOf(change);
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const transforms = file.steps.filter((step) => step.status === "changed").map((step) => step.transform);
  const verb = change.before ? "change" : "create";
  const deed = mode === "write" ? `${verb}d this file` : `would ${verb} this file; --write applies it`;
  const line = new LineMap(before.slice(0, common)).lineCount;
  return { transforms, message: `${transforms.join(" and ") || "sharpshift"} ${deed}`, line };
}

/** Both sides in one code page, though an edit may tip a guess. */
function textsOf({ before, after }: FileChange): [string, string] {
  const old = before && decode(before);
  return [old?.text ?? "", decode(after, undefined, old && (old.encoding.codePage ?? WESTERN)).text];
}
