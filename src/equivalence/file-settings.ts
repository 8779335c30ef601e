import { basename } from "node:path";
import type { Build } from "../binding/builds";
import type { FileModel } from "../binding/file-model";
import { nestingOf } from "../binding/nesting";
import type { DirectiveKind, SyntaxTree } from "../syntax";
import type { TreePair } from "./alignment";
import { generatedMarkerOf } from "./comments";
import type { Pair } from "./comparison";
import type { Reason } from "./verdict";

const GENERATED_NAME = /^TemporaryGeneratedFile_|\.(designer|generated|g|g\.i)\.[^.]+$/i;

/** Roslyn's rule. */
export function hasGeneratedName(file: string): boolean {
  return GENERATED_NAME.test(basename(file));
}

/** What a file tells the compiler outside its code: by its name, its `#define`, `#error` and `#:` lines, and its extern aliases. */
export function settingFault(files: Pair<FileModel>, trees: TreePair, build: Build): Reason | undefined {
  const hasCode = () => nestingOf(trees.after).items.length > 0;
  const change = changedSymbol(trees, build) ?? changedName(files, trees.after);
  if (change && hasCode()) return change;
  if (build.isHypothetical) return undefined;
  return changedProgramLines(trees) ?? newError(trees) ?? unknownExternAlias(trees, build);
}

/**
 * A symbol counts even where no `#if` tests it:
 *
 *     #undef DEBUG
 *     Debug.Assert(Load());   // is no longer called
 */
function changedSymbol({ before, after }: TreePair, { compilation }: Build): Reason | undefined {
  const [old, now] = [before, after].map(
    (tree) =>
      new Map(liveLines(tree, "define", "undef").map(({ kind, argument }) => [symbolIn(argument), kind === "define"])),
  );
  const isDefined = (own: typeof old, symbol: string) => own.get(symbol) ?? compilation.defines.has(symbol);
  const symbol = [...old.keys(), ...now.keys()].find((one) => isDefined(old, one) !== isDefined(now, one));
  if (symbol === undefined) return undefined;
  return {
    code: "changes-context",
    message: `would change whether \`${symbol}\` is defined, which decides about \`[Conditional]\` calls`,
    help: "keep the `#define` and `#undef` lines",
  };
}

function symbolIn(argument: string): string {
  return argument.replace(/\s*\/\/.*/, "");
}

function changedName({ before, after }: Pair<FileModel>, tree: SyntaxTree): Reason | undefined {
  if (before.path === after.path || hasGeneratedName(before.path) === hasGeneratedName(after.path)) return undefined;
  if (generatedMarkerOf(tree)) return undefined;
  return {
    code: "changes-context",
    message: `would move code to ${basename(after.path)}, and only one of the two names marks a file as generated, which switches nullable checks off`,
    help: "keep the ending of the file's name",
  };
}

/** `#:package`, `#:property` and their like are the project file of a file-based program. */
function changedProgramLines({ before, after }: TreePair): Reason | undefined {
  const [old, now] = [before, after].map((tree) => liveLines(tree, "ignored").map(({ argument }) => argument));
  if (old.join("\n") === now.join("\n")) return undefined;
  return { code: "changes-build", message: "would change the `#:` lines, which say how the program is built" };
}

function newError({ before, after }: TreePair): Reason | undefined {
  if (liveLines(after, "error").length <= liveLines(before, "error").length) return undefined;
  return { code: "breaks-syntax", message: "would not compile: it adds an `#error`" };
}

function unknownExternAlias({ before, after }: TreePair, { compilation: { inputs } }: Build): Reason | undefined {
  const [old, now] = [before, after].map((tree) => nestingOf(tree).levels.flatMap((level) => level.externAliases));
  const isGiven = (alias: string) =>
    [...inputs.assemblies, ...inputs.projects].some(({ aliases }) => aliases.includes(alias));
  const alias = now.find((one) => !old.includes(one) && !isGiven(one));
  if (alias === undefined) return undefined;
  return { code: "breaks-directive", message: `would write \`extern alias ${alias};\`, which no reference has` };
}

function liveLines(tree: SyntaxTree, ...kinds: DirectiveKind[]) {
  return tree.directives.filter(({ kind, live }) => live && kinds.includes(kind));
}
