import type { Edit } from "../../text";
import type { Findings } from "../findings";
import type { ChangedNames } from "../repository/changed-names";
import type { Resources } from "../repository/resources";
import { mentionsIn, type Mention } from "./dotted-text";

export type MentionMode = "rewrite" | "keep";

/** Decides what becomes of the old names that no compiler checks, and lists them. */
export class Mentions {
  constructor(
    readonly names: ChangedNames,
    readonly resources: Resources,
    private readonly assemblies: ReadonlySet<string>,
    private readonly mode: MentionMode | undefined,
    private readonly findings: Findings,
  ) {}

  /** The same, for a text whose offsets have to be translated before they are shown. */
  reportingTo(findings: Findings): Mentions {
    return new Mentions(this.names, this.resources, this.assemblies, this.mode, findings);
  }

  find(text: string, start = 0, end = text.length): Mention[] {
    return mentionsIn(text, start, end, this.names, this.assemblies);
  }

  isAssembly(name: string): boolean {
    return this.assemblies.has(name);
  }

  /** For a name that is looked up when the program runs. Gives the edit, if the user has asked for it. */
  hold(path: string, source: string, { start, end, text }: Edit, where: string, about?: Mention): Edit[] {
    const before = source.slice(start, end);
    const reason = { code: "mention", path, offset: start, length: end - start, name: about?.known.from } as const;
    if (this.mode === undefined) {
      const help = `pass --mentions rewrite to make it \`${text}\`, or --mentions keep to leave it`;
      this.findings.refusals.push({ ...reason, message: `${where} has the old name \`${before}\``, help });
      return [];
    }
    const fate = this.mode === "rewrite" ? `becomes \`${text}\`` : "is kept";
    this.findings.notes.push({ ...reason, message: `\`${before}\` in ${where} ${fate}` });
    return this.mode === "rewrite" ? [{ start, end, text }] : [];
  }

  /** For code that will not find what it looks for, and that no edit of ours can mend. */
  holdByHand(path: string, offset: number, message: string): void {
    const reason = { code: "mention", path, offset, message } as const;
    if (this.mode) this.findings.notes.push({ ...reason, help: "mend it by hand" });
    else
      this.findings.refusals.push({
        ...reason,
        help: "pass --mentions keep or --mentions rewrite, and mend this by hand",
      });
  }

  /** For comments and documents, which are left as they are. One line for each file. */
  list(path: string, mentions: readonly Mention[], where: string): void {
    if (mentions.length === 0) return;
    const [{ start, end, known }] = mentions;
    const more = mentions.length > 1 ? `, and the file has ${mentions.length - 1} more` : "";
    const message = `${where} still says \`${known.from}\`${more}`;
    this.findings.notes.push({ code: "mention-in-text", path, offset: start, length: end - start, message });
  }
}
