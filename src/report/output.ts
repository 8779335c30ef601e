/** Takes the next piece of a report. Reports are streamed, as the diff of a large run does not fit in one string. */
export type Write = (chunk: string | Uint8Array) => void;

export interface PathOptions {
  /** The working folder below the root of its git repository, such as `src/`. Git and GitHub count from that root. */
  readonly prefix?: string;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
