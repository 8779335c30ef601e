import { distinctBy, remember } from "../../collections";
import { MAX_VALUE_LENGTH } from "../disk/limits";
import { compareVersions, parseVersion } from "../sdk/versions";
import { type Condition, parseCondition } from "./condition";
import {
  type Call,
  escape,
  type ItemList,
  type Part,
  parseTemplate,
  type Template,
  unescape,
  Unevaluated,
} from "./expression";
import { callMember, callStatic, escapedTextOf, exists, type FunctionHost, type Result } from "./functions";
import { resolveInProject } from "./toolset";

export interface Place {
  readonly path: string;
  readonly line: number;
}

/** Why a value is only a guess. It travels with the value, and becomes a gap only if it reaches the compiler. */
export interface Doubt extends Place {
  readonly message: string;
  /** The cure, where it is not the usual one. */
  readonly help?: string;
}

export interface Doubted<T> {
  readonly value: T;
  readonly doubt?: Doubt;
}

export interface Item {
  readonly identity: string;
  /** Takes a name in lower case. The value is still escaped. */
  metadata(name: string): Doubted<string>;
}

/** What an expression can see from where it stands. Names are in lower case, and values are still escaped. */
export interface ExpansionContext extends FunctionHost {
  readonly place: Place;
  readonly syntax: SyntaxCache;
  property(name: string): Doubted<string>;
  items(type: string): Doubted<readonly Item[]>;
}

/** Each distinct expression is parsed once, however many builds evaluate it. */
export class SyntaxCache {
  private readonly templates = new Map<string, Template>();
  private readonly conditions = new Map<string, Condition | undefined>();

  template(text: string): Template {
    return remember(this.templates, text, () => parseTemplate(text));
  }

  condition(text: string): Condition | undefined {
    return remember(this.conditions, text, () => parseCondition(text));
  }
}

/** The text with its references replaced, still escaped. `item` is the one whose metadata `%(...)` reads. */
export function expand(text: string, context: ExpansionContext, item?: Item): Doubted<string> {
  if (!text.includes("(")) return { value: text };
  const expander = new Expander(context, item);
  return { value: expander.expand(context.syntax.template(text)), doubt: expander.doubt };
}

/** The items of a text that is one item list and nothing else; otherwise undefined. */
export function expandItemList(text: string, context: ExpansionContext): Doubted<readonly Item[]> | undefined {
  const [part, ...rest] = text.startsWith("@(") ? context.syntax.template(text) : [];
  if (typeof part !== "object" || part.kind !== "items" || rest.length > 0) return undefined;
  const expander = new Expander(context);
  return { value: expander.guard(() => expander.itemsOf(part), []), doubt: expander.doubt };
}

export const SURE: Doubted<boolean> = { value: true };
const SURELY_NOT: Doubted<boolean> = { value: false };

/** A condition in doubt counts as true. `folder` is what `Exists` is relative to. */
export function test(
  text: string | undefined,
  context: ExpansionContext,
  folder: string,
  item?: Item,
): Doubted<boolean> {
  if (text === undefined || text.trim() === "") return SURE;
  const condition = context.syntax.condition(text);
  const outcome = condition
    ? decide(condition, context, folder, item)
    : doubtAt(context, `the condition ${text.trim()}`);
  return typeof outcome === "boolean" ? (outcome ? SURE : SURELY_NOT) : { value: true, doubt: outcome };
}

function decide(
  condition: Condition,
  context: ExpansionContext,
  folder: string,
  item: Item | undefined,
): boolean | Doubt {
  if (condition.kind === "not") {
    const outcome = decide(condition.operand, context, folder, item);
    return typeof outcome === "boolean" ? !outcome : outcome;
  }
  if ("operands" in condition) {
    // One sure operand can settle it, whatever the doubt about the others.
    const settling = condition.kind === "or";
    let doubt: Doubt | undefined;
    for (const operand of condition.operands) {
      const outcome = decide(operand, context, folder, item);
      if (outcome === settling) return settling;
      if (typeof outcome !== "boolean") doubt ??= outcome;
    }
    return doubt ?? !settling;
  }
  const expander = new Expander(context, item);
  const textOf = (template: Template) => unescape(expander.expand(template));
  const outcome = expander.guard(() => {
    if (condition.kind === "compare")
      return compare(textOf(condition.left), condition.operator, textOf(condition.right));
    if (condition.kind === "call")
      return callCondition(condition.name, textOf(condition.argument).trim(), context, folder);
    const text = textOf(condition.value);
    return booleanOf(text) ?? fail(`"${text}" as true or false`);
  }, true);
  return expander.doubt ?? outcome;
}

function callCondition(name: string, argument: string, context: ExpansionContext, folder: string): boolean {
  if (name === "hastrailingslash") return /[\\/]$/.test(argument);
  if (name !== "exists") fail(`the function ${name}`);
  return argument !== "" && exists(context, resolveInProject(folder, argument), "any");
}

function compare(left: string, operator: string, right: string): boolean {
  if ((operator === "==" || operator === "!=") && (left === right || left === "" || right === "")) {
    return (left === right) === (operator === "==");
  }
  const isNumeric = NUMBER.test(left) && NUMBER.test(right);
  if (operator === "==" || operator === "!=") {
    const fold = (text: string) => (isNumeric ? Number(text) : (booleanOf(text) ?? text.toLowerCase()));
    return (fold(left) === fold(right)) === (operator === "==");
  }
  const versionOf = (text: string) => parseVersion(text) ?? fail(`"${text}" as a number`);
  const order = isNumeric ? Number(left) - Number(right) : compareVersions(versionOf(left), versionOf(right));
  return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
}

const NUMBER = /^([+-]?\d+(\.\d+)?|0x[\da-f]+)$/i;

function booleanOf(text: string): boolean | undefined {
  if (/^(true|on|yes|!false|!off|!no)$/i.test(text)) return true;
  return /^(false|off|no|!true|!on|!yes)$/i.test(text) ? false : undefined;
}

function fail(what: string): never {
  throw new Unevaluated(what);
}

function doubtAt(context: ExpansionContext, what: string): Doubt {
  const shown = what.length > 200 ? `${what.slice(0, 200)}...` : what;
  return { ...context.place, message: `cannot evaluate ${shown.replace(/\s+/g, " ")}` };
}

/** Expands one expression, and keeps the first doubt that it meets. */
class Expander {
  doubt: Doubt | undefined;

  constructor(
    private readonly context: ExpansionContext,
    private item?: Item,
  ) {}

  expand(template: Template): string {
    let text = "";
    for (const part of template) {
      text += typeof part === "string" ? part : this.guard(() => this.expandPart(part), "");
      if (text.length <= MAX_VALUE_LENGTH) continue;
      this.doubt ??= doubtAt(this.context, `a value of more than ${MAX_VALUE_LENGTH} characters`);
      return "";
    }
    return text;
  }

  guard<T>(action: () => T, fallback: T): T {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Unevaluated)) throw error;
      this.doubt ??= doubtAt(this.context, error.message);
      return fallback;
    }
  }

  itemsOf(list: ItemList): readonly Item[] {
    return list.calls.reduce((items, call) => this.transform(items, call), this.take(this.context.items(list.type)));
  }

  private expandPart(part: Exclude<Part, string>): string {
    switch (part.kind) {
      case "property": {
        const value = this.take(this.context.property(part.name));
        return part.calls.length === 0 ? value : this.callAll(unescape(value), part.calls);
      }
      case "static": {
        const [first, ...rest] = part.calls;
        return this.callAll(callStatic(part.type, first.name, this.argumentsOf(first), this.context), rest);
      }
      case "items": {
        const identities = this.itemsOf(part).map((item) => escape(item.identity));
        return identities.join(part.separator);
      }
      case "metadata":
        return this.item ? this.take(this.item.metadata(part.name)) : fail(`%(${part.name})`);
      case "unknown":
        return fail(part.text);
    }
  }

  private callAll(receiver: Result, calls: readonly Call[]): string {
    return escapedTextOf(calls.reduce((last, call) => callMember(last, call.name, this.argumentsOf(call)), receiver));
  }

  private argumentsOf(call: Call): string[] {
    return call.args.map((argument) => unescape(this.expand(argument)));
  }

  private transform(items: readonly Item[], call: Call): readonly Item[] {
    if (call.name === "") return items.map((item) => renamed(item, this.expandFor(item, call.args[0])));
    const args = this.argumentsOf(call);
    const metadataOf = (item: Item) => unescape(this.take(item.metadata(args[0]?.toLowerCase() ?? "")));
    const hasValue = (item: Item) => metadataOf(item).toLowerCase() === args[1]?.toLowerCase();
    const single = (identity: string): Item[] => [{ identity, metadata: () => ({ value: "" }) }];
    switch (call.name.toLowerCase()) {
      case "count":
        return single(String(items.length));
      case "anyhavemetadatavalue":
        return single(String(items.some(hasValue)));
      case "withmetadatavalue":
        return items.filter(hasValue);
      case "hasmetadata":
        return items.filter((item) => metadataOf(item) !== "");
      case "metadata":
        return items.map((item) => renamed(item, metadataOf(item))).filter((item) => item.identity !== "");
      case "distinct":
        return distinctBy(items, (item) => item.identity.toLowerCase());
      default:
        return items.map((item) => renamed(item, unescape(escapedTextOf(callMember(item.identity, call.name, args)))));
    }
  }

  private expandFor(item: Item, template: Template): string {
    const outer = this.item;
    this.item = item;
    const text = unescape(this.expand(template));
    this.item = outer;
    return text;
  }

  private take<T>({ value, doubt }: Doubted<T>): T {
    this.doubt ??= doubt;
    return value;
  }
}

function renamed(item: Item, identity: string): Item {
  return { identity, metadata: (name) => (name === "identity" ? { value: escape(identity) } : item.metadata(name)) };
}
