import type { Gap } from "../../symbols/inputs";
import { splitList } from "../../collections";
import { isWithin, resolveWritten } from "../disk/paths";
import { locating } from "../errors";
import type { Evaluation } from "../msbuild/evaluation";
import { type Doubt, expand, type ExpansionContext, test } from "../msbuild/expander";
import { unescape } from "../msbuild/expression";
import type { Document } from "../msbuild/host";
import type { Statement } from "../msbuild/timeline";
import { isSetByToolsetTargets } from "../msbuild/toolset";
import type { Element } from "../msbuild/xml";
import { FRIEND, friendName } from "./compiler-options";
import { MSBUILD_ANSWER } from "./gaps";
import { HARMLESS_TARGET, mayRunBeforeCompiler, runsBeforeAttributes, runsBeforeCompiler } from "./target-order";

export interface TargetEffects {
  /** Files that targets add to the compilation and that are there already. */
  readonly sources: string[];
  /** The assemblies that targets are sure to make friends. */
  readonly friends: string[];
  readonly gaps: Gap[];
}

/** Targets are never run, so one that may change what the compiler is given leaves a gap. */
export function targetEffects(evaluation: Evaluation): TargetEffects {
  const effects: TargetEffects = { sources: [], friends: [], gaps: [] };
  for (const [name, target] of evaluation.targets) {
    const changes = changesOf(target.element);
    if (changes.length === 0 || !mayRunBeforeCompiler(name, target, evaluation)) continue;
    for (const change of changes) addEffect(effects, change, target, evaluation);
  }
  return effects;
}

/** An element of a target that sets something which the compiler is given. */
interface Change {
  readonly element: Element;
  /** The group or task that holds it. */
  readonly parent: Element;
  readonly subject: string;
  readonly affects: Gap["affects"];
}

const WATCHED_ITEMS = new Map<string, Gap["affects"]>([
  ["compile", "declarations"],
  ["reference", "declarations"],
  ["referencepath", "declarations"],
  ["referencepathwithrefassemblies", "declarations"],
  ["projectreference", "declarations"],
  ["internalsvisibleto", "declarations"],
  ["frameworkreference", "declarations"],
  ["addmodules", "declarations"],
  ["using", "usings"],
]);

const WATCHED_PROPERTIES = new Map<string, Gap["affects"]>([
  ["defineconstants", "defines"],
  ["disableimplicitframeworkdefines", "defines"],
  ["disablediagnostictracing", "defines"],
  ["compilerresponsefile", "defines"],
  ["generateassemblyinfo", "declarations"],
  ["generateinternalsvisibletoattributes", "declarations"],
  ["langversion", "language-version"],
  ["assemblyname", "declarations"],
]);

const changesByTarget = new WeakMap<Element, Change[]>();
const assignedByDocument = new WeakMap<Document, Set<string>>();

function changesOf(target: Element): Change[] {
  const known = changesByTarget.get(target);
  if (known) return known;
  // That task writes nothing but assembly attributes.
  const fragments = target.children.filter(({ key }) => key === "writecodefragment");
  const isFragment = ({ attributes }: Element, parent: Element) =>
    fragments.some(
      (task) => task === parent || task.attributes.OutputFile === (attributes.Include ?? attributes.Remove),
    );
  const changes = target.children.flatMap((parent) =>
    parent.children.flatMap((element): Change[] => {
      const [subject, isItem] = subjectOf(element, parent);
      const { Include = "" } = element.attributes;
      if (FRIEND.test(Include) || (element.key === "assemblyattribute" && Include.includes("(")))
        return [{ element, parent, subject, affects: "declarations" }];
      const affects = (isItem ? WATCHED_ITEMS : WATCHED_PROPERTIES).get(subject.toLowerCase());
      const isInert = isFragment(element, parent) || (isItem && onlySetsInertMetadata(element));
      return affects && !isInert ? [{ element, parent, subject, affects }] : [];
    }),
  );
  for (const element of fragments) {
    changes.push({ element, parent: target, subject: "InternalsVisibleTo", affects: "declarations" });
  }
  changesByTarget.set(target, changes);
  return changes;
}

/** What an element within a target assigns, and whether that is an item type. */
function subjectOf({ name, attributes }: Element, parent: Element): [string, boolean] {
  if (parent.name === "ItemGroup" || parent.name === "PropertyGroup") return [name, parent.name === "ItemGroup"];
  return [attributes.ItemName ?? attributes.PropertyName ?? "", attributes.ItemName !== undefined];
}

function onlySetsInertMetadata({ attributes, children }: Element): boolean {
  const names = [...Object.keys(attributes), ...children.map((child) => child.name)];
  return !names.some((name) => /^(Include|Remove|ItemName|Alias(es)?|Static|HintPath)$/i.test(name));
}

function addEffect(effects: TargetEffects, change: Change, target: Statement, evaluation: Evaluation): void {
  const statement = { element: change.element, document: target.document, position: Infinity };
  const name = target.element.attributes.Name ?? "";
  const context = contextInTarget(evaluation, statement);
  const holds = [target.element, change.parent, change.element].map(({ attributes }) =>
    test(attributes.Condition, context, evaluation.folder),
  );
  if (holds.some(({ value }) => !value)) return;

  const { Include, Remove, AssemblyAttributes } = change.element.attributes;
  if (change.element.key === "writecodefragment" || change.element.key === "assemblyattribute") {
    const attributes = expand(AssemblyAttributes ?? Include ?? "", evaluation.contextOf(statement, "final")).value;
    if (!splitList(attributes).some((attribute) => FRIEND.test(attribute))) return;
  }
  const listed = change.parent.name === "ItemGroup" ? (Include ?? Remove) : undefined;
  const expanded = listed === undefined ? undefined : expand(withoutBatching(listed), context);
  if (expanded && !expanded.doubt && splitList(expanded.value).length === 0) return;
  const friends = holds.some(({ doubt }) => doubt) ? undefined : friendsAddedBy(change, target, context, evaluation);
  if (friends) {
    const isWritten =
      change.element.key === "assemblyattribute" || evaluation.isTrue("GenerateInternalsVisibleToAttributes");
    if (isWritten && evaluation.isTrue("GenerateAssemblyInfo")) effects.friends.push(...friends);
    return;
  }
  if (change.element.key === "compile" && Include !== undefined && expanded && !expanded.doubt) {
    const items = locating(context.place, () => evaluation.itemTable.included(statement, context).value);
    const found = items.flatMap((item) => evaluation.host.files.findRealFile(item.fullPath) ?? []);
    effects.sources.push(...found);
    // What an earlier build left in `obj` shows that the target ran.
    const output = resolveWritten(evaluation.folder, evaluation.property("BaseIntermediateOutputPath").value);
    const isSure =
      (runsBeforeCompiler(target, evaluation) && !holds.some(({ doubt }) => doubt)) ||
      found.every((file) => isWithin(output, file));
    if (isSure && found.length === items.length && found.length > 0) return;
  }
  if (HARMLESS_TARGET.test(name) || (listed && writesOnlyAttributes(target.element, listed, context))) return;
  effects.gaps.push({
    affects: change.affects,
    code: "unevaluated",
    message: `the target ${name} changes ${change.subject} during the build`,
    help: "pass --msbuild, which runs the target",
    missing: MSBUILD_ANSWER,
    ...context.place,
  });
}

/** Undefined unless the change adds friends whose names are known, and is in time to count. */
function friendsAddedBy(
  { element }: Change,
  target: Statement,
  context: ExpansionContext,
  evaluation: Evaluation,
): string[] | undefined {
  const { attributes, children, key } = element;
  const parameter = children.find((child) => child.key === "_parameter1" && !child.attributes.Condition);
  const isAttribute = key === "assemblyattribute";
  const written = isAttribute ? (parameter?.text ?? attributes._Parameter1) : attributes.Include;
  if (
    !runsBeforeAttributes(target, isAttribute, evaluation) ||
    written === undefined ||
    !(isAttribute || key === "internalsvisibleto")
  )
    return undefined;
  const { value, doubt } = expand(withoutBatching(written), context);
  return doubt ? undefined : splitList(value).map((name) => friendName(unescape(name)));
}

/** Running once for each item's name comes to the same as taking all the names at once. */
function withoutBatching(text: string): string {
  return text.replace(/^%\((\w+)\.Identity\)$/i, "@($1)");
}

/** Whether the target writes that file itself, from a text that declares and imports nothing. */
function writesOnlyAttributes(target: Element, file: string, context: ExpansionContext): boolean {
  const writes = target.children.filter(
    ({ key, attributes }) => key === "writelinestofile" && attributes.File === file,
  );
  const isInert = ({ attributes }: Element) => {
    const { value, doubt } = expand(attributes.Lines ?? "", context);
    return !doubt && !DECLARING_WORD.test(unescape(value).replace(/^\s*\/\/.*/gm, ""));
  };
  return writes.length > 0 && writes.every(isInert);
}

const DECLARING_WORD = /\b(class|struct|enum|interface|record|delegate|namespace|global\s+using)\b|InternalsVisibleTo/;

/** What any target assigns has no known value while targets run. */
function contextInTarget(evaluation: Evaluation, statement: Statement): ExpansionContext {
  const context = evaluation.contextOf(statement, "final");
  const doubt: Doubt = { ...context.place, message: "a target sets it" };
  const isAssigned = (key: string, mayChange: () => boolean) =>
    [...evaluation.documents].some((one) => assignedInTargets(one).has(key)) ||
    (isSetByToolsetTargets(key) && mayChange());
  return {
    ...context,
    property: (name) =>
      isAssigned(`$${name}`, () => !ONLY_DEFAULTED.test(name) || context.property(name).value === "")
        ? { value: "", doubt }
        : context.property(name),
    items: (type) =>
      !isDeclarable(type) || isAssigned(`@${type}`, () => context.items(type).value.length === 0)
        ? { value: [], doubt }
        : context.items(type),
  };
}

/** The SDK's targets leave these alone once they have a value. */
const ONLY_DEFAULTED = /^(configuration|baseintermediateoutputpath|projectassetsfile|packageid|targetplatformversion)$/;

/** False for the items that the SDK's own targets make. */
function isDeclarable(type: string): boolean {
  return !/^(_|resolved|reference(path|copy|dependency)|analyzer$|none$|content$|embeddedresource$)/.test(type);
}

function assignedInTargets(document: Document): Set<string> {
  const known = assignedByDocument.get(document);
  if (known) return known;
  const steps = document.root.children.flatMap((element) => (element.name === "Target" ? element.children : []));
  const keys = steps.flatMap((parent) =>
    parent.children.map((element) => {
      const [subject, isItem] = subjectOf(element, parent);
      return (isItem ? "@" : "$") + subject.toLowerCase();
    }),
  );
  assignedByDocument.set(document, new Set(keys));
  return assignedInTargets(document);
}
