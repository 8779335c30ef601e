import type { FileModel } from "../../src/binding/file-model";
import { directiveKey } from "../../src/binding/spelling";
import { Draft } from "../../src/layout/draft";
import { lineBreakAt } from "../../src/layout/lines";
import { directiveComparer, isSameGroup } from "../../src/layout/order";
import { placeInSlot, type ListStyle } from "../../src/layout/placement";
import { findSlot, rankOf } from "../../src/layout/slots";
import type { Edit } from "../../src/text";
import { layoutOfFile } from "../shared/files";
import type { ProjectModel } from "../transform";
import { removableDirectives, type Candidate, type Census } from "./census";

export function globalUsingOf({ text }: Candidate): string {
  return `global ${text}`;
}

/** A new file gets the header that the project's files share, and their line ending. */
export function newGlobalFile(added: readonly Candidate[], { header, sample }: Census, style: ListStyle): string {
  const lineBreak = lineBreakAt(sample, 0);
  return header + (header && lineBreak) + render(sorted(added, style), "", lineBreak, style);
}

/** Leaves out what the file has under an `#if`, or must keep as a local directive: a second would be warning CS0105. */
export function withoutRepeats(project: ProjectModel, file: FileModel, candidates: readonly Candidate[]): Candidate[] {
  const removable = new Set(removableDirectives(project, file));
  const staying = layoutOfFile(file).root.directives.filter((directive) => !removable.has(directive));
  const keys = new Set(staying.map(({ start }) => directiveKey(file, start)));
  return candidates.filter(({ key, isGlobalAlready }) => isGlobalAlready || !keys.has(key));
}

export function extendGlobalFile(file: FileModel, added: readonly Candidate[], style: ListStyle): Edit[] {
  if (added.length === 0) return [];
  const layout = layoutOfFile(file);
  const draft = new Draft(layout);
  const newcomers = {
    items: sorted(added, style),
    areSeparable: true,
    side: "end" as const,
    render: (items: readonly Candidate[], { offset, indent }: { offset: number; indent: string }) =>
      render(items, indent, lineBreakAt(file.text, offset), style),
  };
  placeInSlot(layout, draft, findSlot(layout, layout.root, rankOf(added[0])), newcomers, style);
  return draft.edits();
}

function sorted(candidates: readonly Candidate[], { sortSystemFirst = true }: ListStyle): Candidate[] {
  return candidates.toSorted(directiveComparer(sortSystemFirst));
}

function render(list: readonly Candidate[], indent: string, lineBreak: string, { separateGroups }: ListStyle): string {
  const lines = list.map((candidate, index) => {
    const isParted = separateGroups && index > 0 && !isSameGroup(list[index - 1], candidate);
    return (isParted ? lineBreak : "") + indent + globalUsingOf(candidate) + lineBreak;
  });
  return lines.join("");
}
