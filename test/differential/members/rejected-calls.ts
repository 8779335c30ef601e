import { Binder } from "../../../src/binding/binder";
import { FileTypes } from "../../../src/binding/typing/file-types";
import { searchesOf } from "../../../src/binding/typing/searches";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../../../src/binding/typing/uses";
import type { Finding } from "../../../src/run/compile/roslyn-process";
import type { Compilation } from "../../../src/symbols";
import { parse } from "../../../src/syntax";
import type { Comparison } from "./compare";

const AMBIGUOUS = "CS0121";
const NOTHING_APPLIES = /^CS(0311|0315|0411|0452|0453|1501|1503|1929|7036)$/;

/**
 * An edit may also make a call ambiguous, or leave it no candidate. So where the compiler rejects a random call for
 * either reason, we must not be sure of a winner.
 */
export function compareRejectedCalls(
  compilation: Compilation,
  path: string,
  text: string,
  errors: Finding[],
): Comparison[] {
  const tree = parse(text, { languageVersion: compilation.inputs.languageVersion });
  const file = new FileTypes(new Binder(tree, compilation, path));
  const uses = [...extensionNames(tree)]
    .filter((name) => /^M\d+$/.test(name))
    .flatMap((name) => extensionUsesOf(tree, name));
  return uses.flatMap<Comparison>((use) => {
    const { line } = tree.lines.position(tree.tokenStart(use.token));
    const codes = errors.filter((error) => error.line === line).map((error) => error.code);
    // We take the body of a lambda to compile.
    const hasLambda = tree.nodeText(tree.parent(use.node)).includes("=>");
    const isRejected =
      codes.length > 0 && codes.every((code) => code === AMBIGUOUS || (NOTHING_APPLIES.test(code) && !hasLambda));
    if (!isRejected || !hasSureWinner(file, use)) return [];
    const detail = `${codes.join()}, but we are sure of a winner`;
    return { place: path, line, agreement: "contradiction", isChoiceKnown: true, keepsImport: false, detail };
  });
}

function hasSureWinner(file: FileTypes, use: ExtensionUse): boolean {
  const resolution = searchesOf(file, use)[0].resolution;
  if (!resolution) return false;
  const levels = [
    resolution.ownLevel(),
    ...resolution.extensionLevels(file.binder.extensionLadder(use.node, use.name)),
  ];
  const first = levels.find((level) => level.matches.length > 0);
  return first !== undefined && first.isFinal && first.matches.length === 1;
}
