import type { Origin } from "../equivalence/verdict";
import type { Side } from "./placement";

/** The lookup of one name, level by level. */
export interface Explanation<Source = Origin> {
  readonly name?: string;
  readonly offset?: number;
  readonly length?: number;
  readonly configuration?: string;
  readonly meaning: string;
  readonly origin: Source;
  /** Nearest first. */
  readonly levels: readonly LookupLevel<Source>[];
  /** What it would mean with the file's directives on the other side of the namespace. */
  readonly elsewhere: readonly { readonly side: Side; readonly meaning: string; readonly isSame: boolean }[];
  /** The compiler error that the lookup ends in. */
  readonly problem?: { readonly message: string; readonly help: string };
}

export interface LookupLevel<Source = Origin> {
  readonly scope: string;
  readonly offers: readonly Offer<Source>[];
}

export interface Offer<Source = Origin> {
  readonly meaning: string;
  /** `passed over` has the wrong kind, arity or accessibility; `candidate` is an extension that may or may not apply. */
  readonly outcome: "wins" | "hidden" | "ambiguous" | "passed over" | "candidate";
  readonly origin: Source;
}
