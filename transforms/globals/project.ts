import type { FileModel } from "../../src/binding/file-model";
import { directiveKey } from "../../src/binding/spelling";
import type { FileEdits } from "../../src/changes/change-set";
import { distinct } from "../../src/collections";
import type { Directive } from "../../src/layout/skeleton";
import { removeDirectives } from "../../src/layout/removal";
import type { Snapshot } from "../../src/proof/snapshot";
import type { Compilation } from "../../src/symbols/model";
import { fileExemption, sortOutMovable } from "../shared/exemptions";
import { layoutOfFile } from "../shared/files";
import type { ProposalContext } from "../transform";

/** The project that a transform is asked about. */
export interface Project {
  readonly path: string;
  readonly snapshot: Snapshot;
  readonly context: ProposalContext;
  readonly compilations: readonly Compilation[];
  readonly sources: readonly string[];
}

/** A `global using` in one of the project's sources. */
export interface WrittenGlobal {
  readonly file: FileModel;
  readonly directive: Directive;
  readonly text: string;
  /** Equal for directives that import the same. */
  readonly key: string | undefined;
}

const COMMENTS_AND_SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)+/g;

export function projectOf(snapshot: Snapshot, context: ProposalContext): Project {
  const path = context.project!;
  return {
    path,
    snapshot,
    context,
    compilations: snapshot.compilationsOf(path),
    sources: snapshot.sourcesOf(path).sort(),
  };
}

export function canEdit({ context }: Project, file: FileModel): boolean {
  return context.isEditable(file.path) && !fileExemption(file);
}

/** The global directives that may be taken out of their files, shared ones too. A `#pragma` for one of `diagnostics` keeps one. */
export function removableGlobals(project: Project, diagnostics: readonly string[]): WrittenGlobal[] {
  const { snapshot, context, sources, path: projectPath } = project;
  const files = sources
    .filter((path) => context.isChosen(path) && /\bglobal\b(?!\s*::)/.test(snapshot.read(path) ?? ""))
    .map((path) => snapshot.file(path, projectPath))
    .filter((file) => !file.syntaxError() && !fileExemption(file));
  return files.flatMap((file) => {
    const layout = layoutOfFile(file);
    const globals = layout.directives.filter(({ isGlobal, isDead }) => isGlobal && !isDead);
    return sortOutMovable(layout, globals, diagnostics).movable.map((directive) => {
      const text = file.text
        .slice(directive.start, directive.end)
        .replace(COMMENTS_AND_SPACE, " ")
        .replace(/ ?\. ?/g, ".");
      return { file, directive, text, key: directiveKey(file, directive.start) };
    });
  });
}

/** Whether the project would miss the file if it were gone. */
export function isListedByName({ snapshot, compilations, path: project }: Project, path: string): boolean {
  const builds = snapshot.apply({ deletes: [path] }).workspace.compilationsOf(project);
  return builds.some(
    ({ sources, gaps }, index) => sources.includes(path) || gaps.length > compilations[index].inputs.gaps.length,
  );
}

export function removalsOf(globals: readonly WrittenGlobal[], remarks: "keep" | "drop"): FileEdits[] {
  return distinct(globals.map(({ file }) => file)).map((file) => {
    const own = globals.filter((each) => each.file === file).map(({ directive }) => directive);
    return { path: file.path, edits: removeDirectives(layoutOfFile(file), own, remarks) };
  });
}
