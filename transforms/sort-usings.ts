import { editsBetween } from "../src/layout/draft";
import { sortDirectives } from "../src/layout/sorting";
import { spaceGroups } from "../src/layout/spacing";
import { applyEdits } from "../src/text";
import { sortInMarkup } from "./markup/sorting";
import { sortOutMovable } from "./shared/exemptions";
import { layoutOfFile } from "./shared/files";
import type { Transform } from "./transform";

const ORDER_DIAGNOSTICS = ["SA1208", "SA1209", "SA1210", "SA1211", "SA1216", "SA1217"];

/**
 * Before:
 *
 *     using Id = System.Guid;
 *     using Shop.Models;
 *     using static System.Math;
 *     using System.Text;
 *     using System;
 *
 * After:
 *
 *     using System;
 *     using System.Text;
 *     using Shop.Models;
 *     using static System.Math;
 *     using Id = System.Guid;
 */
export const sortUsings: Transform = {
  name: "sort-usings",
  description: "Sorts directives as `dotnet format` does",
  run(file, options) {
    const layout = layoutOfFile(file);
    const { movable, kept } = sortOutMovable(layout, layout.directives, ORDER_DIAGNOSTICS);
    let edits = sortDirectives(layout, movable, options.sortSystemFirst);
    if (options.separateGroups || options.styleCopGroups) {
      const sorted = layoutOfFile(file.withText(applyEdits(file.text, edits)));
      edits = editsBetween(file.text, applyEdits(sorted.text, spaceGroups(sorted, options)));
    }
    return applyEdits(file.text, edits) === file.text ? { edits: [] } : { edits, kept };
  },
  proposeForMarkup: sortInMarkup,
};
