import { getSystemErrorMap } from "node:util";
import type { ReasonCode } from "../../reason-codes";
import { InputError } from "../../text";
import { WorkspaceError } from "../../workspace/errors";
import type { ReportedReason } from "../results/outcome";
import type { Session } from "../session";

/** Trouble with one file that has its own reason code. */
export class FileTrouble extends Error {
  constructor(readonly reason: ReportedReason) {
    super(reason.message);
  }
}

/** The reason to report for anything thrown while working on `file`. `code` is for bad data and system errors. */
export function reasonFor(error: unknown, code: ReasonCode, file: string, session: Session): ReportedReason {
  if (error instanceof FileTrouble) return error.reason;
  if (error instanceof WorkspaceError) {
    const project = error.path && { path: session.display(error.path), ...(error.line && { line: error.line }) };
    return { code: error.code, message: session.shorten(error.message), ...(project && { project }) };
  }
  if (error instanceof InputError) {
    return { code, message: session.shorten(error.path === file ? error.cause : error.message) };
  }
  const { errno, path, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const description = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  if (description) {
    if (code === "write-failed") return { code, message: `the file cannot be written: ${description}` };
    const subject = path === undefined || path === file ? "the file" : session.display(path);
    return { code, message: `${subject} cannot be read: ${description}` };
  }
  if (process.env.SHARPSHIFT_DEBUG) console.error(error);
  const help = "this is a fault in the transform or in sharpshift; SHARPSHIFT_DEBUG=1 shows where";
  return { code: "internal-error", message: session.shorten(message), help };
}

export function hasErrorCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((Object(error) as NodeJS.ErrnoException).code ?? "");
}
