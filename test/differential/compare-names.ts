import { realBuild } from "../../src/binding/builds";
import type { FileModel } from "../../src/binding/file-model";
import type { Meaning } from "../../src/binding/meaning";
import type { Compilation } from "../../src/symbols/model";
import type { BoundName } from "../oracle/oracle";
import type { Tally } from "./tally";

const NEITHER = "neither a namespace nor a type";

/** Compares each name that we or Roslyn bind to a namespace, type or alias. */
export function compareNames(
  file: FileModel,
  compilation: Compilation,
  theirs: BoundName[],
  label: string,
  tally: Tally,
): void {
  const { binder, tree } = file.viewIn(realBuild(compilation));
  const ours = new Map<number, Meaning>();
  for (const source of [binder, binder.crefs]) {
    for (const node of source.names()) ours.set(source.tree.start(node), source.meaningOf(node));
  }
  const inCode = new Set(binder.names().map((node) => tree.start(node)));
  for (const name of theirs) {
    const meaning = ours.get(name.offset);
    // We bind what stands before `::` as part of the name after it.
    if (!meaning && tree.text.startsWith("::", name.offset + name.text.length)) continue;
    if (name.kind === "unresolved" || isPlainKeyword(name, meaning)) continue;
    const [expected, actual] = [describeTheirs(name), describeOurs(meaning)];
    if (expected === NEITHER && actual === NEITHER) continue;
    // Among ambiguous types in a cref Roslyn takes the first, with a warning.
    if (
      meaning?.kind === "ambiguous" &&
      meaning.candidates.some((each) => describeOurs(each) === expected) &&
      !inCode.has(name.offset)
    )
      continue;
    tally.count("names compared");
    if (expected === actual || (name.isAlias && hasNoSymbolHere(meaning))) continue;
    if (meaning?.orValue && expected === NEITHER) tally.count("names of a value and its type alike");
    else if (name.isGenerated && actual === NEITHER) tally.count("names of generated types, unseen");
    else {
      const line = tree.text.slice(0, name.offset).split("\n").length;
      tally.fault(
        "names bound differently",
        `${label}:${line}: ${name.text} is ${expected}, not ${actual} (${meaning?.kind ?? "not listed"})`,
      );
    }
  }
}

// Roslyn gives `var` the symbol of the inferred type.
function isPlainKeyword(name: BoundName, meaning: Meaning | undefined): boolean {
  const namesItself = name.isAlias || name.symbol.split(".").at(-1) === name.text;
  return meaning?.kind === "keyword" && !namesItself;
}

/** We keep no symbol for an alias of a tuple, an array or `nint`. */
function hasNoSymbolHere(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "composite-type" || (meaning?.kind === "keyword" && meaning.through !== undefined);
}

function describeTheirs({ kind, symbol, isAlias }: BoundName): string {
  return kind === "namespace" || kind === "type" ? `${isAlias ? "alias of " : ""}${kind} ${symbol}` : NEITHER;
}

function describeOurs(meaning: Meaning | undefined): string {
  if (meaning?.kind === "composite-type") return "a composite type";
  if (meaning?.kind !== "namespace" && meaning?.kind !== "type") return NEITHER;
  const isExternAlias = meaning.kind === "namespace" && meaning.fullName === "";
  const symbol = meaning.kind === "type" ? meaning.symbol.metadataName.replaceAll("+", ".") : meaning.fullName;
  return `${meaning.through?.alias !== undefined || isExternAlias ? "alias of " : ""}${meaning.kind} ${symbol}`;
}
