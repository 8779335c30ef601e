import { basename, dirname, sep } from "node:path";
import type { Edit } from "../../text";
import type { Census } from "./census";
import type { FileMoves } from "./file-moves";
import { MSBUILD_FILE, elementsOf, entriesOf } from "./msbuild-text";

// A file's name decides which projects compile it, and which settings it gets.

const SECTION_FOR_ONE_NAME = /^[ \t]*\[(?:[^\]\r\n]*[/*{,])?([\w.-]+)(?=[,}\]])/gm;

/** A test for whether a wildcard such as `<Compile Include="Cart*.cs" />` tells two names of a file apart. */
export function wildcardsIn(census: Census): (from: string, to: string) => boolean {
  const patterns = [...census.files]
    .filter((path) => MSBUILD_FILE.test(path))
    .flatMap((path) =>
      elementsOf(census.snapshot.read(path) ?? "")
        .filter(({ name }) => name === "compile")
        .flatMap(({ attributes }) => ["include", "remove", "exclude"].flatMap((key) => entriesOf(attributes.get(key))))
        .map(({ text }) => ({
          name: text.replace(/.*[\\/)]/, ""),
          folder: text.includes("..") ? "" : dirname(path) + sep,
        }))
        .filter(({ name }) => /[*?]/.test(name))
        .map(({ name, folder }) => ({ folder, pattern: patternOf(name) })),
    );
  return (from, to) =>
    patterns.some(
      ({ folder, pattern }) => from.startsWith(folder) && pattern.test(basename(from)) !== pattern.test(basename(to)),
    );
}

function patternOf(wildcard: string): RegExp {
  const source = wildcard.replace(/[^\w]/g, (each) => (each === "*" ? ".*" : each === "?" ? "." : `\\${each}`));
  return new RegExp(`^${source}$`, "i");
}

/** A section such as `[Cart.cs]` follows its file, and keeps the old name too if another file has that. */
export function editsInEditorConfig(path: string, text: string, census: Census, moves: FileMoves): Edit[] {
  const folder = dirname(path) + sep;
  const moved = new Set(moves.moves.filter(({ from }) => from.startsWith(folder)).map(({ from }) => basename(from)));
  return [...text.matchAll(SECTION_FOR_ONE_NAME)].flatMap(({ 0: header, 1: name, index }) => {
    const before = header.slice(0, -name.length);
    if (!moved.has(name) || before.endsWith("*")) return [];
    const ending = sep + /[^[{,*]*$/.exec(before)?.[0].replace(/^\//, "").replaceAll("/", sep) + name;
    const named = [...census.files].filter((file) => file.startsWith(folder) && file.endsWith(ending));
    const names = [...new Set(named.map((file) => basename(moves.destinationOf(file))))];
    if (names.every((each) => each === name)) return [];
    const start = index + before.length;
    return { start, end: start + name.length, text: names.length > 1 ? `{${names.join(",")}}` : names[0] };
  });
}
