import path from "node:path";
import { distinct } from "../../collections";
import { chooseFiles, type ChosenFile } from "../../workspace/choosing/choose-files";
import { childOf, isSharedFolder } from "../../workspace/disk/paths";
import { orError } from "../../workspace/errors";
import { SILENT_SETTINGS_HELP } from "../../workspace/settings/settings";
import { isRule } from "../../workspace/settings/style-keys";
import { transformsForDiagnostics } from "./diagnostics";
import { obstacleByRole } from "./file-roles";
import type { TransformSource } from "../plugins/load-transforms";
import type { StepOptions } from "../options";
import type { Obstacle, PlannedFile, PlannedStep } from "../plan/plan";
import type { Session } from "../session";
import { notesOnSettings } from "./settings-notes";
import { reasonFor } from "../errors/trouble";
import { UsageError } from "../errors/usage-error";

export interface StepChoice {
  /** In order. With none, the repository's settings choose them, folder by folder. */
  readonly transforms?: readonly TransformSource[];
  /** In place of `transforms`: rules of `dotnet format`, such as IDE0065. */
  readonly diagnostics?: readonly string[];
}

const LINK_OUTSIDE: Obstacle = {
  status: "skipped",
  reasons: [
    {
      code: "link-outside",
      message: "a link leads to this file, which lies outside the chosen folders",
      help: "name the link's target to edit it",
    },
  ],
};

/** Decides which steps each file gets. The files' `transforms` are indexes into `sources`. */
export function chooseSteps(
  session: Session,
  chosen: readonly ChosenFile[],
  choice: StepChoice,
  given: StepOptions,
): { sources: TransformSource[]; files: PlannedFile[]; notes: string[] } {
  const sources = [...(choice.transforms ?? [])];
  const named = sources.map((_, index) => index);
  const options = choice.diagnostics?.includes("SA1135") ? { ...given, onlySa1135: true } : given;
  const keepingAliases: StepOptions = { ...options, keep: [...(options.keep ?? []), "aliases"] };

  function fromSettings(file: string): Pick<PlannedFile, "transforms" | "options" | "steps"> {
    const { names, keepAliases, steps } = askSettings(session, file, choice.diagnostics);
    for (const name of names) if (!sources.includes(name)) sources.push(name);
    const transforms = names.map((name) => sources.indexOf(name));
    return { transforms, options: keepAliases ? keepingAliases : options, steps };
  }

  const files = chosen.map(({ path: realPath, shownPath, isWritable, isNamed }): PlannedFile => {
    const file = isWritable ? realPath : shownPath;
    return {
      path: file,
      home: homeOf(session, file),
      ...(named.length > 0 ? { transforms: named, options, steps: [] } : fromSettings(file)),
      projects: [],
      obstacle: !isWritable ? LINK_OUTSIDE : isNamed ? undefined : obstacleByRole(session, file, options),
    };
  });
  const isSilent = files.length > 0 && files.every(({ steps }) => steps[0]?.reasons[0].code === "no-settings");
  if (isSilent && !choice.diagnostics?.length && !statesStyle(session, files)) {
    throw new UsageError(SILENT_SETTINGS_HELP);
  }
  return { sources, files, notes: notesOnSettings(session, files, sources) };
}

/** A hook is handed only the changed files, which may all lie where the repository asks for nothing. */
function statesStyle({ settings, workspace, cwd }: Session, files: readonly PlannedFile[]): boolean {
  const isStyled = (file: { path: string }) =>
    orError(() => {
      const { preferred, unread } = settings.settingsFor(file.path);
      return preferred.length + unread.length > 0;
    }) === true;
  const isStyledAround = (root: string) =>
    orError(() => chooseFiles([root], { cwd, workspace }).some(isStyled)) === true;
  const checkouts = () =>
    distinct(files.map((file) => workspace.rootOf(file.path))).filter((root) =>
      workspace.files.exists(childOf(root, ".git")),
    );
  return files.some(isStyled) || [...checkouts(), ...(isSharedFolder(cwd) ? [] : [cwd])].some(isStyledAround);
}

export function homeOf(session: Session, file: string): string {
  return session.workspace.projectOf(file) ?? path.dirname(file);
}

/** `steps` holds what there is to report about the settings themselves. */
function askSettings(
  session: Session,
  file: string,
  diagnostics: readonly string[] | undefined,
): { names: readonly string[]; keepAliases?: boolean; steps: PlannedStep[] } {
  try {
    const { transforms, preferred, conflicts, keepAliases } = session.settings.settingsFor(file);
    if (conflicts.length > 0) {
      const help = "mend the settings, or choose with -t";
      const reasons = conflicts.map((text) => ({ code: "settings-conflict", message: session.shorten(text), help }));
      // A rule's default must not settle what the settings contest.
      const names = diagnostics?.length ? [] : transforms;
      return { names, keepAliases, steps: [{ transform: "settings", status: "error", reasons }] };
    }
    const rules = diagnostics?.filter((rule) => !(isRule(rule) && session.settings.isOff(rule, file))) ?? [];
    const names = diagnostics?.length ? transformsForDiagnostics(rules, preferred) : transforms;
    if (names.length > 0) return { names, keepAliases, steps: [] };
    const reason = { code: "no-settings", message: "the settings ask for no transform here", help: "choose with -t" };
    return { names, steps: [{ transform: "settings", status: "skipped", reasons: [reason] }] };
  } catch (error) {
    const reasons = [reasonFor(error, "broken-settings", file, session)];
    return { names: [], steps: [{ transform: "settings", status: "error", reasons }] };
  }
}
