import type { Binder } from "../binding/binder";
import { describeMeaning } from "../binding/describe";
import type { FileModel } from "../binding/file-model";
import { fullTargetOf, rootIsVisibleIn } from "../binding/full-names";
import { isViable } from "../binding/lookup";
import { meaningKey } from "../binding/meaning";
import { namespaceMembers } from "../binding/offers";
import { nestingOf } from "../binding/nesting";
import { isHead, namesWithin } from "../binding/positions";
import type { Reason } from "../equivalence/verdict";
import { isTypeDeclaration } from "../syntax";
import { pluralOf, renameCommand, renameOfRival } from "./cures";
import { spanOf } from "./origins";
import { placementHazards } from "./placement-hazards";

/** The traps that one file sets or falls into, each once. Those of a whole project are in project-hazards.ts. */
export function hazardsOf(file: FileModel): Reason[] {
  const found = new Map<string, Reason>();
  for (const { binder } of file.views()) {
    const hazards = [typesNamedLikeTheirNamespace, relativeDirectives, aliasClashes, placementHazards];
    for (const hazard of hazards.flatMap((find) => find(binder))) {
      const key =
        hazard.code === "placement-dependent" ? `${hazard.name} ${hazard.before}` : `${hazard.code} ${hazard.offset}`;
      if (!found.has(key)) found.set(key, hazard);
    }
  }
  return [...found.values()];
}

function typesNamedLikeTheirNamespace({ tree, compilation }: Binder): Reason[] {
  return nestingOf(tree)
    .items.filter(
      ({ node, level }) =>
        isTypeDeclaration(tree.kind(node)) && level.namespace.split(".").at(-1) === tree.nodeName(node),
    )
    .map(({ node, level }) => ({
      code: "type-named-like-namespace",
      message: `\`${tree.nodeName(node)}\` is named like its namespace, so code beside \`${level.namespace}\` finds the namespace first`,
      ...spanOf(tree, tree.token(node)),
      help: `rename the type, or the namespace: ${renameCommand(compilation, level.namespace, [pluralOf(tree.nodeName(node))])}`,
    }));
}

function relativeDirectives(binder: Binder): Reason[] {
  const { tree } = binder;
  return binder.scopes.imports().flatMap((entry) => {
    const { scope, source } = entry;
    const top = scope.rungs.findLastIndex((rung) => rung.kind === "members");
    const head = namesWithin(tree, source.written?.node ?? tree.root).find((name) => {
      const { rung, externAlias } = binder.meaningOf(name);
      return isHead(tree, name) && rung !== undefined && rung !== top && externAlias === undefined;
    });
    if (head === undefined) return [];
    const transform = entry.alias === undefined ? "qualify-usings" : "qualify-aliases";
    const full = fullTargetOf(entry, rootIsVisibleIn(scope));
    return {
      code: "relative-directive",
      message: `\`${entry.text}\` means ${describeMeaning(binder.meaningOf(head))} by \`${tree.nodeName(head)}\` only where it stands`,
      ...spanOf(tree, tree.token(head)),
      help: full === undefined ? `run -t ${transform}` : `write \`${full}\`, as -t ${transform} does`,
    };
  });
}

/** An alias at the top of the file is hidden by a member of a namespace below it; beside one, any use is an error. */
function aliasClashes({ tree, scopes, compilation }: Binder): Reason[] {
  const fileScopes = nestingOf(tree).levels.map((level) => scopes.scopeOf(level));
  return fileScopes.flatMap((scope) =>
    scope.rungs.flatMap((rung, index) => {
      const aliases = rung.kind === "aliases" ? rung.scope.ownImports : [];
      return aliases.flatMap(({ alias, source, targetKey }) => {
        if (alias === undefined || !source.written) return [];
        const rivals = scope.rungs
          .slice(0, index)
          .filter(({ kind }) => kind === "members")
          .flatMap(({ namespace }) =>
            namespaceMembers(scope, namespace, alias)
              .filter((offer) => isViable(offer, { name: alias, arity: 0, mode: "type" }, { scope }))
              .map((member) => ({ member, isBeside: namespace === rung.namespace })),
          );
        const rival = rivals.find(({ member, isBeside }) => isBeside || meaningKey(member) !== targetKey);
        if (!rival) return [];
        const cure = renameOfRival(compilation, [rival.member]);
        const effect = rival.isBeside ? "so any use of it is an error (CS0576)" : "which hides it";
        return {
          code: "alias-clash",
          message: `the alias \`${alias}\` has the name of ${describeMeaning(rival.member)}, ${effect}`,
          ...spanOf(tree, tree.token(source.written.node)),
          help: cure ? `rename the alias, or the other: ${cure}` : "rename the alias",
        };
      });
    }),
  );
}
