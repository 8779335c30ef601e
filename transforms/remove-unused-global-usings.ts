import { liveDirective } from "../src/binding/directive-facts";
import { narrow } from "./globals/narrowing";
import { projectOf, removableGlobals, removalsOf, type WrittenGlobal } from "./globals/project";
import { REMOVAL_DIAGNOSTICS } from "./shared/removing";
import type { Transform } from "./transform";

/**
 * Before:
 *
 *     global using System.IO;
 *     global using System.Text;
 *
 *     class Cart { StringBuilder notes; }
 *
 * After:
 *
 *     global using System.Text;
 *
 *     class Cart { StringBuilder notes; }
 */
export const removeUnusedGlobalUsings: Transform = {
  name: "remove-unused-global-usings",
  description: "Removes the global directives that no file needs in any build",
  scope: "project",
  propose(snapshot, context) {
    const changesFor = (globals: readonly WrittenGlobal[]) => ({ edits: removalsOf(globals, "drop") });
    // One whose target is not found may import what a generator makes.
    const isFound = ({ file, directive }: WrittenGlobal) =>
      liveDirective(file, directive.start).every(({ view, entry }) => view.isHypothetical || entry.isResolved);
    return narrow(
      {
        items: removableGlobals(projectOf(snapshot, context), REMOVAL_DIAGNOSTICS).filter(isFound),
        stays: "",
        changesFor,
        trialFor: changesFor,
        // A refusal only shows that the directive is needed.
        isWorthTelling: ({ status }) => status === "unproven",
      },
      context,
    );
  },
};
