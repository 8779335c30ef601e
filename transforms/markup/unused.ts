import { dirname, join, sep } from "node:path";
import { distinct } from "../../src/collections";
import type { ProjectedFile } from "../../src/markup/markup";
import { razorKindOf } from "../../src/markup/razor/tree";
import { removePrefixes, unusedPrefixesOf } from "../../src/markup/xaml/unused-prefixes";
import { isXamlName, XamlFile } from "../../src/markup/xaml/xaml-file";
import type { Prefix } from "../../src/markup/xaml/document";
import { gapAt } from "../../src/markup/projection-writer";
import { NOT_COMPILED } from "../../src/proof/markup-check";
import { gapReason, gapsOf, reasonInMarkup } from "../../src/proof/markup-reasons";
import type { Snapshot } from "../../src/proof/snapshot";
import type { Reason } from "../../src/equivalence/verdict";
import { doubtReason } from "../shared/doubt-reason";
import { directiveNeeds } from "../shared/needed-directives";
import type { ChangeProposal, ProposalContext } from "../transform";
import { IGNORE_HELP } from "../shared/exemptions";
import { writtenUsingsOf } from "./projected-usings";
import { RazorFiles } from "./razor-files";
import { proposePlans, type Candidate, type FilePlan } from "./search";

/** Removes each `@using` that neither its file nor one below it needs, and each unused `xmlns` prefix. */
export function removeUnusedInMarkup(snapshot: Snapshot, context: ProposalContext): ChangeProposal {
  const files = new RazorFiles(snapshot, context);
  const needed = neededUsings(snapshot, context, files);
  const plans: FilePlan[] = [
    ...files.all.map((file) =>
      files.removal(
        file,
        file.usings.filter(({ start }) => !needed.has(`${file.path}:${start}`)),
      ),
    ),
    ...snapshot
      .markupFilesOf(context.project ?? "")
      .filter((path) => isXamlName(path) && context.isEditable(path))
      .flatMap((path) => prefixRemoval(snapshot, path, files.kept) ?? []),
  ];
  return proposePlans(snapshot, context, plans, files.kept);
}

/** As `path:offset`. A file that cannot be read may need any that it sees. */
function neededUsings(snapshot: Snapshot, { project = "" }: ProposalContext, files: RazorFiles): Set<string> {
  const { markup } = snapshot;
  const compilations = snapshot.compilationsOf(project);
  const readers = files.all.flatMap(({ path, unit }) =>
    unit.isImports ? compilations.flatMap(({ inputs }) => markup.filesReading(path, inputs)) : path,
  );
  const needed = new Set<string>();
  const doubted = new Map<string, Reason>();
  const addNeedsOf = (file: ProjectedFile) => {
    const [gap] = gapsOf(file, markup.read);
    if (gap && !files.kept.some(({ path, offset }) => path === gap.path && offset === gap.offset))
      files.kept.push(gapReason(gap));
    const needs = gap ? undefined : directiveNeeds(file.model);
    for (const { start, source } of writtenUsingsOf(file)) {
      const [key, doubt] = [`${source.path}:${source.start}`, needs?.doubts.get(start)];
      if (doubt) {
        const quoted = `\`${markup.read(source.path).slice(source.start, source.end)}\``;
        const reason = doubtReason(quoted, { start, end: start + "using".length }, doubt);
        doubted.set(key, reasonInMarkup(reason, file.projection, markup.read));
      } else if (!needs?.unneeded.includes(start)) needed.add(key);
    }
    const forTags = file.projection.references.flatMap(({ through = [] }) => through);
    for (const { path, start } of forTags) needed.add(`${path}:${start}`);
  };
  for (const path of distinct(readers)) markup.open(path, compilations).forEach(addNeedsOf);
  const compiled = new Set(compilations.flatMap(({ inputs }) => inputs.razor?.files.map(({ path }) => path) ?? []));
  const lateViews = snapshot
    .markupFilesOf(project)
    .filter((path) => razorKindOf(path) === "view" && !compiled.has(path));
  for (const { path, unit, usings } of files.all) {
    // A view that is compiled as the program runs reads the imports files above it too.
    const view =
      unit.isImports && unit.kind === "view" && lateViews.find((each) => each.startsWith(join(dirname(path), sep)));
    if (view) {
      for (const { start } of usings) needed.add(`${path}:${start}`);
      files.kept.push(gapReason(gapAt({ path: view, text: markup.read(view) }, 0, NOT_COMPILED)));
    }
    const keys = usings.filter(({ isIgnored }) => !isIgnored).map(({ start }) => `${path}:${start}`);
    files.kept.push(...keys.flatMap((key) => (needed.has(key) ? [] : (doubted.get(key) ?? []))));
  }
  return new Set([...needed, ...doubted.keys()]);
}

function prefixRemoval(
  snapshot: Snapshot,
  path: string,
  kept: Reason[],
): FilePlan<Candidate & { prefix: Prefix }> | undefined {
  const file = snapshot.markup.xaml.open(path);
  if (!(file instanceof XamlFile)) {
    kept.push(gapReason(gapAt({ path, text: file.text }, file.error.offset, file.error.message)));
    return undefined;
  }
  const ignore = /<!--\s*sharpshift-ignore\b/.exec(file.text);
  if (ignore) {
    const message = "the file has a `sharpshift-ignore` comment";
    kept.push({ code: "ignored", message, help: IGNORE_HELP, path, offset: ignore.index });
    return undefined;
  }
  return {
    path,
    candidates: unusedPrefixesOf(file.root).map((prefix) => ({
      prefix,
      start: prefix.attribute.start,
      end: prefix.attribute.end,
    })),
    editsFor: (chosen) =>
      removePrefixes(
        file.text,
        chosen.map(({ prefix }) => prefix),
      ),
  };
}
