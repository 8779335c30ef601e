import { sortDirectives } from "../src/layout/sorting";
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
  description: "Sorts within each run of directives",
  run(file, options) {
    const layout = layoutOfFile(file);
    const usings = layout.directives.filter(({ kind }) => kind !== "extern");
    const { movable, kept } = sortOutMovable(layout, usings, ORDER_DIAGNOSTICS);
    return { edits: sortDirectives(layout, movable, options), kept };
  },
};
