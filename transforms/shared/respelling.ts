import type { FileModel } from "../../src/binding/file-model";
import type { Directive } from "../../src/layout/skeleton";
import type { Edit } from "../../src/text";
import type { Proposal } from "../transform";
import { directiveExemption } from "./exemptions";
import { layoutOfFile } from "./files";
import { spellingReason } from "./moving";

/** Respells directives where they stand, all but those that must be left alone. */
export function proposeRespellings(
  file: FileModel,
  kinds: readonly Directive["kind"][],
  diagnostics: readonly string[],
  respell: (start: number) => readonly Edit[] | undefined,
  otherEdits: readonly Edit[] = [],
): Proposal {
  const layout = layoutOfFile(file);
  const edits = [...otherEdits];
  const kept = [];
  let previousEnd = 0;
  for (const directive of layout.directives) {
    // Directives that an `#if` cuts through may share their text.
    if (directive.isDead || !kinds.includes(directive.kind) || directive.start < previousEnd) continue;
    previousEnd = directive.end;
    const respelling = respell(directive.start);
    if (respelling?.length === 0) continue;
    const exemption = directiveExemption(layout, directive, diagnostics);
    if (respelling && !exemption) edits.push(...respelling);
    else kept.push(exemption ?? spellingReason(layout, directive));
  }
  return edits.length === 0 && kept.length > 0 ? { skipped: kept[0] } : { edits, kept };
}
