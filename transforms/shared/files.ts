import type { FileModel } from "../../src/binding/file-model";
import { checkEdit } from "../../src/equivalence/check";
import type { Reason, Verdict } from "../../src/equivalence/verdict";
import { layoutOf, type Layout } from "../../src/layout/layout";
import { skeletonOf, type Span } from "../../src/layout/skeleton";
import { Attachment } from "../../src/syntax";
import { applyEdits, type Edit } from "../../src/text";

export interface CheckedEdit {
  readonly after: FileModel;
  readonly verdict: Verdict;
}

const layouts = new Attachment<FileModel, Layout>();
const lastChecks = new Attachment<FileModel, CheckedEdit>();

export function layoutOfFile(file: FileModel): Layout {
  return layouts.get(file) ?? layouts.set(file, layoutOf(skeletonOf(file.trees)));
}

/** Remembers the last verdict, since a transform that searches for a safe edit proposes the one it tried last. */
export function checkText(file: FileModel, text: string): CheckedEdit {
  const last = lastChecks.get(file);
  if (last?.after.text === text) return last;
  const after = file.withText(text);
  const checked = { after, verdict: checkEdit(file, after) };
  lastChecks.set(file, checked);
  return checked;
}

export function checkEdits(file: FileModel, edits: readonly Edit[]): CheckedEdit {
  return checkText(file, applyEdits(file.text, edits));
}

export function reasonAt({ start, end }: Span, code: Reason["code"], message: string, help?: string): Reason {
  return { code, message, offset: start, length: end - start, ...(help && { help }) };
}
