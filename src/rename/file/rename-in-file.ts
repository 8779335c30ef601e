import type { FileModel } from "../../binding/file-model";
import { nextNameAfter } from "../../binding/positions";
import type { MovedSpan } from "../../changes/change-set";
import { layoutOf, type Layout } from "../../layout/layout";
import { byStart, skeletonOf } from "../../layout/skeleton";
import { NONE } from "../../syntax";
import type { Edit } from "../../text";
import type { Future } from "../future";
import { UP_TO_A_TYPE, lastPart, referencesIn, type Reference } from "../spelling/references";
import { withComments } from "./deletions";
import { editDirectives } from "./directive-edits";
import { extensionCallsIn } from "./extension-calls";
import { identifierEdits } from "./identifiers";
import { partsOfFile, type FilePart } from "./parts";
import { respell, type CopiedName, type FileUses } from "./respell";
import { Revision } from "./revision";
import { Shape } from "./shape";
import type { RenameStyle } from "./style";

export interface RenamedFile {
  readonly edits: readonly Edit[];
  /** The types that leave it for files of their own. */
  readonly offshoots: readonly Offshoot[];
  /** The edits of names alone, in whichever file each ends up. */
  readonly respellings: readonly Edit[];
  readonly copied: readonly CopiedName[];
}

export interface Offshoot {
  readonly stem: string;
  readonly text: string;
  readonly spans: readonly MovedSpan[];
}

/** Carries out the renames in one C# file. `textEdits` are those within strings and comments. */
export function renameInFile(
  file: FileModel,
  future: Future,
  style: () => RenameStyle,
  textEdits: readonly Edit[] = [],
): RenamedFile {
  const { renames } = future;
  const layout = layoutOf(skeletonOf(file.trees));
  const uses = usesIn(file, future);
  const identifiers = identifierEdits(file, renames);
  const respellings: Edit[] = [];
  const copied: CopiedName[] = [];
  const revise = (part: FilePart) => {
    const shape = new Shape(file, layout, part, renames, style);
    const blockAt = (offset: number) => shape.blockAt(offset);
    const placement = { blockAt, directives: layout.directives, isNewFile: part.stem !== undefined };
    const respelling = respell(
      uses,
      placement,
      future,
      style,
      identifiers.filter(({ start }) => blockAt(start)),
    );
    respellings.push(...respelling.edits);
    copied.push(...respelling.copied);
    const revision = new Revision(file.text);
    for (const round of [...shape.rounds(), respelling.edits, textEdits]) revision.editOriginal(round);
    editDirectives(file, revision, respelling, style);
    return revision;
  };

  const [remainder, ...leaving] = partsOfFile(file, layout, renames);
  const offshoots = leaving.map((part) => {
    const revision = revise(part);
    return { stem: part.stem ?? "", text: revision.text, spans: spansOf(part, layout, revision) };
  });
  return { edits: revise(remainder).edits, offshoots, respellings, copied };
}

export function usesIn(file: FileModel, future: Future): FileUses {
  const references = referencesIn(file, UP_TO_A_TYPE, (name) => future.renames.isNestedName(name));
  return {
    file,
    references: references.filter((reference) => !leadsIntoMissingLibrary(reference)),
    calls: extensionCallsIn(file, future),
  };
}

/** In `Shop.Plugins.Host`, where the repository has no `Plugins` and a package is missing, `Shop` is that package's. */
function leadsIntoMissingLibrary({ occurrences }: Reference): boolean {
  return occurrences.every((occurrence) => {
    const { binder, meaning, view } = occurrence;
    const endsEarly = meaning.kind === "namespace" && nextNameAfter(binder.tree, lastPart(occurrence)) !== NONE;
    return endsEarly && view.compilation.gaps().some(({ affects }) => affects === "declarations");
  });
}

function spansOf({ members }: FilePart, layout: Layout, revision: Revision): MovedSpan[] {
  const spans: MovedSpan[] = [];
  for (const member of [...members].sort(byStart)) {
    const pieces = withComments(layout, member);
    const [start, end] = [pieces[0].start, Math.max(...pieces.map((piece) => piece.end))];
    const offset = revision.forward(start);
    if (offset === undefined || start < (spans.at(-1)?.end ?? 0)) continue;
    spans.push({ start, end, offset, edits: revision.edits.filter((edit) => edit.start > start && edit.start < end) });
  }
  return spans;
}
