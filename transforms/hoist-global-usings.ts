import { basename } from "node:path";
import type { FileModel } from "../src/binding/file-model";
import { directiveKey } from "../src/binding/spelling";
import type { ChangeSet } from "../src/changes/change-set";
import { distinct } from "../src/collections";
import type { Reason } from "../src/equivalence/verdict";
import type { Directive } from "../src/layout/skeleton";
import { exchangeDirectives } from "./globals/adding";
import { removableDirectives, takeCensus, type Candidate } from "./globals/census";
import { GLOBAL_FILE_NAME, findGlobalFile, newGlobalFile, newGlobalPath, wouldCompile } from "./globals/global-file";
import { narrow } from "./globals/narrowing";
import { projectOf, type Project } from "./globals/project";
import { layoutOfFile } from "./shared/files";
import { languageTooOld, languageUnknown } from "./shared/language";
import { safeSubset } from "./shared/safe-subset";
import type { Transform } from "./transform";

const FEATURE = "global usings";
const DEFAULT_MIN_SHARE = 0.5;

type Candidates = readonly Candidate[];

/**
 * Before:
 *
 *     using System.Text;
 *
 *     class Cart { StringBuilder notes; }
 *
 * After:
 *
 *     class Cart { StringBuilder notes; }
 */
export const hoistGlobalUsings: Transform = {
  name: "hoist-global-usings",
  description: "Makes a project's common directives global; see --min-share",
  scope: "project",
  propose(snapshot, context) {
    const project = projectOf(snapshot, context);
    const unknownLanguage = languageUnknown(project.compilations, FEATURE);
    const tooOld = unknownLanguage ? undefined : languageTooOld(project.compilations, FEATURE);
    if (tooOld) return { skipped: tooOld };

    const existing = findGlobalFile(project);
    const globalPath = existing ?? newGlobalPath(project);
    const census = takeCensus(project, globalPath, context.options.minShare ?? DEFAULT_MIN_SHARE);
    const items = existing ? withoutRepeats(project, snapshot.file(existing), census.candidates) : census.candidates;
    const addedOf = (hoisted: Candidates) => hoisted.filter(({ isGlobalAlready }) => !isGlobalAlready);
    if (addedOf(items).length > 0 && !existing && !wouldCompile(project, globalPath))
      return { skipped: noHome(globalPath) };

    const copiesIn = (file: FileModel, hoisted: Candidates) =>
      removableDirectives(project, file).filter(({ start }) =>
        hoisted.some(({ key }) => key === directiveKey(file, start)),
      );
    // The file that is yet to be made can object too, as to an obsolete type, but it has no copies.
    const mayHaveCopies = (path: string) => (existing !== undefined || path !== globalPath) && context.isEditable(path);
    const changesTo = (
      paths: readonly string[],
      hoisted: Candidates,
      goes: (copy: Directive, path: string) => boolean,
    ): ChangeSet => {
      const added = addedOf(hoisted);
      const edits = distinct([...paths.filter(mayHaveCopies), ...(existing ? [existing] : [])]).map((path) => {
        const file = snapshot.file(path);
        const removed = copiesIn(file, hoisted).filter((copy) => goes(copy, path));
        return {
          path,
          edits: exchangeDirectives(file, removed, path === existing ? added : [], context.optionsFor(path)),
        };
      });
      const isMade = !existing && (added.length > 0 || paths.includes(globalPath));
      return { edits, creates: isMade ? [newGlobalFile(project, globalPath, added, census)] : [] };
    };

    // A copy at the top shares its level with the global usings. One in a namespace comes first, and may have to stay.
    const isAtTop = (copy: Directive) => copy.scope.parent === undefined;
    const staying = new Set<string>();
    const goes = (copy: Directive, path: string) => !staying.has(`${copy.start} ${path}`);
    const spare = (hoisted: Candidates, path: string, passes: (changes: ChangeSet) => boolean) => {
      const copies = mayHaveCopies(path) ? copiesIn(snapshot.file(path), hoisted) : [];
      const inner = copies.filter((copy) => !isAtTop(copy) && goes(copy, path)).map(({ start }) => start);
      const going = safeSubset(inner, (some) =>
        passes(changesTo([path], hoisted, (copy) => isAtTop(copy) || some.includes(copy.start))),
      );
      for (const start of inner) if (!going.includes(start)) staying.add(`${start} ${path}`);
      return going.length < inner.length;
    };

    const proposal = narrow(
      {
        items,
        stays: "local",
        changesFor: (hoisted) => changesTo(census.holders, hoisted, goes),
        trialFor: (hoisted, path) => changesTo([path], hoisted, isAtTop),
        spare,
      },
      context,
    );
    return unknownLanguage && addedOf(items).length > 0 ? { ...proposal, unproven: [unknownLanguage] } : proposal;
  },
};

/** Leaves out what the file has under an `#if`, or must keep as a local directive: a second would be warning CS0105. */
function withoutRepeats(project: Project, file: FileModel, candidates: Candidates): Candidate[] {
  const removable = new Set(removableDirectives(project, file));
  const staying = layoutOfFile(file).root.directives.filter((directive) => !removable.has(directive));
  const keys = new Set(staying.map(({ start }) => directiveKey(file, start)));
  return candidates.filter(({ key, isGlobalAlready }) => isGlobalAlready || !keys.has(key));
}

function noHome(path: string): Reason {
  return {
    code: "no-global-usings-file",
    message: `${basename(path)} cannot be made or edited here so that this project alone compiles it in every build`,
    help: `add an empty ${GLOBAL_FILE_NAME} to the project, and include it in the paths`,
  };
}
