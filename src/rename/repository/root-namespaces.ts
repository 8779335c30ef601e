import { basename, extname } from "node:path";
import { indentAt, isFirstOnLine, lineBreakAt } from "../../layout/lines";
import type { Edit } from "../../text";
import { identifierFor, partsOf } from "../dotted-names";
import { deleteSpans } from "../file/deletions";
import type { RenameMap } from "../rename-map";
import type { Census } from "./census";
import { MSBUILD_FILE, elementsOf, type WrittenElement } from "./msbuild-text";

/** It marks a property that a rename added, so that the rename back can take it out again. */
const REMARK = "<!-- not the project's name -->";

/** Each project's `RootNamespace`, before and after. It decides the names of resources, Razor classes and new files. */
export class RootNamespaces {
  readonly edits = new Map<string, Edit[]>();
  private readonly roots = new Map<string, { from: string; to: string }>();

  constructor(census: Census, renames: RenameMap) {
    const { snapshot } = census;
    for (const project of census.projects) {
      const from = census.rootNamespaceOf(project);
      if (from === undefined) continue;
      const plain = partsOf(from).map(identifierFor).join(".");
      const renamed = renames.namespaceFor(plain);
      this.roots.set(project, { from, to: renamed === plain ? from : renamed });
    }
    if (![...this.roots.values()].some(({ from, to }) => from !== to)) return;

    for (const path of [...census.files].filter((file) => MSBUILD_FILE.test(file))) {
      const text = snapshot.read(path) ?? "";
      const edits = rootElementsOf(text).flatMap((element) => rewritten(path, text, element, renames));
      if (edits.length > 0) this.edits.set(path, edits);
    }
    // The rest have it by default, or from an expression.
    const { workspace } = snapshot.apply({ edits: Array.from(this.edits, ([path, edits]) => ({ path, edits })) });
    for (const [project, { to }] of this.roots) {
      if (workspace.propertyOf(project, "RootNamespace") !== to)
        this.edits.set(project, pinned(snapshot.read(project) ?? "", to));
    }
  }

  /** Undefined where it cannot be evaluated. */
  of(project: string): { readonly from: string; readonly to: string } | undefined {
    return this.roots.get(project);
  }
}

function rootElementsOf(text: string): WrittenElement[] {
  return elementsOf(text).filter(({ name, parent }) => name === "rootnamespace" && parent?.name === "propertygroup");
}

function rewritten(path: string, text: string, element: WrittenElement, renames: RenameMap): Edit[] {
  const { content, parent } = element;
  const literal = content && /^[\p{L}\p{N}_.]+?(?=$|\.\$)/u.exec(content.text)?.[0];
  if (!content || !literal || renames.namespaceFor(literal) === literal) return [];
  const root = renames.namespaceFor(literal);
  const isOurs = text.startsWith(` ${REMARK}`, element.end);
  if (!isOurs || root !== basename(path, extname(path)))
    return [{ start: content.start, end: content.start + literal.length, text: root }];
  const own = { start: element.start, end: element.end + 1 + REMARK.length };
  const isAlone =
    parent &&
    /^<PropertyGroup>\s*<\/PropertyGroup>$/.test(text.slice(parent.start, own.start) + text.slice(own.end, parent.end));
  return isAlone
    ? [withLineBefore(text, parent)]
    : isFirstOnLine(text, own.start)
      ? [withLineBefore(text, own)]
      : deleteSpans(text, [own]);
}

function withLineBefore(text: string, { start, end }: { start: number; end: number }): Edit {
  return { start: start - (/\r?\n[ \t]*$/.exec(text.slice(0, start))?.[0].length ?? 0), end, text: "" };
}

function pinned(text: string, root: string): Edit[] {
  const present = rootElementsOf(text).flatMap(({ content }) => content ?? []);
  if (present.length > 0) return present.map((content) => ({ ...content, text: root }));
  return [addToProject(text, "PropertyGroup", `<RootNamespace>${root}</RootNamespace> ${REMARK}`)];
}

/** Puts an element at the end of the project's first unconditional group of a kind, or in a new one. */
export function addToProject(text: string, kind: "PropertyGroup" | "ItemGroup", element: string): Edit {
  const [project, ...elements] = elementsOf(text);
  const group = elements.find(
    ({ name, parent, attributes, contentEnd, end }) =>
      name === kind.toLowerCase() && parent === project && attributes.size === 0 && contentEnd < end,
  );
  const lineBreak = lineBreakAt(text, 0);
  const unit = (elements[0] && indentAt(text, elements[0].start)) || "  ";
  const holder = group ?? project;
  const start = text.slice(0, holder.contentEnd).trimEnd().length;
  if (group) {
    const lead = isFirstOnLine(text, group.contentEnd) ? lineBreak + indentAt(text, group.start) + unit : "";
    return { start, end: start, text: lead + element };
  }
  const added = [`${unit}<${kind}>`, unit + unit + element, `${unit}</${kind}>`]
    .map((line) => lineBreak + line)
    .join("");
  if (project.contentEnd < project.end) return { start, end: start, text: added };
  return {
    start: text.slice(0, project.end - 2).trimEnd().length,
    end: project.end,
    text: `>${added}${lineBreak}</Project>`,
  };
}
