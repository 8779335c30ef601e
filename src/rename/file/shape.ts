import type { FileModel } from "../../binding/file-model";
import { guardAt } from "../../layout/guards";
import { hasTrailingBraces, indentUnit, shiftLines } from "../../layout/indentation";
import type { Layout } from "../../layout/layout";
import {
  countBefore,
  indentAt,
  isFirstOnLine,
  lineBreakAt,
  lineStartAt,
  skipSpaces,
  splitLines,
} from "../../layout/lines";
import { byStart, type Directive, type Member, type Container, type Span } from "../../layout/skeleton";
import type { Edit } from "../../text";
import { isUnder, partsOf, writeDotted } from "../dotted-names";
import type { RenameMap } from "../rename-map";
import { BlockNames } from "./block-names";
import { deleteSpans, withComments, withEmptiedGroups, withWholeBranches } from "./deletions";
import { destinationsIn, type FilePart } from "./parts";
import type { RenameStyle } from "./style";

/** The top level or a namespace declaration of a file, as it will be. */
export interface Block {
  readonly parent: Block | undefined;
  readonly namespace: string;
  /** The parts that each header will have, by its start. `#if` may choose among several. */
  readonly alternatives?: ReadonlyMap<number, readonly string[]>;
  /** The declaration that it is today, if it keeps that one's opening. */
  readonly scope: Container | undefined;
  readonly directives: Directive[];
}

/** The namespace declarations that one part of a file will have, and the edits that make them so. */
export class Shape {
  readonly root: Block;
  private readonly places: (Span & { block: Block | undefined })[] = [];
  private readonly deleted: Span[] = [];
  private readonly rewritten: Edit[] = [];
  private readonly shifts: Edit[][] = [];
  private readonly names: BlockNames;
  /** The declarations around the place that the walk has reached, outermost first. */
  private readonly around: OpenBlock[] = [];

  constructor(
    private readonly file: FileModel,
    private readonly layout: Layout,
    private readonly part: FilePart,
    private readonly renames: RenameMap,
    private readonly style: () => RenameStyle,
  ) {
    this.names = new BlockNames(layout, part, destinationsIn(file, renames), renames);
    this.root = { parent: undefined, namespace: "", scope: layout.root, directives: [] };
    this.around.push({ block: this.root, scope: layout.root, isOpen: true, isEmpty: false });
    this.addDirectives(layout.root, this.root);
    this.addContent(layout.root, this.wrapLooseTypes());
    this.places.sort(byStart);
  }

  /** The block of a name in code, in a directive or in the comment before a type. Undefined if it is another part's. */
  blockAt(offset: number): Block | undefined {
    const index = countBefore(this.places, offset + 1);
    return (offset < this.places[index - 1]?.end ? this.places[index - 1] : this.places[index])?.block;
  }

  /** To be made one after the other. Every offset is in the original text. */
  rounds(): Edit[][] {
    const { layout, deleted } = this;
    return [this.rewritten, deleteSpans(layout.text, withEmptiedGroups(layout, deleted)), ...this.shifts];
  }

  private addDirectives(scope: Container, block: Block | undefined): void {
    for (const directive of scope.directives) {
      const isKept = block && !(directive.isGlobal && this.part.stem !== undefined);
      (isKept ? block.directives : this.deleted).push(directive);
      this.places.push({ start: directive.start, end: directive.end, block: isKept ? block : undefined });
    }
  }

  private addContent(scope: Container, wrapper?: Block): void {
    const depth = this.around.length - 1;
    const children = this.names.childrenOf(scope).map((child) => ({ start: child.headers[0].start, child }));
    for (const item of [...scope.members, ...children].sort((a, b) => a.start - b.start)) {
      if ("child" in item) this.addNamespace(item.child);
      else if (!this.part.members.has(item)) this.remove(item);
      else {
        const block = wrapper && item.kind === "type" ? wrapper : this.enter(depth, item);
        this.places.push({ start: item.start, end: item.end, block });
      }
    }
  }

  private addNamespace(scope: Container): void {
    const [header] = scope.headers;
    const whole = { start: header.start, end: scope.closers.at(-1)?.end ?? this.layout.text.length };
    if (!this.names.isKept(scope)) return this.remove(whole);
    const namespace = this.names.nameOf(scope);
    const depth = this.around.findLastIndex(({ block }) => isUnder(namespace, block.namespace));
    const wasEmpty = this.isAtStartOf(depth, scope);
    const parent = this.enter(depth, whole);
    const isDissolved = namespace === parent.namespace;
    const hasEscaped = depth < this.around.length - 1;
    const indent = this.indentWithin(depth);
    if (hasEscaped && !isDissolved) this.shiftLeft(whole, header.start, indent);

    const outer = this.around.splice(depth + 1);
    if (isDissolved) {
      this.deleted.push({ start: header.start, end: scope.bodyStart }, ...scope.closers);
      const first = scope.members[0] ?? this.names.childrenOf(scope)[0]?.headers[0];
      if (first)
        this.shiftLeft({ start: scope.bodyStart, end: scope.closers[0]?.start ?? whole.end }, first.start, indent);
      this.addDirectives(scope, wasEmpty ? parent : undefined);
      this.addContent(scope);
    } else {
      const alternatives = new Map(
        scope.headers.map((each) => [each.start, partsBeyond(this.names.nameOf(scope, each), parent)]),
      );
      const block: Block = { parent, namespace, alternatives, scope, directives: [] };
      for (const each of scope.headers) this.renameHeader(each, alternatives.get(each.start) ?? []);
      this.addDirectives(scope, block);
      const open = { block, scope, isOpen: true, isEmpty: scope.directives.length === 0 };
      this.around.push(open);
      this.addContent(scope);
      this.around.pop();
      if (!open.isOpen) this.deleted.push(...scope.closers);
    }
    this.around.push(...outer);
  }

  /** Makes `around[depth]` the innermost open block just before `next`, by closing and reopening declarations. */
  private enter(depth: number, next: Span): Block {
    const { text } = this.layout;
    const lines: string[] = [];
    for (const open of this.around.slice(depth + 1).toReversed()) {
      if (!open.isOpen) continue;
      const [header] = open.scope.headers;
      if (open.isEmpty) this.deleted.push({ start: header.start, end: open.scope.bodyStart });
      else lines.push(`${indentAt(text, header.start)}}`, "");
      open.isOpen = false;
    }
    for (const [index, open] of this.around.slice(0, depth + 1).entries()) {
      open.isEmpty = false;
      if (open.isOpen) continue;
      const parent = this.around[index - 1].block;
      const indent = indentAt(text, open.scope.headers[0].start);
      lines.push(...this.openingLines(partsBeyond(open.block.namespace, parent), indent));
      open.block = { parent, namespace: open.block.namespace, scope: undefined, directives: [] };
      open.isOpen = true;
    }
    if (lines.length > 0) this.insertLines(withComments(this.layout, next)[0].start, lines);
    return this.around[depth].block;
  }

  /** Whether directives that stand at the start of `scope` would follow no code of that block. */
  private isAtStartOf(depth: number, scope: Container): boolean {
    const { scope: host, block } = this.around[depth];
    const earlier = [...host.members, ...this.names.childrenOf(host).map(({ headers }) => headers[0])];
    return (
      block.scope === host && scope.parent === host && earlier.every(({ start }) => start >= scope.headers[0].start)
    );
  }

  /** Puts the types of the global namespace into a declaration, if they are to have one. */
  private wrapLooseTypes(): Block | undefined {
    const { layout, file } = this;
    const types = layout.root.members.filter((member) => member.kind === "type" && this.part.members.has(member));
    const namespace = types.length > 0 ? destinationsIn(file, this.renames)(types[0]) : "";
    if (namespace === "") return undefined;
    const spanOf = (first: Member, last: Member) =>
      withWholeBranches(layout, {
        start: withComments(layout, first)[0].start,
        end: withComments(layout, last).reduce((end, span) => Math.max(end, span.end), 0),
      });
    const whole = spanOf(types[0], types[types.length - 1]);
    const others = layout.namespaces.filter((scope) => this.names.isKept(scope));
    const lineBreak = lineBreakAt(layout.text, whole.start);
    const parts = partsOf(namespace);
    const holdsOthers = [...layout.directives, ...others.map(({ headers }) => headers[0])].some(
      ({ start }) => start > whole.start && start < whole.end,
    );
    const canBeFileScoped =
      !holdsOthers && others.length === 0 && guardAt(layout, lineStartAt(layout.text, whole.start) - 1) === true;
    if (canBeFileScoped && file.languageVersion >= FIRST_WITH_FILE_SCOPES && this.style().isFileScoped) {
      this.insertLines(whole.start, [`namespace ${writeDotted(parts)};`, ""]);
    } else {
      for (const span of holdsOthers ? types.map((type) => spanOf(type, type)) : [whole]) {
        this.insertLines(span.start, this.openingLines(parts, ""));
        this.rewritten.push({ start: span.end, end: span.end, text: `${lineBreak}}` });
        const lines = { start: lineStartAt(layout.text, span.start), end: span.end };
        this.shift(lines, indentUnit(layout, this.style().indentUnit), "right");
      }
    }
    return { parent: this.root, namespace, scope: undefined, directives: [] };
  }

  private remove(span: Span): void {
    this.deleted.push(...withComments(this.layout, span));
    this.places.push({ start: span.start, end: span.end, block: undefined });
  }

  private renameHeader(header: Span, parts: readonly string[]): void {
    const { text } = this.layout;
    const tree = this.layout.trees.find((each) => each.tokenStart(each.tokenAt(header.start)) === header.start);
    const start = tree?.tokenStart(tree.tokenAt(header.start) + 1) ?? header.end;
    if (text.slice(start, header.end).replace(/[@\s]/g, "") === parts.join(".")) return;
    this.rewritten.push({ start, end: header.end, text: writeDotted(parts) });
  }

  private openingLines(parts: readonly string[], indent: string): string[] {
    const header = `${indent}namespace ${writeDotted(parts)}`;
    return hasTrailingBraces(this.layout) ? [`${header} {`] : [header, `${indent}{`];
  }

  private insertLines(before: number, lines: readonly string[]): void {
    const { text } = this.layout;
    const isOwnLine = isFirstOnLine(text, before);
    const start = isOwnLine ? lineStartAt(text, before) : before;
    const lineBreak = lineBreakAt(text, before);
    const inserted = isOwnLine ? lines.join(lineBreak) + lineBreak : `${lines.join(" ").replace(/\s+/g, " ").trim()} `;
    // A `}` takes the place of the blank line above.
    const above = isOwnLine && lines[0].endsWith("}") ? /\r?\n(\s*\n)$/.exec(text.slice(0, start))?.[1] : undefined;
    this.rewritten.push({ start: start - (above?.length ?? 0), end: start, text: inserted });
  }

  private indentWithin(depth: number): string {
    const inner = this.around[depth + 1]?.scope ?? this.names.childrenOf(this.around[depth].scope)[0];
    return depth === 0 ? "" : indentAt(this.layout.text, inner.headers[0].start);
  }

  /** Shifts the lines of a span so that the one at `sample` gets `indent`. */
  private shiftLeft(span: Span, sample: number, indent: string): void {
    const { text } = this.layout;
    const present = indentAt(text, sample);
    if (present.length <= indent.length || !present.startsWith(indent)) return;
    const start = withComments(this.layout, span)[0].start;
    this.shift(
      { start: isFirstOnLine(text, start) ? lineStartAt(text, start) : start, end: span.end },
      present.slice(indent.length),
      "left",
    );
  }

  /** One edit for each line, so that the names on it can be edited too. */
  private shift(span: Span, unit: string, direction: "left" | "right"): void {
    const shifted = splitLines(shiftLines(this.layout, span, unit, direction).text);
    const edits = [];
    let start = span.start;
    for (const [index, line] of splitLines(this.layout.text.slice(span.start, span.end)).entries()) {
      const change = (shifted[index] ?? "").length - line.length;
      if (change > 0) edits.push({ start, end: start, text: unit });
      if (change < 0)
        edits.push({ start, end: Math.min(start - change, skipSpaces(this.layout.text, start)), text: "" });
      start += line.length;
    }
    this.shifts.push(edits);
  }
}

const FIRST_WITH_FILE_SCOPES = 10;

interface OpenBlock {
  block: Block;
  readonly scope: Container;
  /** False after a `}` has been put in, so that a declaration within it can leave. */
  isOpen: boolean;
  isEmpty: boolean;
}

function partsBeyond(namespace: string, parent: Block): string[] {
  return partsOf(namespace).slice(partsOf(parent.namespace).length);
}
