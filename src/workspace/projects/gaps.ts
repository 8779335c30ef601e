import type { Gap } from "../../symbols/inputs";
import { MAKE_LISTABLE } from "../disk/files";
import type { WorkspaceError } from "../errors";
import type { Doubt, Place } from "../msbuild/expander";

export const ALL_FACTS: readonly Gap["affects"][] = ["declarations", "usings", "defines", "language-version"];

/** No gap where there is no doubt. */
export function unevaluated(affects: Gap["affects"], doubt: Doubt | undefined): Gap[] {
  if (!doubt) return [];
  const help = doubt.help ?? "pass --msbuild to ask the SDK, or set the property with -p Name=Value";
  return [{ affects, code: "unevaluated", message: doubt.message, help, path: doubt.path, line: doubt.line }];
}

export function notRestored(project: string, message: string): Gap {
  return { affects: "declarations", code: "not-restored", message, help: "run `dotnet restore`", path: project };
}

export function missingReference(place: Place, message: string, help: string): Gap {
  return { affects: "declarations", code: "missing-reference", message, help, path: place.path, line: place.line };
}

export function unlistable(error: WorkspaceError): Gap {
  return unreadable(error, MAKE_LISTABLE);
}

export function unreadable(error: WorkspaceError, help: string): Gap {
  const { reason, path = "", line } = error;
  return { affects: "declarations", code: "unreadable", message: reason, help, path, line };
}
