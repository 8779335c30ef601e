import path from "node:path";
import { append } from "../../collections";

interface Texts {
  readonly paths: readonly string[];
  read(file: string): string;
}

/** A line that more files have says nothing about which of them a new file was. */
const MAX_FILES_WITH_LINE = 8;

/** For each new file that was one of those that are gone, that one: the only one of its name, or else the most alike. */
export function guessMoves(gone: Texts, added: Texts): Map<string, string> {
  const moves = new Map<string, string>();
  const [oldByName, newByName] = [gone, added].map(({ paths }) => {
    const lists = new Map<string, string[]>();
    for (const file of paths) append(lists, path.basename(file), file);
    return lists;
  });
  for (const [name, files] of newByName) {
    if (files.length === 1 && oldByName.get(name)?.length === 1) moves.set(files[0], oldByName.get(name)![0]);
  }

  const taken = new Set(moves.values());
  const holders = new Map<string, string[]>();
  for (const file of gone.paths.filter((one) => !taken.has(one)))
    for (const line of linesOf(gone.read(file))) append(holders, line, file);
  for (const file of holders.size > 0 ? added.paths.filter((one) => !moves.has(one)) : []) {
    const telling = linesOf(added.read(file))
      .map((line) => holders.get(line) ?? [])
      .filter(({ length }) => length <= MAX_FILES_WITH_LINE);
    const votes = new Map<string, number>();
    for (const other of telling.flat()) if (!taken.has(other)) votes.set(other, (votes.get(other) ?? 0) + 1);
    const [best, count = 0] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? [];
    // Half is git's own threshold for a rename.
    if (count === 0 || count < telling.length / 2) continue;
    moves.set(file, best);
    taken.add(best);
  }
  return moves;
}

function linesOf(text: string): string[] {
  return [...new Set(text.split("\n").map((line) => line.trim()))].filter((line) => /\w/.test(line));
}
