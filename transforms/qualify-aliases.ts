import { proposeQualifying } from "./shared/qualifying";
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
  run: (file, options) => proposeQualifying(file, ["alias"], options),
};
