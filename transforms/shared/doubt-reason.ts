import type { Reason } from "../../src/equivalence/verdict";
import type { Span } from "../../src/layout/skeleton";
import { reasonAt } from "./files";
import type { Doubt } from "./needed-directives";

const BUILD = "restore, and build with -p:EmitCompilerGeneratedFiles=true";

/** Tells the user why a directive stays although nothing is known to need it. `quoted` is its text. */
export function doubtReason(quoted: string, directive: Span, doubt: Doubt): Reason {
  if (doubt.kind === "target") {
    const message = `${quoted} stays: its target is not found, so what it supplies is not known`;
    return reasonAt(directive, "unknown-import", message, `${BUILD}; or remove it by hand`);
  }
  const { name, span } = doubt;
  const message = `${quoted} stays: it has an extension \`${name}\`, and the receiver's type is not known here`;
  return { ...reasonAt(span, "unknown-name", message, `${BUILD}; or give the receiver a type with a cast`), name };
}
