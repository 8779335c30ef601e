import type { FileModel } from "../src/binding/file-model";
import { NAMES_A_TYPE } from "../src/binding/lookup";
import type { Reason } from "../src/equivalence/verdict";
import type { Directive } from "../src/layout/skeleton";
import { removeDirectives } from "../src/layout/removal";
import { Revision } from "../src/rename/file/revision";
import { inlineUse, usesOfAliases } from "../src/rename/spelling/inline-alias";
import type { Reference } from "../src/rename/spelling/references";
import type { Edit } from "../src/text";
import { quote, sortOutMovable } from "./shared/exemptions";
import { checkEdits, layoutOfFile, reasonAt } from "./shared/files";
import { safeSubset } from "./shared/safe-subset";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     using System.Collections.Generic;
 *     using Ids = System.Collections.Generic.List<System.Guid>;
 *
 *     class Cart { Ids items; }
 *
 * After:
 *
 *     using System.Collections.Generic;
 *
 *     class Cart { List<System.Guid> items; }
 */
export const inlineAliases: Transform = {
  name: "inline-aliases",
  description: "Replaces each use of an alias by its target, and drops the alias",
  run(file, { allowUnproven }) {
    const layout = layoutOfFile(file);
    const aliases = layout.directives.filter(({ kind, isGlobal, isDead }) => kind === "alias" && !isGlobal && !isDead);
    const { movable, kept } = sortOutMovable(layout, aliases, []);
    if (movable.length === 0) return kept.length > 0 ? { skipped: kept[0] } : { edits: [] };

    const uses = usesOfAliases(file);
    const hasGaps = file.compilations.some((compilation) => compilation.gaps().length > 0);
    const accepted = allowUnproven || hasGaps ? ["safe", "unproven"] : ["safe"];
    // After `using nint = Lib;`, `using B = nint;` cannot be inlined. It could in a second run if the first had gone.
    const hidesKeyword = ({ alias }: Directive) =>
      NAMES_A_TYPE.test(alias) && aliases.some(({ target }) => target.split(/\W/).includes(alias));
    const free = movable.filter((alias) => !hidesKeyword(alias));
    const going = safeSubset(free, (subset) => {
      const edits = inline(file, subset, uses);
      return edits !== undefined && accepted.includes(checkEdits(file, edits).verdict.status);
    });
    kept.push(...movable.filter((alias) => !going.includes(alias)).map((alias) => whyItStays(file, alias)));
    return going.length === 0 ? { skipped: kept[0] } : { edits: inline(file, going, uses) ?? [], kept };
  },
};

function inline(
  file: FileModel,
  aliases: readonly Directive[],
  uses: ReadonlyMap<number, readonly Reference[]>,
): Edit[] | undefined {
  const going = new Set(aliases.map(({ start }) => start));
  const references = [...new Set(aliases.flatMap(({ start }) => uses.get(start) ?? []))];
  const edits = references
    .filter((use) => !aliases.some(({ start, end }) => start <= use.start && use.start < end))
    .map((use) => inlineUse(use, going));
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  const revision = new Revision(file.text);
  revision.editOriginal(edits);
  const layout = layoutOfFile(file.withText(revision.text));
  const starts = [...going].map((start) => revision.forward(start));
  revision.editCurrent(
    removeDirectives(
      layout,
      layout.directives.filter(({ start }) => starts.includes(start)),
    ),
  );
  return revision.edits;
}

function whyItStays(file: FileModel, alias: Directive): Reason {
  const message = `some use of ${quote(layoutOfFile(file), alias)} has no other spelling that means the same in every build`;
  return reasonAt(
    alias,
    "alias-needed",
    message,
    "look for a `nameof`, a `new` of a tuple or array, or an `#if` around the alias",
  );
}
