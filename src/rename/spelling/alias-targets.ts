import type { Import } from "../../binding/imports";
import { resolveName } from "../../binding/lookup";
import type { Meaning } from "../../binding/meaning";
import { writeIdentifier, writeType } from "../../binding/write-names";
import type { TypeRef, WrittenName } from "../../symbols/model";
import type { RenameMap } from "../rename-map";
import { lastPart, type Occurrence } from "./references";
import { isSameMeaning, pathTo, resolve, spellingsOfPath, writeSpelling, type Lookup } from "./speller";

/** A use of a directive's target in one build. */
export interface TargetUse {
  readonly entry: Import;
  readonly occurrence: Occurrence;
  readonly lookup: Lookup;
}

/**
 * Writes out a target such as `List<Shop.Item>` or `(int X, int Y)` for the place of a use, with each name as short as
 * it can be in every build. Undefined if some name has no such spelling.
 */
export function writeTarget(uses: readonly TargetUse[], renames: RenameMap, isOutermost = true): string | undefined {
  const [{ entry: first }] = uses;
  if (uses.some(({ entry }) => entry.text !== first.text)) return undefined;
  let isSpelled = true;
  const write = (type: TypeRef, isWhole: boolean): string => {
    const text = writeParts(type, isWhole);
    if (!text) isSpelled = false;
    return text ?? "";
  };
  const writeParts = (type: TypeRef, isWhole: boolean): string | undefined => {
    if (type.kind === "written") return writeName(type, uses, renames, isWhole, (argument) => write(argument, false));
    if (type.kind === "tuple") {
      const elements = type.elements.map(
        ({ type, name }) => write(type, false) + (name ? ` ${writeIdentifier(name)}` : ""),
      );
      return `(${elements.join(", ")})`;
    }
    if (!("element" in type)) return writeType(type);
    let element = type.element;
    while ("element" in element) element = element.element;
    // The ranks and the `?` and `*` follow the innermost element as they are.
    return write(element, false) + writeType(type).slice(writeType(element).length);
  };
  const text = write(first.source.directive.target, isOutermost);
  return isSpelled ? text : undefined;
}

function writeName(
  name: WrittenName,
  uses: readonly TargetUse[],
  renames: RenameMap,
  isWhole: boolean,
  writeArgument: (type: TypeRef) => string,
): string | undefined {
  const meanings = uses.map(({ entry }) => resolveName(name, { scope: entry.scope }));
  if (meanings[0][0].kind === "keyword") return writeType(name);
  const typeAt = meanings[0].findIndex((meaning) => meaning.kind !== "namespace");
  if (typeAt < 0) return undefined;
  const written = name.parts.map(({ name: identifier, typeArguments }, index) => {
    const meaning = meanings[0][index];
    const now = meaning.kind === "type" ? renames.nameOf(meaning.symbol).name : identifier;
    return { now, typeArguments: typeArguments.length > 0 ? `<${typeArguments.map(writeArgument).join(", ")}>` : "" };
  });
  const targets = meanings.map((parts) => parts[typeAt]);
  const arity = name.parts[typeAt].typeArguments.length;
  const { through } = targets[0];
  const head =
    through?.isConstructed || through?.source.directive.target.kind === "metadata"
      ? writeOuterTarget(targets, uses, renames, isWhole)
      : spellType(targets, arity, uses, renames, isWhole);
  const rest = written.slice(typeAt + 1).map(({ now, typeArguments }) => `.${writeIdentifier(now)}${typeArguments}`);
  return head && head + written[typeAt].typeArguments + rest.join("");
}

/** A name in the target comes through a directive further out, which has type arguments of its own. */
function writeOuterTarget(
  targets: readonly Meaning[],
  uses: readonly TargetUse[],
  renames: RenameMap,
  isWhole: boolean,
) {
  const outerUses = uses.map((use, index) => ({ ...use, entry: targets[index].through ?? use.entry }));
  const outer = writeTarget(outerUses, renames, isWhole);
  const [target] = targets;
  const isNested = target.through?.isStatic && target.kind === "type";
  return outer && isNested ? `${outer}.${writeIdentifier(renames.nameOf(target.symbol).name)}` : outer;
}

function spellType(
  targets: readonly Meaning[],
  arity: number,
  uses: readonly TargetUse[],
  renames: RenameMap,
  isWhole: boolean,
): string | undefined {
  const spelling = spellingsOfPath(pathTo(targets[0], renames) ?? [], targets[0].externAlias).find((candidate) =>
    uses.every(({ occurrence, lookup }, index) => {
      const { mode, cref } = occurrence.binder.queryAt(lastPart(occurrence));
      const query = { name: "", arity, cref, mode: isWhole && mode !== "type" ? "expression" : "type" } as const;
      return isSameMeaning(targets[index], resolve(candidate, query, lookup).meaning);
    }),
  );
  return spelling && writeSpelling(spelling);
}
