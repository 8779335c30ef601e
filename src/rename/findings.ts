import type { Reason } from "../equivalence/verdict";

export type PlacedReason = Reason & { readonly path: string };

/** What a rename has to say beside its changes. */
export class Findings {
  /** Each holds the rename up. */
  readonly refusals: PlacedReason[] = [];
  /** Each makes it unproven. */
  readonly doubts: PlacedReason[] = [];
  readonly notes: PlacedReason[] = [];
}
