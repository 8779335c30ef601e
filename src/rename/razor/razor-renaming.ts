import { append, remember } from "../../collections";
import { layoutOf } from "../../layout/layout";
import { skeletonOf, type Directive } from "../../layout/skeleton";
import type { ProjectedFile } from "../../markup/markup";
import type { RazorUnit } from "../../markup/razor/unit";
import { applyEdits, type Edit } from "../../text";
import { identifierEdits } from "../file/identifiers";
import { partsOfFile } from "../file/parts";
import { usesIn } from "../file/rename-in-file";
import { respell } from "../file/respell";
import { Shape } from "../file/shape";
import { Findings } from "../findings";
import type { Future } from "../future";
import { editsInText } from "../mentions/in-code";
import type { Mentions } from "../mentions/mentions";
import type { Census } from "../repository/census";
import type { RootNamespaces } from "../repository/root-namespaces";
import { addUsingLine, removeLine } from "./directive-lines";
import { namespaceEdits } from "./namespace-lines";
import { namespacesForTags, patternEdits, tagEdits, type MarkupEdit } from "./tags";

/** Carries out the renames in Razor files. Their C# is respelled like any other, and the edits are taken back to the markup. */
export class RazorRenaming {
  private readonly found = new Map<string, MarkupEdit[]>();

  constructor(
    private readonly census: Census,
    private readonly future: Future,
    private readonly roots: RootNamespaces,
    private readonly mentions: Mentions,
    private readonly findings: Findings,
  ) {}

  rename(path: string, mayMention: boolean): void {
    const { snapshot } = this.census;
    for (const project of this.census.projectsOf(path)) {
      for (const projected of snapshot.markup.open(path, snapshot.compilationsOf(project))) {
        const { inputs } = projected.model.compilations[0];
        const unitOf = (file: string) => snapshot.markup.razor.unitOf(file, inputs);
        const unit = unitOf(path);
        if (!unit) continue;
        const written = inputs.razor?.rootNamespace ?? "";
        const root = this.roots.of(project) ?? { from: written, to: written };
        this.add(path, namespaceEdits(unit, { project, root, unitOf, wantedFor: (each) => this.namespaceFor(each) }));
        if (projected.model.syntaxError()) continue;
        this.respell(unit, projected);
        if (mayMention) this.findMentions(projected);
      }
    }
  }

  /** Each file that reads an imports file has a say on its lines. Where they differ, the fullest spelling serves all. */
  edits(): Map<string, Edit[]> {
    const edits = new Map<string, Edit[]>();
    for (const [path, found] of this.found) {
      const kept: Edit[] = [];
      const weightOf = ({ start, end, text }: Edit) => (text === "" ? end - start + 1e6 : text.length);
      for (const { start, end, text } of found.toSorted((a, b) => weightOf(b) - weightOf(a))) {
        const clashes = (other: Edit) =>
          (start < other.end && other.start < end) || (start === other.start && text === other.text);
        if (!kept.some(clashes)) kept.push({ start, end, text });
      }
      edits.set(
        path,
        kept.sort(
          (a, b) =>
            a.start - b.start ||
            found.findIndex(({ text }) => text === a.text) - found.findIndex(({ text }) => text === b.text),
        ),
      );
    }
    return edits;
  }

  private namespaceFor(unit: RazorUnit): string {
    const arity = unit.isImports ? 0 : unit.directives("typeparam").length;
    return this.future.renames.typeNamed(unit.namespace, unit.className, arity, unit.tree.path).namespace;
  }

  private respell(unit: RazorUnit, { projection, model }: ProjectedFile): void {
    const { future } = this;
    const { path } = projection;
    const layout = layoutOf(skeletonOf(model.trees));
    const shape = new Shape(model, layout, partsOfFile(model, layout, future.renames)[0], future.renames, () => ({}));
    const blockAt = (offset: number) => shape.blockAt(offset);
    const block = blockAt(layout.directives[0]?.start ?? 0) ?? shape.root;
    const namespace = this.namespaceFor(unit);
    const sources = new Map<Directive, ReturnType<RazorUnit["usings"]>[number] | undefined>();
    const sourceOf = (directive: Directive) =>
      remember(sources, directive, () => {
        const span = projection.toMarkup(directive.end - 2, directive.end - 1);
        return (
          span &&
          unit
            .usings()
            .find(({ tree, node }) => tree.path === span.path && node.start <= span.start && span.start < node.end)
        );
      });
    const markup = {
      block,
      namespaces: namespacesForTags(projection.references, namespace, future),
      servesOtherFiles: unit.isImports,
      isInherited: (directive: Directive) => sourceOf(directive)?.tree.path !== path,
      isUsedByTags: (directive: Directive) =>
        projection.references.some(({ through }) =>
          through?.some((span) => span.path === path && span.start === sourceOf(directive)?.node.start),
        ),
    };
    const placement = { blockAt, directives: layout.directives, isNewFile: false, markup };
    const { edits, removals, additions } = respell(
      usesIn(model, future),
      placement,
      future,
      () => ({}),
      identifierEdits(model, future.renames),
    );

    for (const edit of edits.flatMap((each) => projection.editInMarkup(each) ?? []))
      append(this.found, edit.path, edit);
    for (const source of [...removals].flatMap((directive) => sourceOf(directive) ?? []))
      this.add(source.tree.path, [removeLine(source)]);
    this.add(
      path,
      additions.map(({ target, classes }) => addUsingLine(unit.tree, (classes ? "static " : "") + target)),
    );

    const spelled = block.directives
      .filter((directive) => directive.kind === "namespace" && !removals.has(directive))
      .map(({ start, end }) =>
        applyEdits(
          model.text.slice(0, end),
          edits.filter((edit) => edit.start >= start && edit.end <= end),
        ).slice(start),
      );
    const usings = new Set([
      ...spelled.map((text) => text.replace(/^using\s+(global::)?|\s*;$/g, "")),
      ...additions.map(({ name }) => name),
    ]);
    const sight = { namespace, usings, compilation: model.compilations[0] };
    for (const reference of projection.references) {
      const text = () => this.census.snapshot.read(reference.span.path) ?? "";
      for (const edit of [
        ...tagEdits(reference, sight, future),
        ...patternEdits(reference, text, this.mentions.names, future),
      ])
        append(this.found, edit.path, edit);
    }
  }

  private findMentions({ projection, model }: ProjectedFile): void {
    const inProjection = new Findings();
    const edits = editsInText(projection.path, model.trees, false, this.mentions.reportingTo(inProjection));
    for (const edit of edits.flatMap((each) => projection.editInMarkup(each) ?? []))
      append(this.found, edit.path, edit);
    for (const kind of ["refusals", "notes"] as const) {
      for (const reason of inProjection[kind]) {
        const { path, start } = projection.nearestMarkup(reason.offset ?? 0);
        if (path === projection.path) this.findings[kind].push({ ...reason, offset: start });
      }
    }
  }

  private add(path: string, edits: readonly Edit[]): void {
    for (const edit of edits) append(this.found, path, { ...edit, path });
  }
}
