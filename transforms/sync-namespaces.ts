import { basename } from "node:path";
import type { Reason } from "../src/equivalence/verdict";
import { simpleNameOf } from "../src/rename/declarations";
import { isUnder } from "../src/rename/dotted-names";
import { proposeRenames } from "../src/rename/propose";
import { fullNameOf } from "../src/rename/rename-map";
import { Census } from "../src/rename/repository/census";
import { withoutArity } from "../src/rename/repository/changed-names";
import { NamespaceSync } from "../src/rename/sync-namespaces";
import { renameOptionsOf } from "./shared/renaming";
import type { ChangeTransform, ProposalContext } from "./transform";

/**
 * Before:
 *
 *     namespace Misc;
 *
 *     class Cart { }
 *
 * After:
 *
 *     namespace Shop;
 *
 *     class Cart { }
 */
export const syncNamespaces: ChangeTransform = {
  name: "sync-namespaces",
  description: "Makes namespaces follow RootNamespace and the folders",
  propose(snapshot, context) {
    const census = new Census(snapshot);
    const sync = new NamespaceSync(census, {
      isChosen: (path) => context.isEditable(path),
      isOptedOut: (path) => isOptedOut(path, context),
    });
    const obstacles: Reason[] = [];
    for (let renames = sync.renames(); renames.length > 0; renames = sync.renames()) {
      const { changes, findings } = proposeRenames(census, renames, renameOptionsOf(context));
      const verdict = findings.refusals.length > 0 ? undefined : context.prove(changes);
      const isHeld =
        verdict?.status === "refused" || (verdict?.status === "unproven" && !context.options.allowUnproven);
      const reasons = verdict ? (isHeld ? verdict.reasons.filter(({ project }) => !project) : []) : findings.refusals;
      obstacles.push(...reasons);
      if (leaveBlamed(sync, reasons)) continue;
      return verdict
        ? { changes, kept: [...sync.stays, ...findings.notes], unproven: findings.doubts }
        : { refused: reasons };
    }
    return obstacles.length > 0 ? { refused: obstacles } : { changes: {}, kept: sync.stays };
  },
};

function isOptedOut(path: string, context: ProposalContext): boolean {
  const highlighting = context.settingOf(path, "resharper_check_namespace_highlighting")?.trim();
  return context.isOff("IDE0130", path) || highlighting === "none" || highlighting === "do_not_show";
}

/** One type that cannot move does not hold up the rest. False if the reasons point at none. */
function leaveBlamed(sync: NamespaceSync, reasons: readonly Reason[]): boolean {
  const left = reasons.map(({ code, message, help, name, before, after, path }) => {
    const why = {
      code,
      help,
      message: `${path ? `in ${basename(path)}, ` : ""}${code === "mention" ? message : `moving it ${message}`}`,
    };
    const named = [name, before, after].flatMap((each) => each?.replace(/<,*>/g, "") ?? []);
    return (
      sync.leave(
        (type) => named.some((each) => isUnder(each, withoutArity(fullNameOf(type))) || each === simpleNameOf(type)),
        why,
      ) ||
      sync.leave((type) => (code === "mention" ? type.namespace.join(".") === name : type.declaredIn === path), why) ||
      sync.leave(
        (type, wanted) =>
          code === "mention" ? isUnder(type.namespace.join("."), name ?? "?") : wanted.split(".").includes(name ?? ""),
        why,
      )
    );
  });
  return left.includes(true);
}
