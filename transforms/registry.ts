import { blockScoped } from "./block-scoped";
import { fileScoped } from "./file-scoped";
import { hoistGlobalUsings } from "./hoist-global-usings";
import { insertGlobal } from "./insert-global";
import { qualifyAliases } from "./qualify-aliases";
import { qualifyUsings } from "./qualify-usings";
import { removeRedundantUsings } from "./remove-redundant-usings";
import { removeUnusedUsings } from "./remove-unused-usings";
import { sortUsings } from "./sort-usings";
import type { ProjectTransform, Transform } from "./transform";
import { usingsInside } from "./usings-inside";
import { usingsOutside } from "./usings-outside";

export const TRANSFORMS: readonly (Transform | ProjectTransform)[] = [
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
  sortUsings,
];

export function findTransform(name: string): Transform | ProjectTransform | undefined {
  return TRANSFORMS.find((transform) => transform.name === name);
}
