import { orError } from "../../workspace/errors";
import type { TransformSource } from "../plugins/load-transforms";
import type { PlannedFile } from "../plan/plan";
import type { Session } from "../session";

/** The rules that no style key turns into a transform, since they must be asked for. */
const RULES_ON_REQUEST = [
  { rule: "IDE0005", transform: "remove-unused-usings" },
  { rule: "IDE0130", transform: "sync-namespaces" },
] as const;

/** Where a pass of this run would not be a pass of `dotnet format`, and which values the two pass over. */
export function notesOnSettings(
  { settings }: Session,
  files: readonly PlannedFile[],
  sources: readonly TransformSource[],
): string[] {
  // Settings that cannot be read are reported with the files that they hold up.
  const unread = new Set<string>();
  for (const file of files) orError(() => settings.settingsFor(file.path).unread.forEach((note) => unread.add(note)));
  const uncovered = RULES_ON_REQUEST.filter(
    ({ rule, transform }) =>
      !sources.includes(transform) &&
      files.some((file) => orError(() => settings.isEnforced(rule, file.path)) === true),
  );
  return [
    ...unread,
    ...uncovered.map(
      ({ rule, transform }) => `The settings enforce ${rule}, which this run does not cover; \`-t ${transform}\` does.`,
    ),
  ];
}
