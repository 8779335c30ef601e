import { proposeRenames } from "../src/rename/propose";
import { Census } from "../src/rename/repository/census";
import { resolveRenames, type NamePair } from "../src/rename/request";
import { proposalOf, renameOptionsOf } from "./shared/renaming";
import type { ChangeTransform } from "./transform";

/** The transform behind `sharpshift rename`. It edits the whole repository, whichever files are chosen. */
export function renaming(pairs: readonly NamePair[]): ChangeTransform {
  return {
    name: "rename",
    description: "Renames or moves namespaces and types",
    propose(snapshot, context) {
      const census = new Census(snapshot);
      const renames = resolveRenames(pairs, census);
      if (renames.length > 0) return proposalOf(proposeRenames(census, renames, renameOptionsOf(context)));
      const state =
        pairs.length === 1
          ? `${pairs[0].to} exists, and no ${pairs[0].from} is left to rename`
          : "the new names exist already";
      return { changes: {}, notes: [`There is nothing to do: ${state}.`] };
    },
  };
}
