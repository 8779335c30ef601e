import { isRepeatedFromOutside } from "../src/binding/spelling";
import { isLocalUsing } from "../src/layout/skeleton";
import { removeRedundantInMarkup } from "./markup/redundant";
import { layoutOfFile } from "./shared/files";
import { proposeRemovals } from "./shared/removing";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     using System;
 *
 *     namespace Shop.Orders
 *     {
 *         using System;
 *         using System.Text;
 *
 *         class Cart { Guid id; StringBuilder notes; }
 *     }
 *
 * After:
 *
 *     using System;
 *
 *     namespace Shop.Orders
 *     {
 *         using System.Text;
 *
 *         class Cart { Guid id; StringBuilder notes; }
 *     }
 */
export const removeRedundantUsings: Transform = {
  name: "remove-redundant-usings",
  description: "Removes directives that an outer, global or implicit one repeats",
  run(file, options) {
    const repeated = layoutOfFile(file).directives.filter(
      (directive) => isLocalUsing(directive) && !directive.isDead && isRepeatedFromOutside(file, directive.start),
    );
    return proposeRemovals(file, repeated, options);
  },
  proposeForMarkup: removeRedundantInMarkup,
};
