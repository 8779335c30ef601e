import type { ReasonCode } from "../reason-codes";
import type { Place } from "../symbols/model";

export interface Verdict {
  readonly status: "safe" | "refused" | "unproven";
  readonly reasons: readonly Reason[];
  /** What a safe verdict takes for granted. */
  readonly assumptions: readonly string[];
}

/** Why a step was not made. Plain data; positions are in the text that the step was given. */
export interface Reason<Code extends string = ReasonCode> {
  readonly code: Code;
  readonly message: string;
  /** The identifier as written, or the method that the compiler calls implicitly. */
  readonly name?: string;
  /** The file that `offset` is in, where a step concerns several. */
  readonly path?: string;
  readonly offset?: number;
  readonly length?: number;
  /** The full name of what it means now, and of what it would mean. */
  readonly before?: string;
  readonly after?: string;
  readonly beforeOrigin?: Origin;
  readonly afterOrigin?: Origin;
  /** The build in which it happens, unless that is every build. */
  readonly configuration?: string;
  readonly help?: string;
  /** The project file responsible for missing facts. */
  readonly project?: Place;
  /** Where the using directives start that take part in the change. Leaving them in place may avoid it. */
  readonly directiveOffsets?: readonly number[];
}

/** How a name comes by a meaning. */
export interface Origin {
  readonly declaredAt?: Place;
  /** The directive that brings it in, such as `using System;`. An offset is given for one in this file. */
  readonly through?: { readonly text: string; readonly offset?: number; readonly place?: Place };
}
