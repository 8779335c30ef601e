import { joinNames } from "../../binding/meaning";
import { distinct } from "../../collections";
import { lineBreakAt, lineEndAt, lineStartAt } from "../../layout/lines";
import type { Reference, Span } from "../../markup/projection";
import { isUsableAs } from "../../markup/razor/properties";
import type { Compilation } from "../../symbols/model";
import type { Edit } from "../../text";
import { isUnder } from "../dotted-names";
import type { Future } from "../future";
import { changedNamesIn } from "../mentions/dotted-text";
import type { ChangedNames } from "../repository/changed-names";

export type MarkupEdit = Edit & Span;

const COMPONENT = "Microsoft.AspNetCore.Components.IComponent";

/** The namespaces that a component in `namespace` must have a `@using` for, if its tags are to stay simple. */
export function namespacesForTags(references: readonly Reference[], namespace: string, { renames }: Future): string[] {
  const targets = references
    .filter(({ kind, name }) => (kind === "tag" && !name.includes(".")) || kind === "attribute")
    .flatMap((reference) => reference.targets);
  return distinct(targets.map((type) => renames.nameOf(type).namespace)).filter((each) => !isUnder(namespace, each));
}

/** A tag stays simple if it then finds its component alone, and is written in full otherwise. */
export function tagEdits(
  reference: Reference,
  sight: { readonly namespace: string; readonly usings: ReadonlySet<string>; readonly compilation: Compilation },
  future: Future,
): MarkupEdit[] {
  const { name: written, targets, span, endSpan } = reference;
  if (reference.kind !== "tag" || targets.length !== 1) return [];
  const [target] = targets;
  const { namespace, name } = future.renames.nameOf(target);
  const isInSight = (other: string) => sight.usings.has(other) || sight.namespace.startsWith(other);
  const rivals = future
    .typesNamed(sight.compilation, name)
    .map((type) => ({ type, namespace: future.renames.nameOf(type).namespace }))
    .filter(
      (rival) =>
        rival.namespace !== namespace &&
        isInSight(rival.namespace) &&
        isUsableAs(rival.type, COMPONENT, sight.compilation),
    );
  // An imported component wins over one of the file's own namespace.
  const wins =
    rivals.length === 0 || (sight.usings.has(namespace) && rivals.every((rival) => !sight.usings.has(rival.namespace)));
  const text = !written.includes(".") && isInSight(namespace) && wins ? name : joinNames(namespace, name);
  return text === written ? [] : [span, ...(endSpan ? [endSpan] : [])].map((place) => ({ ...place, text }));
}

/** `@addTagHelper Shop.Tags.*, Shop` follows its namespace. A helper that leaves the pattern gets a line of its own. */
export function patternEdits(
  { kind, name, span, targets }: Reference,
  text: () => string,
  names: ChangedNames,
  future: Future,
): MarkupEdit[] {
  if (kind !== "tag helper pattern") return [];
  const [mention] = changedNamesIn(name, 0, name.length, names);
  const pattern = mention ? mention.text + name.slice(mention.end) : name;
  const fits = (fullName: string) =>
    pattern.endsWith("*") ? fullName.startsWith(pattern.slice(0, -1)) : fullName === pattern;
  const strays = targets
    .filter(({ metadataName }) => metadataName.startsWith(name.replace(/\*$/, "")))
    .map((type) => future.renames.pathOf(type)?.join(".") ?? "")
    .filter((fullName) => !fits(fullName));
  const source = text();
  const [start, end] = [lineStartAt(source, span.start), lineEndAt(source, span.end)];
  const lines = strays.map(
    (stray) => lineBreakAt(source, end) + source.slice(start, span.start) + stray + source.slice(span.end, end),
  );
  return [
    ...(pattern === name ? [] : [{ ...span, text: pattern }]),
    ...(lines.length === 0 ? [] : [{ path: span.path, start: end, end, text: lines.join("") }]),
  ];
}
