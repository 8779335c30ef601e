import { directiveComparer, type Sortable } from "../../src/layout/order";
import type { Snapshot } from "../../src/proof/snapshot";
import type { ChangeProposal, ProposalContext } from "../transform";
import { RazorFiles, type Using } from "./razor-files";
import { proposePlans, type FilePlan } from "./search";

/** Sorts each run of `@using` lines. Anything else ends a run, a blank line or a comment too, and stays where it is. */
export function sortInMarkup(snapshot: Snapshot, context: ProposalContext): ChangeProposal {
  const files = new RazorFiles(snapshot, context);
  const plans = files.all.map((file): FilePlan<Using> => {
    const { text } = file.unit.tree;
    const compare = directiveComparer(context.optionsFor(file.path).sortSystemFirst ?? true);
    const edits = runsOf(files.editable(file, file.usings)).map((run) => {
      const sorted = run.map((using) => ({ using, ...sortableOf(using) })).sort(compare);
      return run.flatMap(({ start, end }, index) => {
        const { using } = sorted[index];
        return using.start === start ? [] : { start, end, text: text.slice(using.start, using.end) };
      });
    });
    const editsByFirst = new Map(edits.filter((run) => run.length > 0).map((run) => [run[0].start, run]));
    return {
      path: file.path,
      candidates: file.usings.filter(({ start }) => editsByFirst.has(start)),
      editsFor: (chosen) => chosen.flatMap(({ start }) => editsByFirst.get(start) ?? []),
    };
  });
  return proposePlans(snapshot, context, plans, files.kept);
}

function runsOf(usings: readonly Using[]): Using[][] {
  const runs: Using[][] = [];
  for (const using of usings.filter(({ isAlone }) => isAlone)) {
    const last = runs.at(-1);
    if (last?.at(-1)?.line === using.line - 1) last.push(using);
    else runs.push([using]);
  }
  return runs;
}

function sortableOf({ value }: Using): Sortable {
  const [, keyword, alias = "", target] = /^(static\s+)?(?:([^\s=]+)\s*=\s*)?([^]*)$/.exec(value) ?? [];
  return { kind: keyword ? "static" : alias ? "alias" : "namespace", isGlobal: false, alias, target };
}
