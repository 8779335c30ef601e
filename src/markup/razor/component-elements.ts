import { typeSystemOf } from "../../binding/typing/type-system";
import {
  argumentOf,
  mentions,
  mentionsUnknown,
  nameOf,
  type ParameterType,
  type Type,
} from "../../binding/typing/types";
import type { Compilation, TypeSymbol } from "../../symbols/model";
import { spanIn, type ProjectionWriter } from "../projection-writer";
import { BodyWriter, elementOf, type Attribute, type Element } from "./body-writer";
import { ComponentLookup, type Found, type Parameter } from "./component-lookup";
import { attributesNamed } from "./properties";
import { branchesOf, textOf, type RazorBranch, type RazorNode } from "./tree";
import { typeText, type TypeArguments } from "./type-text";
import type { RazorUnit } from "./unit";

/** A parameter that gets a C# value. */
interface Argument {
  readonly type: Type;
  readonly value: RazorBranch;
}

/** Markup that becomes the value of a parameter. */
interface ChildContent {
  readonly cause: RazorNode;
  readonly nodes: readonly RazorNode[];
  /** For a `RenderFragment<T>`: the `T`, and the value of `Context` that names it. */
  readonly context?: { readonly type: Type; readonly name: RazorBranch | undefined };
}

/** Writes the elements of a component. Whether an attribute's value is text or C# depends on what its tag means. */
export class ComponentElements {
  readonly body: BodyWriter;
  private readonly lookup: ComponentLookup;
  /** For each type parameter that an element around cascades, an expression of that type. */
  private cascaded: ReadonlyMap<string, string> = new Map();
  private inferenceCount = 0;

  constructor(
    out: ProjectionWriter,
    unit: RazorUnit,
    private readonly compilation: Compilation,
  ) {
    this.lookup = new ComponentLookup(unit, compilation);
    this.body = new BodyWriter(out, unit.tree, (element) => this.element(element));
  }

  private element(element: Element): void {
    const found = this.lookup.component(
      element.name,
      element.attributes.map(({ name }) => name),
    );
    this.body.refer(element, { kind: "tag", ...found });
    this.body.nodes(element.startTag.children.filter(({ kind }) => kind !== "attribute"));
    if (found.targets.length > 0) return this.component(element, found.targets[0]);
    for (const attribute of element.attributes) this.otherAttribute(attribute, element.name);
    this.body.nodes(element.content);
  }

  private component(element: Element, component: TypeSymbol): void {
    const parameters = this.lookup.parametersOf(component);
    const typeParameters = typeSystemOf(this.compilation).typeParametersOf(component);
    const given = new Map<ParameterType, string>();
    const values: Argument[] = [];
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      const typeParameter = typeParameters.find(({ declared }) => declared.name === name);
      const bound = BOUND_PARAMETER.exec(name)?.[1];
      const parameter = parameters.get((bound ?? name).toLowerCase());
      if (value && typeParameter) given.set(typeParameter, this.typeArgument(value));
      else if (!value || !parameter) this.otherAttribute(attribute, undefined);
      else if (!bound && nameOf(parameter.type) === "System.String") this.body.nodes([value]);
      else values.push({ type: parameter.type, value });
    }
    const contents = this.childContentOf(element, component, parameters);
    const cascading = attributesNamed(component.annotations(), "CascadingTypeParameter").map(({ values }) => values[0]);
    const cascades = typeParameters.filter(({ declared }) => cascading.includes(declared.name));
    const open = typeParameters.filter((each) => !given.has(each));
    if (open.length > 0 && this.canInfer(open, values))
      return this.inferred(element, open, given, values, contents, cascades);

    for (const argument of values) this.argument(argument, given);
    const typed = cascades.map(
      (each) => [each.declared.name, given.has(each) ? `default(${given.get(each)})` : ""] as const,
    );
    this.withCascaded(typed, () => contents.forEach((content) => this.childContent(content, given)));
  }

  /** An event callback takes part in the compiler's inference in ways that are not followed here. */
  private canInfer(open: readonly ParameterType[], values: readonly Argument[]): boolean {
    return (
      values.every(({ type }) => !mentionsUnknown(type)) &&
      values.every(({ type }) => !argumentOf(type, CALLBACK) || !open.some((each) => mentions(type, each)))
    );
  }

  /** As the compiler does, lets C# infer the type arguments: `void __Infer1<__0>(List<__0> _0, Action<__0> _1) { }`. */
  private inferred(
    { node }: Element,
    open: readonly ParameterType[],
    given: TypeArguments,
    values: readonly Argument[],
    contents: readonly ChildContent[],
    cascades: readonly ParameterType[],
  ): void {
    const { body } = this;
    const method = `__Infer${++this.inferenceCount}`;
    const names = new Map([...given, ...open.map((each, index) => [each, `__${index}`] as const)]);
    const calls: { type: string; write(): void }[] = [];
    for (const argument of values) {
      const type = open.some((each) => mentions(argument.type, each)) ? typeText(argument.type, names) : undefined;
      if (type) calls.push({ type, write: () => body.valueAsCode("(", argument.value, ")") });
      else this.argument(argument, given);
    }
    for (const each of open) {
      const sample = this.cascaded.get(each.declared.name);
      const isCovered = values.some(
        ({ type, value }) => mentions(type, each) && !LAMBDA.test(textOf(body.tree, value)),
      );
      if (sample && !isCovered) calls.push({ type: names.get(each) ?? "", write: () => body.write(sample, node) });
    }
    const samples = cascades.map((each) => [each.declared.name, `${method}_${each.declared.name}`] as const);
    for (const content of contents) {
      const contextType = content.context && typeText(content.context.type, names);
      const types = [...(contextType ? [contextType] : []), ...cascades.map((each) => names.get(each))];
      const write = () => {
        body.write("(", content.cause);
        if (contextType) this.contextName(content);
        body.write(
          `${[...(contextType ? [""] : []), ...samples.map(([, name]) => name)].join(", ")}) => {\n`,
          content.cause,
        );
        this.withCascaded(samples, () => (contextType ? body.nodes(content.nodes) : this.childContent(content, given)));
        body.write("}", content.cause);
      };
      calls.push({ type: `global::System.Action${types.length > 0 ? `<${types.join(", ")}>` : ""}`, write });
    }
    const signature = calls.map(({ type }, index) => `${type} _${index}`).join(", ");
    body.write(`void ${method}<${open.map((each) => names.get(each)).join(", ")}>(${signature}) { }\n${method}(`, node);
    calls.forEach((call, index) => {
      body.write(index > 0 ? ", " : "", node);
      call.write();
    });
    body.write(");\n", node);
  }

  private argument({ type, value }: Argument, given: TypeArguments): void {
    const callbackArgument = argumentOf(type, CALLBACK);
    if (callbackArgument) this.callback(typeText(callbackArgument, given), value);
    else this.body.valueOfType(nameOf(type) === PLAIN_CALLBACK ? undefined : typeText(type, given), value);
  }

  private callback(argumentType: string | undefined, value: RazorBranch): void {
    if (!argumentType) this.body.valueOfType(undefined, value);
    else this.body.valueAsCode(`_ = global::${PLAIN_CALLBACK}.Factory.Create<${argumentType}>(this, `, value, ");\n");
  }

  /** `TItem="Order"`, `TItem="@Order"` or `TItem="@(List<Order>)"`. Gives the type's text. */
  private typeArgument(value: RazorBranch): string {
    const { body } = this;
    const written = textOf(body.tree, value);
    const isWrapped = /^@\([^]*\)$/.test(written);
    const [start, end] = isWrapped ? [2, -1] : [written.startsWith("@") ? 1 : 0, 0];
    body.write("_ = default(", value);
    body.out.copy(body.tree, value.start + start, value.end + end);
    body.write(");\n", value);
    return written.slice(start, written.length + end);
  }

  private childContentOf(
    element: Element,
    component: TypeSymbol,
    parameters: ReadonlyMap<string, Parameter>,
  ): ChildContent[] {
    const contextOf = ({ attributes }: Element) => attributes.find(({ name }) => /^context$/i.test(name))?.value;
    const outerName = parameters.has("context") ? undefined : contextOf(element);
    const contentFor = (
      parameter: Parameter | undefined,
      cause: RazorNode,
      nodes: readonly RazorNode[],
      name = outerName,
    ) => {
      const type = parameter && argumentOf(parameter.type, FRAGMENT);
      return { cause, nodes, context: type && { type, name } };
    };
    const named = new Map<RazorNode, ChildContent>();
    for (const child of branchesOf(element.node, "element").map(elementOf)) {
      const parameter = parameters.get(child.name.toLowerCase());
      if (parameter?.name !== child.name || ![FRAGMENT, PLAIN_FRAGMENT].includes(nameOf(parameter.type))) continue;
      this.body.refer(child, { kind: "child content", targets: [component] });
      named.set(child.node, contentFor(parameter, child.node, child.content, contextOf(child)));
    }
    const rest = element.content.filter((node) => node.children && node.kind !== "end-tag" && !named.has(node));
    return [
      ...named.values(),
      ...(rest.length > 0 ? [contentFor(parameters.get("childcontent"), element.node, rest)] : []),
    ];
  }

  private childContent(content: ChildContent, given: TypeArguments): void {
    const { cause, nodes, context } = content;
    if (!context) return this.body.between("{\n", nodes, "}\n", cause);
    this.body.write(`_ = (${typeText(context.type, given) ?? ""} `, cause);
    this.contextName(content);
    this.body.between(") => {\n", nodes, "};\n", cause);
  }

  private contextName({ context, cause }: ChildContent): void {
    if (context?.name) this.body.valueAsCode("", context.name, "");
    else this.body.write("context", cause);
  }

  private withCascaded(added: readonly (readonly [string, string])[], write: () => void): void {
    const outer = this.cascaded;
    if (added.length > 0) this.cascaded = new Map([...outer, ...added]);
    write();
    this.cascaded = outer;
  }

  /** One that is no parameter. `htmlTag` is absent on a component. */
  private otherAttribute({ name, node, value }: Attribute, htmlTag: string | undefined): void {
    const [base, option] = name.split(":");
    const refer = (kind: string, { targets, through }: Found) => {
      const span = spanIn(this.body.tree, node.children[0]);
      this.body.out.references.push({ kind, name, span, context: htmlTag, targets, through });
      return targets.length > 0;
    };
    let isCode = CODE_ATTRIBUTES.has(base);
    let eventArgument: string | undefined;
    if (/^@bind(-|$)/.test(base)) {
      const isKnown = htmlTag !== undefined && refer("attribute", this.lookup.binding(htmlTag));
      isCode = (isKnown || base !== "@bind") && option !== "format" && option !== "event";
    } else if (base.startsWith("@") && !isCode) {
      const event = this.lookup.event(base.slice(1));
      isCode = refer("attribute", event);
      if (!option && event.argumentType) eventArgument = `global::${event.argumentType.replaceAll("+", ".")}`;
    }
    if (value && isCode) this.callback(eventArgument, value);
    else if (value) this.body.nodes([value]);
  }
}

const PLAIN_CALLBACK = "Microsoft.AspNetCore.Components.EventCallback";
const CALLBACK = `${PLAIN_CALLBACK}\`1`;
const PLAIN_FRAGMENT = "Microsoft.AspNetCore.Components.RenderFragment";
const FRAGMENT = `${PLAIN_FRAGMENT}\`1`;
const CODE_ATTRIBUTES = new Set(["@key", "@ref", "@attributes", "@rendermode"]);
const BOUND_PARAMETER = /^@bind-([^:]+)(?::get)?$/;
/** Up to the arrow of `x => ..`, `@(async (a, b) => ..)` and the like. */
const LAMBDA = /^[\s\w@(,]*\)?\s{0,80}=>/;
