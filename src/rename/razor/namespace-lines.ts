import { dirname, relative, sep } from "node:path";
import { directivesOf } from "../../markup/razor/directives";
import { identifierFor, isDefault, type RazorUnit } from "../../markup/razor/unit";
import type { Edit } from "../../text";
import { partsOf } from "../dotted-names";
import { addLineAfter, removeLine } from "./directive-lines";

export interface NamespaceFacts {
  readonly project: string;
  readonly root: { readonly from: string; readonly to: string };
  /** The namespace that the class of a Razor file is to have. */
  wantedFor(unit: RazorUnit): string;
  unitOf(path: string): RazorUnit | undefined;
}

/** Folders stay, so a class whose folder no longer gives its namespace gets a `@namespace`. */
export function namespaceEdits(unit: RazorUnit, facts: NamespaceFacts): Edit[] {
  const wanted = facts.wantedFor(unit);
  const own = ownDirectiveOf(unit);
  const isImplied = implied(unit, facts, "to") === wanted;
  if (!own) return isImplied ? [] : [addLineAfter(unit.tree, ["page"], `@namespace ${wanted}`)];
  if (wanted === unit.namespace) return [];
  // One that has just become needless goes, as a rename back expects.
  if (isImplied && implied(unit, facts, "from") !== unit.namespace) return [removeLine(own)];
  const [{ start, end }] = own.arguments;
  return [{ start, end, text: wanted }];
}

/** The namespace that a file has without a directive of its own, today or after the rename. */
function implied(unit: RazorUnit, facts: NamespaceFacts, time: "from" | "to"): string {
  const importsPath = unit.trees.slice(0, -1).findLast((tree) => !isDefault(tree))?.path;
  const imports = importsPath === undefined ? undefined : facts.unitOf(importsPath);
  const below = (folder: string) =>
    relative(folder, dirname(unit.tree.path)).split(sep).filter(Boolean).map(identifierFor);
  if (imports && (unit.kind === "component" || imports.namespaceDirective)) {
    const outer = time === "from" ? imports.namespace : facts.wantedFor(imports);
    return [...partsOf(outer), ...below(dirname(imports.tree.path))].join(".");
  }
  if (unit.kind === "view") return ownDirectiveOf(unit) ? "" : unit.namespace;
  // A linked file has its place in the project, and not on the disk.
  const rootLength = partsOf(facts.root.from).length;
  const folders = unit.namespaceDirective ? below(dirname(facts.project)) : unit.generatedNamespace.slice(rootLength);
  return [...partsOf(facts.root[time]).map(identifierFor), ...folders].join(".");
}

function ownDirectiveOf({ tree }: RazorUnit) {
  return directivesOf(tree).findLast(({ name, arguments: written }) => name === "namespace" && written.length > 0);
}
