import type { FileModel } from "../../binding/file-model";
import { importsBehind } from "../../binding/meaning";
import { isHead, nextNameAfter } from "../../binding/positions";
import { typerOf } from "../../binding/typing/typer";
import { extensionNames, extensionUsesOf } from "../../binding/typing/uses";
import { once } from "../../collections";
import { isLocalUsing, type Directive } from "../../layout/skeleton";
import { NONE } from "../../syntax";
import { type FutureImport } from "../spelling/future-lookup";
import { ImportPlan } from "./imports";
import type { FileUses, Placement } from "./respell";

/** Drops the usings that the rename leaves unused. One that was unused already is not the rename's business. */
export function dropUnused(
  uses: FileUses,
  { blockAt, directives, isNewFile, markup }: Placement,
  imports: ImportPlan,
  staticOffsets: ReadonlySet<number>,
  importsInUse: (matters: (entry: FutureImport) => boolean) => FutureImport[],
): void {
  if (markup?.servesOtherFiles) return;
  const usedToday = once(
    () =>
      new Set(
        uses.references
          .flatMap(({ occurrences }) => occurrences.flatMap(({ head }) => importsBehind(head)))
          .map((entry) => entry.source.written?.start),
      ),
  );
  const servedCalls = ({ start }: Directive) =>
    uses.calls.some((call) => call.importsToday((entry) => entry.source.written?.start === start).length > 0);
  // Typing calls is slow, and needless for a directive that offers each call what it did.
  const wasUsed = (directive: Directive) =>
    usedToday().has(directive.start) || (lostByCalls().has(directive.start) && servedCalls(directive));
  const lostByCalls = once(
    () =>
      new Set(
        uses.calls.flatMap((call) => {
          const block = staticOffsets.has(call.offset) ? undefined : blockAt(call.offset);
          return call.directivesLostIn(block && imports.scopeOf(call.view, block));
        }),
      ),
  );
  const hasUnknowns = once(() => mayUseUnseenCode(uses.file, blockAt));
  for (let isDone = false; !isDone;) {
    const byNames = new Set(importsInUse(() => false).map(({ owner }) => owner));
    const doubtful = directives.filter(
      (directive) =>
        isLocalUsing(directive) &&
        !directive.isDead &&
        blockAt(directive.start) &&
        !imports.removals.has(directive) &&
        !byNames.has(directive) &&
        imports.isResolved(directive) &&
        !markup?.isInherited(directive) &&
        (isNewFile || markup?.isUsedByTags(directive) || wasUsed(directive)),
    );
    const owners = new Set<object | undefined>(doubtful);
    const byCalls = new Set(
      doubtful.length > 0 ? importsInUse(({ owner }) => owners.has(owner)).map(({ owner }) => owner) : [],
    );
    const unused = doubtful.filter(
      (directive) => !byCalls.has(directive) && (directive.kind === "alias" || !hasUnknowns()),
    );
    for (const directive of unused) imports.drop(directive);
    isDone = unused.length === 0;
  }
}

/** A type or extension that a source generator declares could come through any using. */
function mayUseUnseenCode(file: FileModel, blockAt: Placement["blockAt"]): boolean {
  return file.views().some(({ binder, tree, isHypothetical }) => {
    if (isHypothetical) return false;
    const isUnknownType = (name: number) =>
      isHead(tree, name) &&
      binder.meaningOf(name).kind === "unresolved" &&
      (binder.queryAt(name).mode === "type" || nextNameAfter(tree, name) !== NONE);
    if (binder.names().some((name) => blockAt(tree.start(name)) && isUnknownType(name))) return true;
    if (binder.compilation.inputs.mayGenerateCode === false) return false;
    return [...extensionNames(tree)]
      .flatMap((name) => extensionUsesOf(tree, name))
      .some((use) => blockAt(tree.tokenStart(use.token)) && typerOf(binder).isUnexplained(use));
  });
}
