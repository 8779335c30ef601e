import { basename } from "node:path";
import type { Gap } from "../../symbols/inputs";
import { MAKE_LISTABLE } from "../disk/files";
import { withSlashes } from "../disk/paths";
import type { WorkspaceError } from "../errors";
import type { Doubt, Place } from "../msbuild/expander";

export const ALL_FACTS: readonly Gap["affects"][] = ["declarations", "usings", "defines", "language-version"];

export const MSBUILD_ANSWER = { kind: "msbuild-answer" } as const;

/** No gap where there is no doubt. */
export function unevaluated(affects: Gap["affects"], doubt: Doubt | undefined): Gap[] {
  if (!doubt) return [];
  const { message, help, path, line } = doubt;
  const gap = { affects, code: "unevaluated", message, path, line } as const;
  const usual = "pass --msbuild to ask the SDK, or set the property with -p Name=Value";
  return [help ? { ...gap, help } : { ...gap, help: usual, missing: MSBUILD_ANSWER }];
}

export function notRestored(project: string, message: string): Gap {
  return { affects: "declarations", code: "not-restored", message, help: "run `dotnet restore`", path: project };
}

export function missingReference(place: Place, message: string, help: string): Gap {
  return { affects: "declarations", code: "missing-reference", message, help, path: place.path, line: place.line };
}

/** `--reference` settles it. Takes an assembly's name or path. */
export function lackingAssembly(gap: Gap, written: string): Gap {
  const name = basename(withSlashes(written)).replace(/\.(dll|exe|winmd)$/i, "");
  return { ...gap, missing: { kind: "assembly", name } };
}

export function staleRestore(project: string, message: string): Gap {
  return { ...notRestored(project, message), missing: { kind: "newer-restore" } };
}

export function unlistable(error: WorkspaceError): Gap {
  return unreadable(error, MAKE_LISTABLE);
}

export function unreadable(error: WorkspaceError, help: string): Gap {
  const { reason, path = "", line } = error;
  return { affects: "declarations", code: "unreadable", message: reason, help, path, line };
}
