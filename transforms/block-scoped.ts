import { toBlockScoped } from "../src/layout/namespace-form";
import { pragmaExemption } from "./shared/exemptions";
import { layoutOfFile, reasonAt } from "./shared/files";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     namespace Shop.Orders;
 *
 *     class Cart
 *     {
 *         int count;
 *     }
 *
 * After:
 *
 *     namespace Shop.Orders
 *     {
 *         class Cart
 *         {
 *             int count;
 *         }
 *     }
 */
export const blockScoped: Transform = {
  name: "block-scoped",
  opposite: "file-scoped",
  description: "Turns `namespace N;` into `namespace N { ... }`",
  keepsScopes: true,
  run(file, options) {
    const layout = layoutOfFile(file);
    const scopes = layout.namespaces.filter(({ isFileScoped }) => isFileScoped);
    if (scopes.length === 0) return { edits: [] };
    const [header] = scopes[0].headers;
    const skipped = pragmaExemption(layout, header, ["IDE0160"]);
    if (skipped) return { skipped };

    const edits = toBlockScoped(layout, scopes, options);
    if (edits) return { edits };
    const message = "the namespace stands under an `#if` that ends before its code does";
    return { skipped: reasonAt(header, "conditional-namespace", message, "put the `#endif` after the code") };
  },
};
