/** Takes the next piece of a report. Reports are streamed, as the diff of a large run does not fit in one string. */
export type Write = (chunk: string | Uint8Array) => void;

export interface PathOptions {
  /** Git and GitHub count a path from the root of its repository, and an outcome from the working folder. */
  readonly fromRoot?: (path: string) => string;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
