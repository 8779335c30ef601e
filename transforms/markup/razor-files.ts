import type { Reason } from "../../src/equivalence/verdict";
import { fileIgnoreOf, usingLinesOf, type UsingLine } from "../../src/markup/razor/using-lines";
import { razorKindOf } from "../../src/markup/razor/tree";
import type { RazorUnit } from "../../src/markup/razor/unit";
import { gapAt } from "../../src/markup/projection-writer";
import { NOT_COMPILED } from "../../src/proof/markup-check";
import { gapReason } from "../../src/proof/markup-reasons";
import type { Snapshot } from "../../src/proof/snapshot";
import type { Compilation } from "../../src/symbols/model";
import { IGNORE_HELP } from "../shared/exemptions";
import type { ProposalContext } from "../transform";
import type { Candidate, FilePlan } from "./search";

export type Using = UsingLine & Candidate;

/** A chosen Razor file that has usings. */
export interface RazorFile {
  readonly path: string;
  readonly unit: RazorUnit;
  readonly compilations: readonly Compilation[];
  readonly usings: readonly Using[];
}

/** The chosen Razor files of a step's project. `kept` gathers why something in them is left alone. */
export class RazorFiles {
  readonly kept: Reason[] = [];
  readonly all: readonly RazorFile[];

  constructor(
    private readonly snapshot: Snapshot,
    { project = "", isEditable }: ProposalContext,
  ) {
    const chosen = snapshot.markupFilesOf(project).filter((path) => razorKindOf(path) && isEditable(path));
    this.all = chosen.flatMap((path) => this.open(path, project) ?? []);
  }

  /** Without those that their author wants left alone. */
  editable({ path }: RazorFile, usings: readonly Using[]): Using[] {
    for (const using of usings.filter(({ isIgnored }) => isIgnored)) {
      const message = `\`@using ${using.value}\` has a \`sharpshift-ignore\` comment`;
      this.kept.push({ code: "ignored", message, help: IGNORE_HELP, ...placeOf(path, using) });
    }
    return usings.filter(({ isIgnored }) => !isIgnored);
  }

  removal(file: RazorFile, usings: readonly Using[]): FilePlan<Using> {
    const editable = this.editable(file, usings);
    for (const using of editable.filter(({ removal }) => !removal)) {
      const message = `\`@using ${using.value}\` shares its line, and removing it would change the white space that is rendered`;
      this.kept.push({ code: "markup", message, help: "give it a line of its own", ...placeOf(file.path, using) });
    }
    const candidates = editable.filter(({ removal }) => removal);
    return { path: file.path, candidates, editsFor: (chosen) => chosen.flatMap(({ removal }) => removal ?? []) };
  }

  private open(path: string, project: string): RazorFile | undefined {
    const { markup } = this.snapshot;
    const compilations = this.snapshot
      .compilationsOf(project)
      .filter(({ inputs }) => inputs.markupFiles.includes(path));
    const unit = markup.razor.unitOf(path, compilations[0].inputs);
    if (!unit) {
      const text = markup.read(path);
      if (text.includes("@using"))
        this.kept.push(gapReason(gapAt({ path, text }, text.indexOf("@using"), NOT_COMPILED)));
      return undefined;
    }
    const { tree } = unit;
    const usings = usingLinesOf(tree, unit.isImports).map((using) => ({
      ...using,
      start: using.node.start,
      end: using.node.end,
    }));
    const offset = fileIgnoreOf(tree, usings);
    if (tree.error) this.kept.push(gapReason(gapAt(tree, tree.error.offset, tree.error.message)));
    else if (offset !== undefined) {
      this.kept.push({
        code: "ignored",
        message: "the file has a `sharpshift-ignore` comment",
        help: IGNORE_HELP,
        path,
        offset,
      });
    } else if (usings.length > 0) return { path, unit, compilations, usings };
    return undefined;
  }
}

export function placeOf(path: string, { start, end }: Candidate): Pick<Reason, "path" | "offset" | "length"> {
  return { path, offset: start, length: end - start };
}
