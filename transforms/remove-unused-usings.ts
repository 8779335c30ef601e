import { removeUnusedInMarkup } from "./markup/unused";
import { unneededDirectives } from "./shared/needed-directives";
import { isLocalUsing } from "../src/layout/skeleton";
import { layoutOfFile } from "./shared/files";
import { proposeRemovals } from "./shared/removing";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     using System;
 *     using System.IO;
 *     #if DEBUG
 *     using System.Diagnostics;
 *     #endif
 *
 *     class Cart { Guid id; }
 *
 * After:
 *
 *     using System;
 *
 *     class Cart { Guid id; }
 */
export const removeUnusedUsings: Transform = {
  name: "remove-unused-usings",
  description: "Removes directives that no configuration needs",
  run(file, options) {
    const usings = layoutOfFile(file).directives.filter(isLocalUsing);
    const unneeded = new Set(usings.length > 0 ? unneededDirectives(file) : []);
    return proposeRemovals(
      file,
      usings.filter(({ start }) => unneeded.has(start)),
      options,
    );
  },
  proposeForMarkup: removeUnusedInMarkup,
};
