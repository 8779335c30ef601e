import type { Reason } from "../src/equivalence/verdict";
import { guardAt, overlaps } from "../src/layout/guards";
import { skeletonOf, type Skeleton } from "../src/layout/skeleton";
import { toFileScoped } from "../src/layout/namespace-form";
import { pragmaExemption } from "./shared/exemptions";
import { reasonAt } from "./shared/files";
import { languageTooOld, languageUnknown } from "./shared/language";
import type { Transform } from "./transform";

const FEATURE = "file-scoped namespaces";

/**
 * Before:
 *
 *     namespace Shop.Orders
 *     {
 *         class Cart
 *         {
 *             int count;
 *         }
 *     }
 *
 * After:
 *
 *     namespace Shop.Orders;
 *
 *     class Cart
 *     {
 *         int count;
 *     }
 */
export const fileScoped: Transform = {
  name: "file-scoped",
  opposite: "block-scoped",
  description: "Turns `namespace N { ... }` into `namespace N;`",
  keepsScopes: true,
  run(file) {
    const skeleton = skeletonOf(file.trees);
    const blocks = skeleton.namespaces.filter(({ isFileScoped }) => !isFileScoped);
    if (blocks.length === 0) return { edits: [] };
    const [header] = blocks[0].headers;
    const unproven = languageUnknown(file.compilations, FEATURE);
    const skipped =
      (unproven ? undefined : languageTooOld(file.compilations, FEATURE)) ??
      pragmaExemption(skeleton, header, ["IDE0161"]) ??
      obstacleIn(skeleton);
    const place = { offset: header.start, length: header.end - header.start };
    if (skipped) return { skipped: { ...place, ...skipped } };

    const edits = toFileScoped(skeleton, blocks);
    return unproven ? { edits, unproven: { ...place, ...unproven } } : { edits };
  },
};

/** A file-scoped namespace takes in the rest of the file, and allows no other. */
function obstacleIn(skeleton: Skeleton): Reason | undefined {
  const { namespaces, root } = skeleton;
  const nested = namespaces.find(({ parent }) => parent !== root);
  if (nested) {
    const message = "a file-scoped namespace cannot hold another namespace";
    return reasonAt(nested.headers[0], "nested-namespace", message, "join the names, or split the file");
  }
  const guards = namespaces.map(({ bodyStart }) => guardAt(skeleton, bodyStart));
  const second = namespaces.find((_, index) => guards.slice(0, index).some((guard) => overlaps(guard, guards[index])));
  if (second) {
    const message = "a file with a file-scoped namespace can declare no other";
    return reasonAt(second.headers[0], "several-namespaces", message, "give each namespace a file of its own");
  }
  const outside = root.members.find(
    ({ kind, start }) => kind !== "attribute" && guards.some((guard) => overlaps(guard, guardAt(skeleton, start))),
  );
  if (!outside) return undefined;
  const what = outside.kind === "type" ? "a type" : "top-level statements";
  const span = { start: outside.start, end: outside.start };
  return reasonAt(
    span,
    "code-outside-namespace",
    `the file has ${what} outside the namespace`,
    "move that code to a file of its own",
  );
}
