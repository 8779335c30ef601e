import { hasKind, nameOf } from "../../binding/typing/types";
import type { Compilation } from "../../symbols/model";
import { gapAt, spanIn, type ProjectionWriter } from "../projection-writer";
import { BodyWriter, type Attribute, type Element } from "./body-writer";
import { directivesOf, type Directive } from "./directives";
import { tagHelpersIn, type TagHelper, type TagRule } from "./tag-helpers";
import { textOf } from "./tree";
import { typeText } from "./type-text";
import { isDefault, type RazorUnit } from "./unit";

/** Writes the elements of a view. A tag helper makes C# of the values of those of its attributes that are no strings. */
export class ViewElements {
  readonly body: BodyWriter;
  private readonly helpers: readonly TagHelper[];
  private readonly prefix: string;
  private parent = "";

  constructor(
    private readonly out: ProjectionWriter,
    unit: RazorUnit,
    private readonly compilation: Compilation,
  ) {
    const helpers = new Set<TagHelper>();
    for (const directive of unit.trees.flatMap(directivesOf)) {
      if (directive.name === "addTagHelper") for (const helper of this.namedBy(directive)) helpers.add(helper);
      if (directive.name === "removeTagHelper") for (const helper of this.namedBy(directive)) helpers.delete(helper);
    }
    this.helpers = [...helpers];
    this.prefix = unquoted(unit.directives("tagHelperPrefix").at(-1)?.value ?? "").toLowerCase();
    this.body = new BodyWriter(out, unit.tree, (element) => this.element(element));
  }

  /** `Shop.Tags.*, Shop`: a type's full name or the start of one, and an assembly. */
  private namedBy({ tree, value, arguments: [argument] }: Directive): readonly TagHelper[] {
    const [written, assembly = ""] = unquoted(value)
      .split(",")
      .map((part) => part.trim());
    const pattern = written.replace(/^global::/, "");
    const helpers = tagHelpersIn(assembly, this.compilation).filter(({ name }) =>
      pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern,
    );
    if (isDefault(tree)) return helpers;
    const start = argument.start + value.indexOf(pattern);
    const span = spanIn(tree, { start, end: start + pattern.length });
    const targets = helpers.map(({ type }) => type);
    if (pattern !== "*") this.out.references.push({ kind: "tag helper pattern", name: pattern, span, targets });
    for (const { type } of helpers.filter(({ rules }) => !rules)) {
      this.out.gaps.push(gapAt(tree, start, `cannot tell which elements the tag helper ${type.name} targets`));
    }
    return helpers;
  }

  private element(element: Element): void {
    const { body, parent } = this;
    const name = element.name.toLowerCase();
    const attributes = element.attributes.map(({ name, value }) => ({
      name: name.toLowerCase(),
      value: value?.children.map((part) => (part.kind === "text" ? textOf(body.tree, part) : "\0")).join("") ?? "",
    }));
    const tag = name.startsWith(this.prefix) && !name.startsWith("!") ? name.slice(this.prefix.length) : "";
    const fits = (rule: TagRule) =>
      (rule.tag === "*" || rule.tag === tag) &&
      (rule.parent ?? parent) === parent &&
      rule.required.every((isMet) => attributes.some((each) => isMet(each.name, each.value)));
    const helpers = tag ? this.helpers.filter(({ rules }) => rules?.some(fits)) : [];
    const context = JSON.stringify([parent, attributes]);
    body.refer(element, { kind: "tag helper", context, targets: helpers.map(({ type }) => type) });

    body.nodes(element.startTag.children.filter(({ kind }) => kind !== "attribute"));
    for (const attribute of element.attributes) this.attribute(attribute, helpers);
    this.parent = helpers.length > 0 ? tag : name;
    if (helpers.length > 0) body.between("{\n", element.content, "}\n", element.node);
    else body.nodes(element.content);
    this.parent = parent;
  }

  private attribute({ name: written, value }: Attribute, helpers: readonly TagHelper[]): void {
    if (!value) return;
    const name = written.toLowerCase();
    const bound = helpers
      .flatMap((helper) => helper.attributes())
      .find((each) => (each.isPrefix ? name.startsWith(each.name) : name === each.name));
    if (!bound || nameOf(bound.type) === "System.String") return this.body.nodes([value]);
    // `asp-for="Name"` is a member of the model, and `asp-for="@name"` is any expression.
    const isBare = value.children[0].kind === "text";
    const type = typeText(bound.type);
    if (nameOf(bound.type) === MODEL_EXPRESSION)
      this.body.valueAsCode(isBare ? "_ = (this.ViewData.Model." : "_ = (", value, ");\n");
    else if (isBare && type && hasKind(bound.type, "enum")) this.body.valueAsCode(`_ = (${type}.`, value, ");\n");
    else this.body.valueOfType(type, value);
  }
}

function unquoted(value: string): string {
  return value.replace(/^"(.*)"$/, "$1");
}

const MODEL_EXPRESSION = "Microsoft.AspNetCore.Mvc.ViewFeatures.ModelExpression";
