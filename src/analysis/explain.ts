import type { Binder } from "../binding/binder";
import { describeMeaning } from "../binding/describe";
import type { FileModel } from "../binding/file-model";
import { pathOf } from "../binding/full-names";
import { meaningKey, type Meaning } from "../binding/meaning";
import type { NameBinder } from "../binding/name-binder";
import { isHead, nextNameAfter, qualifierOf } from "../binding/positions";
import { extensionNames, extensionUsesOf } from "../binding/typing/uses";
import { NONE, NodeKind, isSimpleName } from "../syntax";
import { explainExtension } from "./explain-extension";
import { lookupLevels } from "./explain-levels";
import type { Explanation } from "./explanation";
import { originOfMeaning, spanOf } from "./origins";
import { meaningIn, otherPlacements } from "./placement";

/** How the name at an offset is looked up, in the first build where it is live. The file need not compile. */
export function explainAt(file: FileModel, offset: number): Explanation | undefined {
  for (const { binder, label } of file.views()) {
    const explanation = explainInBuild(binder, offset);
    if (explanation) return { ...explanation, configuration: label };
  }
  return undefined;
}

function explainInBuild(binder: Binder, offset: number): Explanation | undefined {
  const crefName = nameAt(binder.crefs, offset);
  if (crefName !== undefined) return explainName(binder.crefs, crefName);
  const name = nameAt(binder, offset);
  if (name !== undefined && binder.meaningOf(name).kind !== "dependent") return explainName(binder, name);
  const { tree } = binder;
  const token = tree.tokenAt(offset);
  if (tree.tokenStart(token) > offset) return undefined;
  const use = [...extensionNames(tree)]
    .flatMap((each) => extensionUsesOf(tree, each))
    .find((each) => each.token === token);
  return use && explainExtension(binder, use);
}

function nameAt(binder: NameBinder, offset: number): number | undefined {
  const { tree } = binder;
  return binder.names().find((name) => {
    const token = tree.token(name);
    return isSimpleName(tree.kind(name)) && tree.tokenStart(token) <= offset && offset < tree.tokenEnd(token);
  });
}

function explainName(binder: NameBinder, name: number): Explanation {
  const meaning = binder.meaningOf(name);
  const levels = lookupLevels(binder, name);
  const site = binder.siteAt(name);
  const isPlain = isHead(binder.tree, name) && qualifierOf(binder.tree, name) === undefined;
  const elsewhere = (isPlain ? otherPlacements(site.scope) : []).map(({ side, scope }) => {
    const there = meaningIn(binder, name, { ...site, scope });
    return { side, meaning: describeMeaning(there), isSame: meaningKey(there) === meaningKey(meaning) };
  });
  return {
    ...spanOf(binder.tree, binder.tree.token(name)),
    meaning: describeMeaning(meaning),
    origin: originOfMeaning(meaning),
    levels,
    elsewhere,
    problem: problemOf(binder, name, meaning),
  };
}

function problemOf(binder: NameBinder, name: number, meaning: Meaning): Explanation["problem"] {
  const written = binder.tree.nodeName(name);
  const types = binder.compilation
    .declared(written)
    .types.flatMap((symbol) => pathOf({ kind: "type", symbol })?.join(".") ?? []);
  if (meaning.kind === "ambiguous") {
    return {
      message: `\`${written}\` is ambiguous`,
      help: "write the full name of the one that you mean, or give it an alias",
    };
  }
  if (meaning.kind === "unresolved") {
    const help =
      types.length > 0
        ? `these bear that name: ${types.join(", ")}`
        : "no source or reference that was read declares it";
    return { message: `\`${written}\` is not found`, help };
  }
  if (meaning.kind !== "namespace" || !isUsedAsType(binder, name)) return undefined;
  const cure = types.length > 0 ? `write ${types.map((type) => `\`${type}\``).join(" or ")}, or ` : "";
  return {
    message: `\`${written}\` is a namespace but is used like a type (CS0118): the lookup ends at the first level that has the name`,
    help: `${cure}rename the namespace \`${meaning.fullName}\``,
  };
}

function isUsedAsType(binder: NameBinder, name: number): boolean {
  const { tree } = binder;
  if (nextNameAfter(tree, name) !== NONE || binder.queryAt(name).mode !== "type") return false;
  const parent = tree.parent(tree.kind(tree.parent(name)) === NodeKind.QualifiedName ? tree.parent(name) : name);
  return tree.kind(parent) !== NodeKind.UsingDirective && tree.kind(parent) !== NodeKind.AliasQualifiedName;
}
