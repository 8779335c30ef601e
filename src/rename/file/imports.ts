import type { FileModel, FileView } from "../../binding/file-model";
import type { Import } from "../../binding/imports";
import { joinNames, type Meaning } from "../../binding/meaning";
import { nestingOf } from "../../binding/nesting";
import { remember } from "../../collections";
import { liveDirective } from "../../binding/directive-facts";
import type { Directive } from "../../layout/skeleton";
import type { Compilation, TypeSymbol } from "../../symbols/model";
import type { Future } from "../future";
import type { FutureImport, FutureScope } from "../spelling/future-lookup";
import type { Block } from "./shape";

/** A using directive that a rename adds to a file. */
export interface NewUsing {
  readonly block: Block;
  /** The namespace, or for a `using static` the class's full name. */
  readonly name: string;
  /** That class, in each build. */
  readonly classes?: ReadonlyMap<FileView, TypeSymbol>;
  /** Code that needs it. It tells under which `#if` the directive may go. */
  readonly origin: number;
}

/** The directives that a part of a file will have, and the scopes that they give it in each build. */
export class ImportPlan {
  /** Grows with each change. */
  version = 0;
  private readonly added: NewUsing[] = [];
  private readonly dropped = new Set<Directive>();
  private readonly namespaces = new Map<Directive, string>();
  private readonly scopes = new Map<FileView, Map<Block, FutureScope>>();
  private readonly visited = new Set<Block>();

  constructor(
    private readonly file: FileModel,
    private readonly future: Future,
    private readonly mayRepeat: (directive: Directive) => boolean,
  ) {}

  get additions(): readonly NewUsing[] {
    return this.added;
  }

  get removals(): ReadonlySet<Directive> {
    return this.dropped;
  }

  add(using: NewUsing): void {
    this.added.push(using);
    this.forgetScopes();
  }

  withdraw(using: NewUsing): void {
    this.added.splice(this.added.indexOf(using), 1);
    this.forgetScopes();
  }

  drop(directive: Directive): void {
    this.dropped.add(directive);
    this.forgetScopes();
  }

  /** The namespace that a directive will name, where that is the same in every build. */
  namespaceOf(directive: Directive): string | undefined {
    return this.namespaces.get(directive);
  }

  /** Nothing can be said of what a directive brings if a real build does not find its target. */
  isResolved(directive: Directive): boolean {
    const builds = liveDirective(this.file, directive.start);
    return builds.every(({ view, entry }, index) => entry.isResolved || (view.isHypothetical && index > 0));
  }

  /** Gives each directive of a block its new namespace, and drops those that have none or now repeat another. */
  follow(block: Block): void {
    if (this.visited.has(block)) return;
    this.visited.add(block);
    if (block.parent) this.follow(block.parent);
    for (const directive of block.directives) this.followNamespace(directive);
    this.forgetScopes();
    const byChange = block.directives.toSorted((a, b) => Number(this.isRetargeted(b)) - Number(this.isRetargeted(a)));
    for (const directive of byChange)
      if (!this.mayRepeat(directive) && this.hasBecomeRepeat(directive, block)) this.drop(directive);
  }

  scopeOf(view: FileView, block: Block): FutureScope {
    const known = remember(this.scopes, view, () => new Map<Block, FutureScope>());
    return remember(known, block, () => {
      const { levels } = nestingOf(view.tree);
      const header = levels.find((level) => level.parent && block.alternatives?.has(view.tree.start(level.node)));
      const written = header && block.alternatives?.get(view.tree.start(header.node));
      const parent = block.parent && this.scopeOf(view, block.parent);
      const top = view.binder.scopes.scopeOf(levels[0]);
      // To a new file, the global usings of the one that it comes from are another file's.
      const isHere = (start: number) => block.directives.some((directive) => directive.start === start);
      const shared = block.parent
        ? []
        : top.imports.filter(({ source }) => !source.written || (source.isGlobal && !isHere(source.written.start)));
      const imports = [
        ...shared.flatMap((entry) => futureOfGlobal(entry, view.compilation, this.future) ?? []),
        ...block.directives.flatMap((directive) => this.futureOf(directive, view) ?? []),
        ...this.added.filter((using) => using.block === block).flatMap((using) => futureOfNew(using, view) ?? []),
      ];
      return {
        compilation: view.compilation,
        namespace: parent && written ? joinNames(parent.namespace, written.join(".")) : block.namespace,
        parent,
        externAliases: block.directives.filter(({ kind }) => kind === "extern").map(({ alias }) => alias),
        imports,
      };
    });
  }

  private forgetScopes(): void {
    this.scopes.clear();
    this.version++;
  }

  private futureOf(directive: Directive, view: FileView): FutureImport | undefined {
    const origin = liveDirective(this.file, directive.start).find((live) => live.view === view)?.entry;
    if (!origin || this.dropped.has(directive)) return undefined;
    const fullName = this.namespaces.get(directive);
    const { target, alias, isStatic } = origin;
    const isRetargeted = fullName !== undefined && target.kind === "namespace";
    return { origin, owner: directive, alias, isStatic, target: isRetargeted ? { ...target, fullName } : target };
  }

  private followNamespace(directive: Directive): void {
    const targets = liveDirective(this.file, directive.start).flatMap(({ view: { compilation }, entry: { target } }) =>
      target.kind === "namespace" ? [{ compilation, from: target.fullName, externAlias: target.externAlias }] : [],
    );
    if (targets.length === 0) return;
    const successors = targets.map(({ compilation, from, externAlias }) =>
      this.future.successorOf(compilation, from, externAlias),
    );
    if (targets.every(({ from }, index) => from === successors[index])) return;
    const existsEverywhere = (namespace: string | undefined) =>
      namespace !== undefined &&
      targets.every(({ compilation, externAlias }) => this.future.hasNamespace(compilation, namespace, externAlias));
    const successor = successors.find(existsEverywhere);
    if (successor === undefined) this.drop(directive);
    else this.namespaces.set(directive, successor);
  }

  private isRetargeted(directive: Directive): boolean {
    return this.namespaces.has(directive);
  }

  /** Two equal directives side by side are a warning (CS0105), and two aliases of one name an error. */
  private hasBecomeRepeat(directive: Directive, block: Block): boolean {
    if (this.dropped.has(directive) || !(this.isRetargeted(directive) || directive.scope !== block.scope)) return false;
    return liveDirective(this.file, directive.start).some(({ view }) => {
      const { imports } = this.scopeOf(view, block);
      const own = imports.find(({ owner }) => owner === directive);
      const isBeside = (other: FutureImport) =>
        other.owner !== undefined || !directive.isGlobal || own?.origin === undefined || other.origin === undefined
          ? true
          : yieldsTo(own.origin, other.origin, other.target, this.file.path);
      return own && imports.some((other) => other !== own && isSameImport(own, other) && isBeside(other));
    });
  }
}

/** What a global using of another file or of the project will import. Undefined if it goes. */
export function futureOfGlobal(origin: Import, compilation: Compilation, future: Future): FutureImport | undefined {
  const { target, alias, isStatic } = origin;
  if (target.kind !== "namespace") return { origin, alias, isStatic, target };
  const fullName = future.successorOf(compilation, target.fullName, target.externAlias);
  return fullName === undefined ? undefined : { origin, alias, isStatic, target: { ...target, fullName } };
}

/** Of two global usings in different files that come to be equal, each file must pick the same one to keep. */
function yieldsTo(own: Import, other: Import, otherTarget: Meaning, ownPath: string): boolean {
  const isUnchanged =
    other.target.kind === "namespace" &&
    otherTarget.kind === "namespace" &&
    other.target.fullName === otherTarget.fullName;
  const otherPath = other.source.place?.path ?? "";
  return own !== other && (isUnchanged || !otherPath.endsWith(".cs") || otherPath < ownPath);
}

function futureOfNew(using: NewUsing, view: FileView): FutureImport | undefined {
  if (!using.classes) return { owner: using, isStatic: false, target: { kind: "namespace", fullName: using.name } };
  const symbol = using.classes.get(view);
  return symbol && { owner: using, isStatic: true, target: { kind: "type", symbol } };
}

function isSameImport(a: FutureImport, b: FutureImport): boolean {
  if (a.alias !== undefined || b.alias !== undefined) return a.alias === b.alias;
  const [first, second] = [a.target, b.target];
  if (first.kind === "type") return second.kind === "type" && a.origin?.key === b.origin?.key;
  const areNamespaces = first.kind === "namespace" && second.kind === "namespace";
  return areNamespaces && first.fullName === second.fullName && first.externAlias === second.externAlias;
}
