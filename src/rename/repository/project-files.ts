import { basename, dirname, join, resolve } from "node:path";
import { globalImportsOf } from "../../binding/imports";
import { indentAt, isFirstOnLine, lineBreakAt } from "../../layout/lines";
import type { Compilation } from "../../symbols/model";
import type { Edit } from "../../text";
import { partsOf, writeDotted } from "../dotted-names";
import { deleteSpans } from "../file/deletions";
import type { Future } from "../future";
import { changedNamesIn } from "../mentions/dotted-text";
import type { Mentions } from "../mentions/mentions";
import type { FileMoves } from "./file-moves";
import { elementsOf, entriesOf, metadataOf, type Value, type WrittenElement } from "./msbuild-text";

export interface ProjectFileParts {
  readonly future: Future;
  readonly mentions: Mentions;
  readonly moves: FileMoves;
  /** The new files that each source gives rise to. */
  readonly offshoots: ReadonlyMap<string, readonly string[]>;
  /** Every build of every project. */
  readonly compilations: readonly Compilation[];
}

/** Properties and metadata that hold the name of a type or namespace. */
const NAMING_CODE = [
  "startupobject",
  "customtoolnamespace",
  "stronglytypednamespace",
  "interceptorsnamespaces",
  "interceptorspreviewnamespaces",
];
const NAMING_A_NEIGHBOUR = ["dependentupon", "lastgenoutput"];

/** The edits of an MSBuild file, but for `RootNamespace`. */
export function editsInProjectFile(path: string, text: string, parts: ProjectFileParts): Edit[] {
  const elements = elementsOf(text);
  const { mentions } = parts;
  const renamed = (value: Value | undefined): Edit[] =>
    value
      ? changedNamesIn(text, value.start, value.end, mentions.names).map(({ start, end, text }) => ({
          start,
          end,
          text,
        }))
      : [];
  return elements.flatMap((element) => {
    const { name, attributes, content, parent } = element;
    if (NAMING_CODE.includes(name)) return renamed(content);
    if (
      /^_parameter\d+$/.test(name) &&
      content &&
      !/InternalsVisibleTo/.test(parent?.attributes.get("include")?.text ?? "")
    ) {
      return mentions
        .find(text, content.start, content.end)
        .flatMap((found) => mentions.hold(path, text, found, "an assembly attribute", found));
    }
    if (parent?.name !== "itemgroup") return [];
    if (name === "using") return editsInUsing(path, text, element, elements, renamed, parts);
    if (name === "assemblyattribute") return renamed(attributes.get("include"));
    return [
      ...NAMING_CODE.flatMap((key) => renamed(attributes.get(key))),
      ...editsInFileItem(path, text, element, elements, parts),
    ];
  });
}

function editsInUsing(
  path: string,
  text: string,
  item: WrittenElement,
  elements: readonly WrittenElement[],
  renamed: (value: Value) => Edit[],
  { future, compilations, mentions }: ProjectFileParts,
): Edit[] {
  const entries = ["include", "remove", "update"].flatMap((key) => entriesOf(item.attributes.get(key)));
  const isAlias = Boolean(metadataOf(item, "alias", elements)?.text);
  const gone: Value[] = [];
  const edits = entries.flatMap((entry) => {
    const prefix = entry.text.startsWith("global::") ? "global::" : "";
    const target = entry.text.slice(prefix.length).replaceAll("@", "");
    if (!mentions.names.isNamespace(target)) return renamed(entry);
    const users = compilations.filter(({ inputs }) => inputs.usings.some((using) => using.target === target));
    const own = users.filter(({ inputs }) => inputs.projectPath === path);
    const builds = own.length > 0 ? own : users;
    const successor = builds.length > 0 ? future.successorOf(builds[0], target) : future.newNameOf(target);
    if (successor === target) return [];
    const isRepeat = !isAlias && builds.length > 0 && builds.every((build) => importsAlready(build, successor, future));
    if (successor !== undefined && !isRepeat) return [{ ...entry, text: prefix + writeDotted(partsOf(successor)) }];
    gone.push(entry);
    return [];
  });
  if (gone.length === 0) return edits;
  if (gone.length === entries.length) return deleteSpans(text, [item]);
  const lastKept = entries.findLastIndex((entry) => !gone.includes(entry));
  const cuts = gone.map((entry) => {
    const index = entries.indexOf(entry);
    return index < lastKept
      ? { start: entry.start, end: entries[index + 1].start, text: "" }
      : { start: entries[index - 1].end, end: entry.end, text: "" };
  });
  return [...edits, ...cuts];
}

function importsAlready(compilation: Compilation, namespace: string | undefined, future: Future): boolean {
  return globalImportsOf(compilation).some(
    ({ alias, target }) =>
      alias === undefined &&
      target.kind === "namespace" &&
      target.fullName === namespace &&
      future.successorOf(compilation, namespace) === namespace,
  );
}

/** Items that name a moved file follow it, and one that lists a split file gets a sibling for each new one. */
function editsInFileItem(
  path: string,
  text: string,
  item: WrittenElement,
  elements: readonly WrittenElement[],
  { moves, offshoots }: ProjectFileParts,
): Edit[] {
  const fileOf = (written: string, folder = dirname(path)) =>
    resolve(folder, written.replace(/^\$\(MSBuild(ThisFile|Project)Directory\)[\\/]?/i, "").replaceAll("\\", "/"));
  const follow = (value: Value, file: string): Edit[] => {
    const to = moves.destinationOf(file);
    return to === file ? [] : [{ ...value, text: rewrittenPath(value.text, file, to) }];
  };
  const entries = ["include", "update", "remove", "exclude"].flatMap((key) => entriesOf(item.attributes.get(key)));
  const edits = entries.flatMap((entry) => follow(entry, fileOf(entry.text)));
  if (entries.length === 0) return edits;
  const first = fileOf(entries[0].text);
  for (const key of NAMING_A_NEIGHBOUR) {
    const value = metadataOf(item, key, elements);
    if (value) edits.push(...follow(value, fileOf(value.text, dirname(first))));
  }
  const link = metadataOf(item, "link", elements);
  if (link?.text.endsWith(basename(first))) edits.push(...follow(link, first));

  for (const key of item.name === "compile" ? ["Include", "Remove"] : []) {
    const condition = item.attributes.get("condition");
    for (const entry of entriesOf(item.attributes.get(key.toLowerCase()))) {
      for (const offshoot of offshoots.get(fileOf(entry.text)) ?? []) {
        const lead = isFirstOnLine(text, item.start) ? lineBreakAt(text, item.start) + indentAt(text, item.start) : "";
        const written = rewrittenPath(entry.text, fileOf(entry.text), offshoot);
        const guard = condition ? ` Condition=${text.slice(condition.start - 1, condition.end + 1)}` : "";
        edits.push({ start: item.end, end: item.end, text: `${lead}<Compile ${key}="${written}"${guard} />` });
      }
    }
  }
  return edits;
}

/** Replaces the end of a written path, from the first folder in which the two files differ. */
function rewrittenPath(written: string, from: string, to: string): string {
  let folder = dirname(from);
  while (!to.startsWith(join(folder, "/"))) folder = dirname(folder);
  const [before, after] = [from, to].map((file) => file.slice(join(folder, "/").length));
  const separator = written.includes("\\") ? "\\" : "/";
  return written.slice(0, Math.max(0, written.length - before.length)) + after.replace(/[\\/]/g, separator);
}
