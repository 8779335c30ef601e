import type { FileModel } from "../../binding/file-model";
import { nestingOf } from "../../binding/nesting";
import { distinct, distinctBy } from "../../collections";
import { isLocalUsing, type Directive } from "../../layout/skeleton";
import type { Future } from "../future";
import type { ExtensionCall } from "./extension-calls";
import type { ImportPlan, NewUsing } from "./imports";
import type { PlacedName } from "./names";
import type { Block } from "./shape";
import type { RenameStyle } from "./style";

export interface PlacedCall {
  readonly call: ExtensionCall;
  readonly block: Block;
}

/** Adds the usings that let names keep their shape and extension calls their target, where that disturbs nothing. */
export class UsingFinder {
  constructor(
    private readonly file: FileModel,
    private readonly imports: ImportPlan,
    private readonly future: Future,
    private readonly style: () => RenameStyle,
    private readonly calls: readonly PlacedCall[],
  ) {}

  holds({ call, block }: PlacedCall): boolean {
    return call.keepsMeaningIn(this.imports.scopeOf(call.view, block));
  }

  /** Calls come first, since a name can always be qualified and `foreach` or `a?.M()` cannot. */
  mendCalls(): void {
    for (const placed of this.calls.filter((each) => !this.holds(each))) {
      const { call, block } = placed;
      const [usual, inner] = [this.usualBlock(block), innermostWithHeader(block)];
      if (this.holds(placed) || this.tryFor(placed, this.namespacesOf(call, usual)) || call.staticClass()) continue;
      const remedies = [this.namespacesOf(call, inner), this.classesOf(call, usual), this.classesOf(call, inner)];
      if (remedies.some((usings) => this.tryFor(placed, usings))) continue;
      const rivals = call.importsOfRivals(this.imports.scopeOf(call.view, block)).map(({ owner }) => owner);
      const sources = directivesAround(block).filter(
        (directive) => isLocalUsing(directive) && rivals.includes(directive),
      );
      for (const directive of sources) this.imports.drop(directive);
      if (sources.length > 0 && !this.holds(placed)) remedies.some((usings) => this.tryFor(placed, usings));
    }
  }

  mendNames(names: readonly PlacedName[]): void {
    const misfits = new Set(names.filter((name) => !name.keepsItsShape()));
    if (misfits.size === 0) return;
    const holding = this.calls.filter((placed) => this.holds(placed));
    const tried = new Set<string>();
    for (const misfit of misfits) {
      const name = misfit.missingImport();
      const block = this.usualBlock(misfit.block);
      const key = `${block.scope?.bodyStart} ${name}`;
      if (name === undefined || tried.has(key)) continue;
      tried.add(key);
      const using = { block, name, origin: misfit.reference.start };
      const mended = () => [...misfits].filter((each) => each.keepsItsShape());
      const disturbsNothing = () =>
        names.every((each) => misfits.has(each) || each.keepsItsShape()) && holding.every((each) => this.holds(each));
      if (!this.tryAdding([using], () => mended().length > 0 && disturbsNothing())) continue;
      for (const each of mended()) misfits.delete(each);
    }
  }

  private tryFor(placed: PlacedCall, usings: readonly NewUsing[]): boolean {
    const holding = this.calls.filter((each) => this.holds(each));
    return this.tryAdding(usings, () => this.holds(placed) && holding.every((each) => this.holds(each)));
  }

  private tryAdding(candidates: readonly NewUsing[], isGood: () => boolean): boolean {
    const usings = candidates.filter((using) => !this.isPresent(using));
    if (usings.length === 0 || !usings.every((using) => this.isFoundInEveryBuild(using))) return false;
    for (const using of usings) this.imports.add(using);
    if (isGood()) return true;
    for (const using of usings) this.imports.withdraw(using);
    return false;
  }

  /** A second one would be a warning (CS0105), also in only some of the builds. */
  private isPresent({ block, name, classes }: NewUsing): boolean {
    return this.file.views().some((view) =>
      this.imports.scopeOf(view, block).imports.some(({ alias, target }) => {
        if (alias !== undefined || target.externAlias !== undefined) return false;
        return target.kind === "type"
          ? target.symbol === classes?.get(view)
          : target.kind === "namespace" && target.fullName === name;
      }),
    );
  }

  private isFoundInEveryBuild({ name, classes }: NewUsing): boolean {
    return this.file
      .views()
      .filter(({ tree }) => nestingOf(tree).items.length > 0)
      .every((view) => (classes ? classes.has(view) : this.future.hasNamespace(view.compilation, name)));
  }

  private namespacesOf(call: ExtensionCall, block: Block): NewUsing[] {
    const { renames } = this.future;
    const names = distinct(call.relevant.map(({ containingType }) => renames.nameOf(containingType).namespace));
    const isInSight = (name: string) => `${block.namespace}.`.startsWith(`${name}.`) || name === "";
    return names.filter((name) => !isInSight(name)).map((name) => ({ block, name, origin: call.offset }));
  }

  private classesOf(call: ExtensionCall, block: Block): NewUsing[] {
    const types = distinctBy(call.relevant, ({ containingType }) => containingType).map(
      (member) => member.containingType,
    );
    return types.map((type) => {
      const inViews = this.file.views().flatMap((view) => {
        const symbol = view.compilation.findType({ metadataName: type.metadataName, assemblyName: type.assembly.name });
        return symbol ? [[view, symbol] as const] : [];
      });
      const name = this.future.renames.pathOf(type)?.join(".") ?? "";
      return { block, name, classes: new Map(inViews), origin: call.offset };
    });
  }

  /** Where the file keeps its usings. */
  private usualBlock(innermost: Block): Block {
    let outermost = innermost;
    for (let block: Block | undefined = innermost; block; block = block.parent) {
      if (block.scope?.directives.some((directive) => isLocalUsing(directive) && directive.kind === "namespace"))
        return block;
      outermost = block;
    }
    return this.style().hasUsingsInside ? innermostWithHeader(innermost) : outermost;
  }
}

function innermostWithHeader(block: Block): Block {
  return block.scope || !block.parent ? block : innermostWithHeader(block.parent);
}

function directivesAround(block: Block): Directive[] {
  return block.parent ? [...block.directives, ...directivesAround(block.parent)] : block.directives;
}
