import { blockScoped } from "./block-scoped";
import { fileScoped } from "./file-scoped";
import { hoistGlobalUsings } from "./hoist-global-usings";
import { inlineAliases } from "./inline-aliases";
import { insertGlobal } from "./insert-global";
import { localizeGlobalUsings } from "./localize-global-usings";
import { qualifyAliases } from "./qualify-aliases";
import { qualifyUsings } from "./qualify-usings";
import { removeRedundantUsings } from "./remove-redundant-usings";
import { removeUnusedGlobalUsings } from "./remove-unused-global-usings";
import { removeUnusedUsings } from "./remove-unused-usings";
import { simplifyNames } from "./simplify-names";
import { sortUsings } from "./sort-usings";
import { syncNamespaces } from "./sync-namespaces";
import type { Transform } from "./transform";
import { usingsInside } from "./usings-inside";
import { usingsOutside } from "./usings-outside";

export const TRANSFORMS: readonly Transform[] = [
  usingsOutside,
  usingsInside,
  fileScoped,
  blockScoped,
  qualifyAliases,
  qualifyUsings,
  insertGlobal,
  removeRedundantUsings,
  removeUnusedUsings,
  hoistGlobalUsings,
  localizeGlobalUsings,
  removeUnusedGlobalUsings,
  sortUsings,
  simplifyNames,
  inlineAliases,
  syncNamespaces,
];

/** Each transform that has an opposite, with that one's name. */
export const OPPOSITES: ReadonlyMap<string, string> = new Map(
  TRANSFORMS.flatMap(({ name, opposite }) => (opposite ? [[name, opposite] as const] : [])),
);

export function findTransform(name: string): Transform | undefined {
  return TRANSFORMS.find((transform) => transform.name === name);
}
