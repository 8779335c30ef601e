import type { TypeSymbol } from "../symbols/model";
import { Attachment } from "../syntax";
import type { FileModel, FileView } from "./file-model";
import type { Import } from "./imports";
import { nestingOf } from "./nesting";
import type { Scope } from "./scope";

/** A using directive of a file, in one build where it is live. */
export interface LiveDirective {
  readonly view: FileView;
  readonly node: number;
  readonly entry: Import;
  /** The scope that it adds to. */
  readonly home: Scope;
}

const directivesByFile = new Attachment<FileModel, Map<number, LiveDirective[]>>();

/** A file's directives by the offset at which they start. */
export function liveDirectives(file: FileModel): ReadonlyMap<number, readonly LiveDirective[]> {
  let byStart = directivesByFile.get(file);
  if (byStart) return byStart;
  directivesByFile.set(file, (byStart = new Map()));
  for (const view of file.views()) {
    for (const level of nestingOf(view.tree).levels) {
      const home = view.binder.scopes.scopeOf(level);
      for (const [index, node] of level.usings.entries()) {
        const builds = byStart.get(view.tree.start(node)) ?? [];
        byStart.set(view.tree.start(node), builds);
        builds.push({ view, node, entry: home.ownImports[index], home });
      }
    }
  }
  return byStart;
}

export function liveDirective(file: FileModel, directiveStart: number): readonly LiveDirective[] {
  return liveDirectives(file).get(directiveStart) ?? [];
}

/** Equal for directives that import the same thing. Undefined if that differs between builds, or none has it live. */
export function directiveKey(file: FileModel, directiveStart: number): string | undefined {
  const keys = new Set(liveDirective(file, directiveStart).map(({ entry }) => entry.key));
  return keys.size === 1 ? [...keys][0] : undefined;
}

/** Whether an outer, global, implicit or earlier directive repeats it, in every build where it is live. */
export function isRepeatedFromOutside(file: FileModel, directiveStart: number): boolean {
  const builds = liveDirective(file, directiveStart);
  return builds.length > 0 && builds.every(({ entry, home }) => !entry.source.isGlobal && isRepeated(entry, home));
}

/** Whether it would be an error (CS1537) or a warning (CS0105) beside a global using, in every build where it is live. */
export function collidesWithGlobalUsing(file: FileModel, directiveStart: number): boolean {
  const builds = liveDirective(file, directiveStart);
  const collides = ({ entry, view }: LiveDirective) =>
    view.binder.scopes
      .scopeOf(nestingOf(view.tree).levels[0])
      .imports.some(
        ({ source, key }) => source.isGlobal && (entry.alias !== undefined || source.written) && key === entry.key,
      );
  return builds.length > 0 && builds.every(collides);
}

const firstImports = new Attachment<Scope, ReadonlyMap<string, Import>>();

function isRepeated(entry: Import, home: Scope): boolean {
  for (let scope: Scope | undefined = home; scope; scope = scope.parent) {
    let firsts = firstImports.get(scope);
    if (!firsts)
      firstImports.set(scope, (firsts = new Map(scope.imports.toReversed().map((each) => [each.key, each]))));
    if ((firsts.get(entry.key) ?? entry) !== entry) return true;
  }
  return false;
}

/**
 * Whether a directive's target belongs to the file's own code base: a type of this or a referenced project, or a
 * namespace with the same root as one of the file's or as the name of such a project.
 */
export function isOwnDirective(file: FileModel, directiveStart: number): boolean {
  return liveDirective(file, directiveStart).some(({ view, entry: { target } }) => {
    const { inputs } = view.compilation;
    const projects = [inputs, ...inputs.projects.map((reference) => reference.inputs)];
    const isInSources = (type: TypeSymbol) => projects.some((project) => project.assemblyName === type.assembly.name);
    if (target.kind === "type") return isInSources(target.symbol);
    if (target.kind !== "namespace") return false;
    const ownNames = [
      ...nestingOf(view.tree).levels.map((level) => level.namespace),
      ...projects.map((each) => each.assemblyName),
    ];
    const root = rootOf(target.fullName);
    if (!SHARED_ROOTS.has(root)) return ownNames.some((name) => rootOf(name) === root);
    return ownNames.some((name) => rootOf(name, 2) === rootOf(target.fullName, 2));
  });
}

/** Roots that the framework shares with others, under which the second part tells whose a namespace is. */
const SHARED_ROOTS = new Set(["System", "Microsoft"]);

function rootOf(name: string, parts = 1): string {
  return name.split(".", parts).join(".");
}
