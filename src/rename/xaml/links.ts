import { basename, dirname, join } from "node:path";
import type { FileModel } from "../../binding/file-model";
import { append } from "../../collections";
import type { Value } from "../../markup/xaml/document";
import { isXamlName } from "../../markup/xaml/xaml-file";
import { TokenKind } from "../../syntax";
import type { Edit } from "../../text";
import type { FileMove } from "../../changes/change-set";
import type { Census } from "../repository/census";

/** What stands before the path in `/Shop;component/Cart.xaml`, `avares://Shop/Cart.axaml` and the like. */
const ROOT =
  /^\s*(?:avares:\/\/([^/]+)|(?:pack:\/\/\w+:,,,)?\/?([^/;]+)(?:;[^/;]*){0,2};component|pack:\/\/\w+:,,,|ms-appx:\/\/)(?=\/)/i;
/** MAUI names the assembly last. */
const REST = /^\s*((?:[^:;?#/\\]*[/\\])*)([^:;?#/\\]+\.a?xaml)(?:;assembly=([^;]+)|[?#].*)?\s*$/di;
const MAX_URI_LENGTH = 2048;

/** Keeps the URIs of XAML files right when the files follow their classes. A stale one builds, and fails when it is used. */
export class XamlLinks {
  /** By the old name in lower case: such URIs ignore case. */
  private readonly moves = new Map<string, FileMove[]>();

  constructor(
    private readonly census: Census,
    moves: readonly FileMove[],
  ) {
    for (const move of moves) if (isXamlName(move.from)) append(this.moves, basename(move.from).toLowerCase(), move);
  }

  mayBeIn(text: string): boolean {
    return this.moves.size > 0 && /\.a?xaml\b/i.test(text);
  }

  /** For a value that is all one URI. */
  editsIn(path: string, { text, offsetOf }: Value): Edit[] {
    if (text.length > MAX_URI_LENGTH || !this.mayBeIn(text)) return [];
    const root = ROOT.exec(text);
    const rest = REST.exec(text.slice(root?.[0].length));
    if (!rest) return [];
    const [, folder, fileName, lastAssembly] = rest;
    const assembly = (root?.[1] ?? root?.[2] ?? lastAssembly)?.toLowerCase();
    const written = (folder + fileName).replace(/\\+/g, "/").replaceAll("%20", " ");
    const { census } = this;
    const isNamed = (project: string) =>
      census.snapshot.compilationsOf(project)[0]?.assembly.name.toLowerCase() === assembly;
    const projects = assembly === undefined ? census.projectsAround(path) : census.projects.filter(isNamed);
    const isRooted = root !== null || assembly !== undefined || written.startsWith("/");
    // A relative one starts at the file that has it, or else at its project.
    const candidates = [...(isRooted ? [] : [path]), ...projects].map((file) => join(dirname(file), written));
    const moves = this.moves.get(fileName.toLowerCase()) ?? [];
    for (const candidate of candidates) {
      const move = moves.find(({ from }) => from.toLowerCase() === candidate.toLowerCase());
      const index = (root?.[0].length ?? 0) + rest.indices![2]![0];
      if (move) return [{ start: offsetOf(index), end: offsetOf(index + fileName.length), text: basename(move.to) }];
      if (census.files.has(candidate)) break;
    }
    return [];
  }

  /** For `new Uri("Views/Cart.xaml", UriKind.Relative)`. */
  editsInCode(path: string, file: FileModel): Edit[] {
    if (!this.mayBeIn(file.text)) return [];
    const edits = new Map<number, Edit[]>();
    for (const tree of file.trees) {
      for (let token = 0; token < tree.tokenCount; token++) {
        const kind = tree.tokenKind(token);
        if (kind !== TokenKind.StringLiteral && kind !== TokenKind.InterpolatedText) continue;
        const [, opening, content] = /^(@?"*)([^]*?)"*$/.exec(tree.tokenText(token).slice(0, MAX_URI_LENGTH + 8))!;
        const start = tree.tokenStart(token) + opening.length;
        // In `$"/{assembly};component/Cart.xaml"`, the assembly is most likely the file's own.
        const skipped = /^;component(?=\/)/.exec(content)?.[0].length ?? 0;
        edits.set(
          start,
          this.editsIn(path, { text: content.slice(skipped), offsetOf: (index) => start + skipped + index }),
        );
      }
    }
    return [...edits.values()].flat();
  }
}
