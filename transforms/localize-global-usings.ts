import type { FileModel } from "../src/binding/file-model";
import { directiveKey } from "../src/binding/spelling";
import type { ChangeSet } from "../src/changes/change-set";
import { distinct, distinctBy, remember } from "../src/collections";
import { unneededDirectives } from "./shared/needed-directives";
import { guardAt } from "../src/layout/guards";
import { applyEdits } from "../src/text";
import { exchangeDirectives } from "./globals/adding";
import { removableDirectives } from "./globals/census";
import { narrow } from "./globals/narrowing";
import {
  canEdit,
  isListedByName,
  projectOf,
  removableGlobals,
  removalsOf,
  type WrittenGlobal,
} from "./globals/project";
import { layoutOfFile } from "./shared/files";
import { safeSubset } from "./shared/safe-subset";
import type { Transform } from "./transform";

type Globals = readonly WrittenGlobal[];

/**
 * Before:
 *
 *     global using System.IO;
 *     global using System.Text;
 *
 *     class Cart { StringBuilder notes; }
 *
 * After:
 *
 *     using System.Text;
 *
 *     class Cart { StringBuilder notes; }
 */
export const localizeGlobalUsings: Transform = {
  name: "localize-global-usings",
  description: "Replaces global directives with local ones in the files that need them",
  scope: "project",
  propose(snapshot, context) {
    const project = projectOf(snapshot, context);
    const written = removableGlobals(project, []).filter(({ file, directive }) =>
      isUnconditional(file, directive.start),
    );
    const items = written.filter(({ file }) => context.isEditable(file.path));
    const notes = distinct(written.filter((one) => !items.includes(one)).map(({ file }) => file.path)).map(
      (path) => `the directives of ${path} stay global, since several projects compile that file`,
    );
    const holders = distinct(items.map(({ file }) => file.path));
    const without = snapshot.apply({ edits: removalsOf(items, "keep") });

    const conditionalCopiesIn = (file: FileModel) =>
      removableDirectives(project, file).filter(({ scope, start }) => !scope.parent && !isUnconditional(file, start));

    /** The edits that take a file's own `globals` out of it, and give it local copies of those that are `given`. */
    const editsOf = (path: string, globals: Globals, given: Globals) => {
      const own = globals.filter(({ file }) => file.path === path);
      const file = own[0]?.file ?? snapshot.file(path, project.path);
      if (file.syntaxError() || !canEdit(project, file)) return [];
      const atTop = layoutOfFile(file).root.directives.filter(
        ({ isGlobal, start }) => !isGlobal && isUnconditional(file, start),
      );
      const present = new Set(atTop.map(({ start }) => directiveKey(file, start)));
      const copies = distinctBy(given, ({ key }) => key).filter(({ key }) => !present.has(key));
      // A copy under an `#if` would be a repeat of the new one.
      const replaced = conditionalCopiesIn(file).filter(({ start }) =>
        copies.some(({ key }) => key === directiveKey(file, start)),
      );
      const added = copies.map(({ directive, text }) => ({ ...directive, isGlobal: false, text: localText(text) }));
      return exchangeDirectives(
        file,
        [...own.map(({ directive }) => directive), ...replaced],
        added,
        context.optionsFor(path),
      );
    };

    const needs = new Map<string, Globals>();
    const neededIn = (path: string) =>
      remember(needs, path, () => {
        // A copy under an `#if` may be all that the file needs. If not, the proof asks for more.
        const file = snapshot.file(path, project.path);
        const guarded = file.syntaxError()
          ? []
          : conditionalCopiesIn(file).map(({ start }) => directiveKey(file, start));
        const lacking = items.filter(({ key }) => !guarded.includes(key));
        const probe = without.file(path, project.path).withText(applyEdits(file.text, editsOf(path, items, lacking)));
        const unneeded = new Set(probe.syntaxError() ? [] : unneededDirectives(probe));
        const kept = layoutOfFile(probe).root.directives.filter(({ start }) => !unneeded.has(start));
        return lacking.filter(({ text }) =>
          kept.some(({ start, end }) => probe.text.slice(start, end) === localText(text)),
        );
      });

    const changesTo = (paths: readonly string[], globals: Globals, givenTo: (path: string) => Globals): ChangeSet => ({
      edits: distinct(paths)
        .filter((path) => context.isEditable(path))
        .map((path) => ({ path, edits: editsOf(path, globals, givenTo(path)) })),
    });
    const trialFor = (globals: Globals, path: string, given = globals) =>
      changesTo([...holders, path], globals, (other) => (other === path ? given : []));

    const changesFor = (globals: Globals): ChangeSet => {
      const { edits = [] } = changesTo(project.sources, globals, (path) =>
        neededIn(path).filter((one) => globals.includes(one)),
      );
      const deletes = edits
        .filter((file) => holders.includes(file.path) && isLeftEmpty(applyEdits(snapshot.read(file.path)!, file.edits)))
        .map(({ path }) => path);
      // A project that lists the file by name needs it to be there.
      const gone = deletes.filter((path) => !isListedByName(project, path));
      return { edits: edits.filter(({ path }) => !gone.includes(path)), deletes: gone };
    };

    // A name that cannot be found may come through any of them, so its file gets all that the proof asks for.
    const spare = (globals: Globals, path: string, passes: (changes: ChangeSet) => boolean) => {
      const others = globals.filter((one) => !neededIn(path).includes(one));
      const idle = safeSubset(others, (some) =>
        passes(
          trialFor(
            globals,
            path,
            globals.filter((one) => !some.includes(one)),
          ),
        ),
      );
      needs.set(
        path,
        globals.filter((one) => !idle.includes(one)),
      );
      return idle.length < others.length;
    };
    return { ...narrow({ items, stays: "global", changesFor, trialFor, spare }, context), notes };
  },
};

function localText(text: string): string {
  return text.replace(/^global /, "");
}

function isUnconditional(file: FileModel, offset: number): boolean {
  return guardAt(layoutOfFile(file), offset) === true;
}

/** Comments and `#` lines alone do not keep a file. */
function isLeftEmpty(text: string): boolean {
  return text.replace(/\/\/.*|\/\*[^]*?\*\/|^\s*#.*/gm, "").trim() === "";
}
