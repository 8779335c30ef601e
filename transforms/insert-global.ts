import { globalizeCode, globalizeDirective } from "../src/binding/spelling";
import { proposeRespellings } from "./shared/respelling";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     namespace Shop.Orders
 *     {
 *         using System;
 *         using Models;
 *     }
 *
 * After:
 *
 *     namespace Shop.Orders
 *     {
 *         using global::System;
 *         using global::Shop.Models;
 *     }
 */
export const insertGlobal: Transform = {
  name: "insert-global",
  description: "Puts `global::` before the names in directives; see --global-on",
  run(file, { globalOn = "directives" }) {
    const respell = (start: number) => globalizeDirective(file, start, globalOn === "shadowed");
    const inCode = globalOn === "all" ? globalizeCode(file) : [];
    return proposeRespellings(file, ["namespace", "static", "alias"], [], respell, inCode);
  },
};
