import { qualifyInMarkup } from "./markup/qualifying";
import { proposeQualifying } from "./shared/qualifying";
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
  run: (file, options) => proposeQualifying(file, ["namespace", "static"], options),
  proposeForMarkup: qualifyInMarkup,
};
