import type { Binder } from "../binding/binder";
import { realBuild } from "../binding/builds";
import { attachedCrefs } from "../binding/cref-binder";
import { describeMeaning } from "../binding/describe";
import type { FileModel, FileView } from "../binding/file-model";
import { meaningKey, type Meaning } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { outlineOf } from "../binding/outline";
import { isHead, leftOf } from "../binding/positions";
import type { Pair } from "../equivalence/comparison";
import { retargetedImports } from "../equivalence/retargeted-imports";
import type { Reason } from "../equivalence/verdict";
import { originOfMeaning, spanOf } from "./origins";
import { unchangedTokens } from "./unchanged-tokens";
import { reboundCalls } from "./verify-extensions";

/**
 * The names in unchanged code that mean something else in `after` than in `before`. The two may belong to different
 * states of the whole repository. Positions are in the text of `after`.
 */
export function reboundInUnchangedCode(before: FileModel, after: FileModel): Reason[] {
  const found = new Map<string, Reason>();
  for (const view of after.views()) {
    const earlier = counterpartOf(view, before);
    if (earlier.tree.errors.length > 0) continue;
    for (const reason of reboundInBuild({ before: earlier.binder, after: view.binder })) {
      const key = `${reason.offset} ${reason.name}`;
      if (!found.has(key)) found.set(key, view.isHypothetical ? { ...reason, configuration: view.label } : reason);
    }
  }
  return [...found.values()].sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
}

/** The most similar build of the old file, under the symbols of the new one. */
function counterpartOf({ compilation: { inputs, defines } }: FileView, before: FileModel): FileView {
  const likeness = ({ inputs: other }: FileModel["compilations"][number]) =>
    4 * Number(other.projectPath === inputs.projectPath) +
    2 * Number(other.framework === inputs.framework) +
    Number(other.configuration === inputs.configuration);
  const closest = before.compilations.reduce((best, each) => (likeness(each) > likeness(best) ? each : best));
  const hasSameSymbols =
    closest.defines.size === defines.size && [...defines].every((symbol) => closest.defines.has(symbol));
  return before.viewIn(realBuild(hasSameSymbols ? closest : closest.withDefines(defines)));
}

function reboundInBuild(binders: Pair<Binder>): Reason[] {
  const { before, after } = binders;
  const codeOf = ({ tree }: Binder) => ({ tree, nodes: outlineOf(tree).items.map((item) => item.node) });
  const crefsOf = ({ tree, crefs }: Binder) => ({
    tree: crefs.tree,
    nodes: attachedCrefs(tree).map((cref) => cref.node),
  });
  const code = unchangedTokens(codeOf(before), codeOf(after));
  return [
    ...reboundDirectives(binders),
    ...reboundNames(binders, code),
    ...reboundNames({ before: before.crefs, after: after.crefs }, unchangedTokens(crefsOf(before), crefsOf(after))),
    ...reboundCalls(binders, code),
  ];
}

function reboundNames({ before, after }: Pair<NameBinder>, earlierTokens: ReadonlyMap<number, number>): Reason[] {
  const differs = (old: number, now: number) => isRebinding(before.meaningOf(old), after.meaningOf(now), after);
  return after.names().flatMap((name) => {
    const earlierToken = earlierTokens.get(after.tree.token(name));
    const earlier = earlierToken === undefined ? undefined : before.tree.owner(earlierToken);
    if (earlier === undefined || before.tree.kind(earlier) !== after.tree.kind(name) || !differs(earlier, name))
      return [];
    // What follows a rebound name changes with it, and is not told again.
    if (
      !isHead(after.tree, name) &&
      meaningKey(before.meaningOf(leftOf(before.tree, earlier))) !==
        meaningKey(after.meaningOf(leftOf(after.tree, name)))
    )
      return [];
    return [
      changeOfMeaning(spanOf(after.tree, after.tree.token(name)), before.meaningOf(earlier), after.meaningOf(name)),
    ];
  });
}

function reboundDirectives(binders: Pair<Binder>): Reason[] {
  const { after } = binders;
  return retargetedImports(binders, ({ key }) => withoutAssemblies(key)).flatMap(
    ({ before: earlier, after: entry }) => {
      const node = entry.source.written?.node;
      if (!earlier.isResolved || node === undefined) return [];
      const target = after.tree.firstChild(node);
      const span = {
        name: after.tree.nodeText(target),
        offset: after.tree.start(target),
        length: after.tree.nodeText(target).length,
      };
      return [changeOfMeaning(span, earlier.target, entry.target)];
    },
  );
}

function isRebinding(before: Meaning, after: Meaning, binder: NameBinder): boolean {
  if (before.kind === "unresolved" || before.kind === "ambiguous" || before.kind === "dependent") return false;
  const [old, now] = [meaningKey(before), meaningKey(after)];
  if (old === now) return false;
  if (before.kind === "members" && after.kind === "members" && before.members[0].kind === "method") {
    // A group of methods that gains or loses an override or an overload is still that group.
    const owners = new Set(after.members.map((member) => member.containingType.metadataName));
    if (before.members.some((member) => owners.has(member.containingType.metadataName))) return false;
  }
  if (withoutAssemblies(old) !== withoutAssemblies(now)) return true;
  // A type that moved to another assembly is the same type. One that hides its namesake there is not.
  if (before.kind !== "type") return false;
  const { name, metadataName, assembly } = before.symbol;
  return binder.compilation
    .declared(name)
    .types.some((type) => type.metadataName === metadataName && type.assembly.name === assembly.name);
}

function withoutAssemblies(key: string): string {
  return key.replace(/\[[^\]]*[^\d\]][^\]]*\]/g, "");
}

function changeOfMeaning(span: ReturnType<typeof spanOf>, before: Meaning, after: Meaning): Reason {
  const { declaredAt, through } = originOfMeaning(before);
  return {
    code: "rebinds",
    message: `\`${span.name}\` has changed its meaning`,
    ...span,
    before: describeMeaning(before),
    after: describeMeaning(after),
    // An offset in the old text would point at the wrong line.
    beforeOrigin: { declaredAt, through: through && { text: through.text, place: through.place } },
    afterOrigin: originOfMeaning(after),
  };
}
