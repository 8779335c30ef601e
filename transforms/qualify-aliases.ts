import { qualifyDirective } from "../src/binding/spelling";
import { proposeRespellings } from "./shared/respelling";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     using System.Collections.Generic;
 *
 *     namespace Shop.Orders
 *     {
 *         using Items = List<Models.Item>;
 *     }
 *
 * After:
 *
 *     using System.Collections.Generic;
 *
 *     namespace Shop.Orders
 *     {
 *         using Items = System.Collections.Generic.List<Shop.Models.Item>;
 *     }
 */
export const qualifyAliases: Transform = {
  name: "qualify-aliases",
  description: "Spells every name in an alias's target in full",
  run: (file) => proposeRespellings(file, ["alias"], ["SA1135"], (start) => qualifyDirective(file, start)),
};
