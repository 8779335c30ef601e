import { basename } from "node:path";
import { FileModel } from "../../src/binding/file-model";
import { directiveKey, isRepeatedFromOutside, respellForNamespace } from "../../src/binding/spelling";
import { append, distinct } from "../../src/collections";
import { editedText } from "../../src/layout/draft";
import { guardAt } from "../../src/layout/guards";
import type { Layout } from "../../src/layout/layout";
import { isLocalUsing, mentions, type Directive } from "../../src/layout/skeleton";
import { sortOutMovable } from "../shared/exemptions";
import { layoutOfFile } from "../shared/files";
import type { NewDirective } from "./adding";
import { canEdit, type Project } from "./project";

/** A directive that is common enough to become global. */
export interface Candidate extends NewDirective {
  readonly key: string;
  /** A global or implicit using has it already, so only the local ones need go. */
  readonly isGlobalAlready: boolean;
}

export interface Census {
  readonly candidates: readonly Candidate[];
  /** The files that have a copy of one. */
  readonly holders: readonly string[];
  /** The comment that every counted file starts with, with `{fileName}` for its name; or "". */
  readonly header: string;
  /** The text of some counted file, to show how the project ends its lines. */
  readonly sample: string;
}

/** Counts directives one file at a time, and keeps only their keys. */
export function takeCensus(project: Project, globalPath: string, minShare: number): Census {
  const tallies = new Map<string, { text: string; files: string[]; builds: Set<string>; isRemovable: boolean }>();
  const counted = project.sources.filter((path) => path !== globalPath && !project.context.isGenerated(path));
  const copies = new Map<string | undefined, string[]>();
  let header: string | undefined;
  let sample = "";
  for (const path of counted) {
    const file = project.snapshot.file(path, project.path);
    if (file.syntaxError()) continue;
    const layout = layoutOfFile(file);
    const own = headerOf(layout).replaceAll(basename(path), "{fileName}");
    header = (header ?? own) === own ? own : "";
    sample ||= file.text;
    const removable = new Set(removableDirectives(project, file));
    for (const { start } of removable) append(copies, directiveKey(file, start), path);
    const seen = new Set<string>();
    for (const directive of layout.directives) {
      const key = canBeGlobal(layout, directive) ? directiveKey(file, directive.start) : undefined;
      if (key === undefined || seen.has(key)) continue;
      seen.add(key);
      const text = tallies.get(key)?.text ?? spellAtTop(file, layout, directive);
      if (text === undefined) continue;
      const tally = tallies.get(key) ?? { text, files: [], builds: new Set(), isRemovable: false };
      tallies.set(key, tally);
      tally.files.push(path);
      tally.isRemovable ||= removable.has(directive);
      for (const { inputs } of file.compilations) tally.builds.add(inputs.id);
    }
  }

  // A directive that only some builds compile may name nothing in the others.
  const common = [...tallies].filter(
    ([, { files, builds, isRemovable }]) =>
      isRemovable &&
      files.length / counted.length >= minShare &&
      project.compilations.every(({ inputs }) => builds.has(inputs.id)),
  );
  const text = common.map(([, tally]) => tally.text).join("\n");
  const probe = new FileModel({ path: `${globalPath}.probe`, text, compilations: [...project.compilations] });
  const candidates = layoutOfFile(probe).directives.flatMap(({ kind, alias, target, start }, index) => {
    const [key, { text, files }] = common[index];
    // A `file` type cannot be named from another file.
    if (directiveKey(probe, start) !== key) return [];
    const isGlobalAlready = isRepeatedFromOutside(probe, start);
    return files.length > 1 || isGlobalAlready
      ? { kind, alias, target, isGlobal: true, key, text, isGlobalAlready }
      : [];
  });
  const holders = distinct(candidates.flatMap(({ key }) => copies.get(key) ?? [])).sort();
  return { candidates, holders, header: header ?? "", sample };
}

export function removableDirectives(project: Project, file: FileModel): Directive[] {
  if (!canEdit(project, file)) return [];
  const layout = layoutOfFile(file);
  return sortOutMovable(
    layout,
    layout.directives.filter((each) => isLocalUsing(each) && !each.isDead),
    [],
  ).movable;
}

function canBeGlobal(layout: Layout, directive: Directive): boolean {
  if (!isLocalUsing(directive) || directive.isSplit || guardAt(layout, directive.start) !== true) return false;
  return !layout.directives.some(({ kind, alias }) => kind === "extern" && mentions(directive, alias));
}

function spellAtTop(file: FileModel, layout: Layout, directive: Directive): string | undefined {
  const respelling = respellForNamespace(file, directive.start, "");
  const text = respelling && editedText(layout, directive, respelling);
  return text?.includes("/") ? undefined : text?.replace(/\s+/g, " ");
}

function headerOf({ text, header }: Layout): string {
  const [first] = header;
  if (first?.start !== 0) return "";
  return text.slice(0, [...header].findLast((comment, index) => comment.index === index)!.end);
}
