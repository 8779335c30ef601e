import type { RenameOptions, RenameProposal } from "../../src/rename/propose";
import type { ChangeProposal, ProposalContext } from "../transform";

export function renameOptionsOf(context: ProposalContext): RenameOptions {
  return {
    mentions: context.options.mentions,
    isGenerated: (path) => context.isGenerated(path),
    styleOf(path) {
      const form = context.settingOf(path, "csharp_style_namespace_declarations");
      const hasUsingsInside = context.settingOf(path, "csharp_using_directive_placement")?.startsWith("inside");
      return { ...context.optionsFor(path), hasUsingsInside, ...(form && { isFileScoped: form.startsWith("file") }) };
    },
  };
}

export function proposalOf({ changes, findings }: RenameProposal): ChangeProposal {
  if (findings.refusals.length > 0) return { refused: findings.refusals };
  return { changes, kept: findings.notes, unproven: findings.doubts };
}
