import type { Binder } from "../binding/binder";
import { describeMeaning, describeMember } from "../binding/describe";
import { accessibleLadder, areLaddersEqual, extensionOffers } from "../binding/extensions";
import { meaningKey } from "../binding/meaning";
import { ladderKey } from "../binding/offers";
import { nestingOf } from "../binding/nesting";
import { isHead, namesWithin, qualifierOf, takesAttributeSuffix } from "../binding/positions";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf } from "../binding/typing/uses";
import type { Reason } from "../equivalence/verdict";
import { renameOfRival } from "./cures";
import { originOfMeaning, spanOf } from "./origins";
import { meaningIn, otherPlacements, type Side } from "./placement";

/** The names and calls whose meaning depends on which side of the namespace the usings stand. */
export function placementHazards(binder: Binder): Reason[] {
  return [...placementDependentNames(binder), ...placementDependentCalls(binder)];
}

function placementDependentNames(binder: Binder): Reason[] {
  return [binder, binder.crefs].flatMap((part) => {
    const { tree } = part;
    const names =
      part === binder ? nestingOf(tree).items.flatMap((item) => namesWithin(tree, item.node)) : part.names();
    return names.flatMap((name) => {
      if (!isHead(tree, name) || qualifierOf(tree, name) !== undefined) return [];
      const site = part.siteAt(name);
      const spellings = [
        tree.nodeName(name),
        ...(takesAttributeSuffix(tree, name) ? [`${tree.nodeName(name)}Attribute`] : []),
      ];
      return otherPlacements(site.scope).flatMap(({ side, scope }) => {
        if (spellings.every((each) => ladderKey(scope, each) === ladderKey(site.scope, each))) return [];
        const [here, there] = [part.meaningOf(name), meaningIn(part, name, { ...site, scope })];
        if (meaningKey(here) === meaningKey(there)) return [];
        const meanings = { before: describeMeaning(here), after: describeMeaning(there) };
        const origins = { beforeOrigin: originOfMeaning(here), afterOrigin: originOfMeaning(there) };
        const cure = renameOfRival(binder.compilation, [here, there]);
        const help = `write \`${meanings.before}\` in full, as -t usings-${side} --repair does${cure ? `, or rename one of the two: ${cure}` : ""}`;
        return {
          ...placementHazard(tree.nodeName(name), side),
          ...spanOf(tree, tree.token(name)),
          ...meanings,
          ...origins,
          help,
        };
      });
    });
  });
}

function placementDependentCalls(binder: Binder): Reason[] {
  const { tree, compilation } = binder;
  const names = [...extensionNames(tree)].filter((name) => compilation.extensionsNamed(name).length > 0);
  return names.flatMap((name) =>
    extensionUsesOf(tree, name).flatMap((use) => {
      const site = binder.siteAt(use.node);
      const ladder = binder.extensionLadder(use.node, name);
      return otherPlacements(site.scope).flatMap(({ side, scope }) => {
        const other = accessibleLadder(extensionOffers(scope, name), site);
        const change = areLaddersEqual(ladder, other) ? undefined : typerOf(binder).choiceChange(use, ladder, other);
        if (!change?.isCertain || !change.before) return [];
        const meanings = {
          before: describeMember(change.before),
          after: change.after ? describeMember(change.after) : "no single best extension",
        };
        const help = `call \`${meanings.before}\` as a static method, or rename one of the two`;
        return { ...spanOf(tree, use.token), ...placementHazard(name, side), ...meanings, help };
      });
    }),
  );
}

function placementHazard(name: string, side: Side): Reason {
  return {
    code: "placement-dependent",
    name,
    message: `\`${name}\` would mean something else with the usings ${side} the namespace`,
  };
}
