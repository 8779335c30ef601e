import { Binder } from "../binding/binder";
import { accessibleLadder, extensionCandidates, extensionOffers } from "../binding/extensions";
import { importTwice, isRepeatUnderAlias } from "../binding/extern-namespaces";
import { Import } from "../binding/imports";
import { nestingOf } from "../binding/nesting";
import { Scope } from "../binding/scope";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../binding/typing/uses";
import type { MemberSymbol } from "../symbols/model";
import { hasCustomParams } from "../symbols/params-collections";
import { LiveState } from "../syntax";
import type { Comparison } from "./comparison";
import { reasonAt } from "./reasons";
import type { Reason } from "./verdict";

/** The faults of `using L::N;` beside `using N;` that the lookup of names does not show. See `extern-namespaces.ts`. */
export function twiceAliasedImports(comparison: Comparison): Reason[] {
  const [old, now] = [pairsIn(comparison.before), pairsIn(comparison.after)];
  const isSame = (was: string, is: string) => comparison.correspondence?.isSameNamespace(was, is) ?? was === is;
  const warnings = (binder: Binder, pairs: readonly ImportPair[], isOfNamespace: (namespace: string) => boolean) =>
    pairs.filter((pair) => isOfNamespace(pair.namespace) && drawsWarning(binder, pair)).length;
  const isNewRepeat = ({ namespace }: ImportPair) =>
    warnings(comparison.after, now, (each) => each === namespace) >
    warnings(comparison.before, old, (each) => isSame(each, namespace));
  const reason = ({ first, second }: ImportPair, message: string) =>
    reasonAt(comparison, second.source.written ? second : first, "duplicate-directive", message);
  return [
    ...now
      .filter(isNewRepeat)
      .map((pair) => reason(pair, `would repeat \`${pair.first.text}\` as \`${pair.second.text}\` (CS0105)`)),
    ...[
      ...now.filter((pair) => doublesExtension(comparison.after, pair)),
      ...old.filter((pair) => doublesExtension(comparison.before, pair)),
    ].map((pair) =>
      reason(
        pair,
        `\`${pair.first.text}\` and \`${pair.second.text}\` offer an extension twice, which may be ambiguous`,
      ),
    ),
  ];
}

/** Two directives of one declaration that import a namespace under two aliases. */
interface ImportPair {
  readonly namespace: string;
  readonly scope: Scope;
  readonly first: Import;
  readonly second: Import;
}

function pairsIn({ tree, scopes }: Binder): ImportPair[] {
  return nestingOf(tree)
    .levels.map((level) => scopes.scopeOf(level))
    .filter((scope) => scope.imports.some(({ target }) => target.externAlias !== undefined))
    .flatMap((scope) =>
      [...scope.namespaceImports()].flatMap(([namespace, entries]) =>
        entries.flatMap((second, index) =>
          entries
            .slice(0, index)
            .filter((first) => first.target.externAlias !== second.target.externAlias)
            .map((first) => ({ namespace, scope, first, second })),
        ),
      ),
    );
}

/** Another file's global using of the namespace keeps the compiler from warning of the repeat. */
function drawsWarning({ tree }: Binder, { namespace, scope, first, second }: ImportPair): boolean {
  const { written } = second.source;
  const isBesideGlobal = scope
    .namespaceImports()
    .get(namespace)
    ?.some(({ source }) => !source.written);
  return (
    written !== undefined &&
    !isBesideGlobal &&
    isRepeatUnderAlias(first, second) &&
    !LiveState.at(tree, written.start).silences("CS0105")
  );
}

/** Whether a call may get as far as an extension that the pair offers twice. */
function doublesExtension(binder: Binder, { namespace, scope, first, second }: ImportPair): boolean {
  const { tree, compilation } = binder;
  const isDoubled = ({ containingType: owner }: MemberSymbol) =>
    owner.namespace === namespace && importTwice(first, second, owner);
  if (
    extensionCandidates(compilation, "Add").some(isDoubled) &&
    (hasCustomParams(tree) || compilation.hasCustomParams())
  )
    return true;
  const reaches = (use: ExtensionUse) => {
    const site = binder.siteAt(use.node);
    const offers = extensionOffers(site.scope, use.name);
    const doubled = offers
      .flat()
      .filter(({ member, rung }) => isDoubled(member) && site.scope.rungs[rung].scope === scope);
    const relevant = doubled.length > 0 ? typerOf(binder).relevantCandidates(use, accessibleLadder(offers, site)) : [];
    return doubled.some(({ member }) => relevant.includes(member));
  };
  return [...extensionNames(tree)].some(
    (name) => extensionCandidates(compilation, name).some(isDoubled) && extensionUsesOf(tree, name).some(reaches),
  );
}
