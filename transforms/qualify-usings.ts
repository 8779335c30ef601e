import { qualifyDirective } from "../src/binding/spelling";
import { proposeRespellings } from "./shared/respelling";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     namespace Shop.Orders
 *     {
 *         using Models;
 *         using static Models.Item;
 *     }
 *
 * After:
 *
 *     namespace Shop.Orders
 *     {
 *         using Shop.Models;
 *         using static Shop.Models.Item;
 *     }
 */
export const qualifyUsings: Transform = {
  name: "qualify-usings",
  description: "Spells the names in namespace and `static` directives in full",
  run: (file) =>
    proposeRespellings(file, ["namespace", "static"], ["SA1135"], (start) => qualifyDirective(file, start)),
};
