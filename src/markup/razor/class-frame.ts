import { writeIdentifier } from "../../binding/write-names";
import { spanIn, type ProjectionWriter } from "../projection-writer";
import type { Directive } from "./directives";
import { isDefault, type RazorUnit } from "./unit";

const COMPONENTS = "global::Microsoft.AspNetCore.Components";
const MVC = "global::Microsoft.AspNetCore.Mvc";
const MODEL_ARGUMENT = "<TModel>";

/** Writes what the directives make: the namespace, the usings, the class's header and its properties. */
export class ClassFrame {
  private readonly isPage: boolean;
  private readonly model: Directive | undefined;

  /** `lineEnd` is a space where the members must keep their lines. */
  constructor(
    private readonly out: ProjectionWriter,
    private readonly unit: RazorUnit,
    private readonly lineEnd: "\n" | " ",
  ) {
    this.model = unit.directives("model").at(-1);
    this.isPage = unit.kind === "view" && unit.directives("page").length > 0;
  }

  /** Up to the class's brace. */
  open(): void {
    const { out, unit, lineEnd } = this;
    this.namespaceHeader();
    for (const using of unit.usings()) this.around("using ", using, `;${lineEnd}`);
    for (const attribute of unit.directives("attribute")) this.around("", attribute, lineEnd);
    for (const layout of unit.directives("layout").slice(-1)) {
      this.around(`[${COMPONENTS}.LayoutAttribute(typeof(`, layout, `))]${lineEnd}`);
    }
    const modifiers = unit.kind === "view" ? "internal sealed" : "public partial";
    out.write(`${modifiers} class ${writeIdentifier(unit.className)}`, spanIn(unit.tree, { start: 0, end: 0 }));
    const typeParameters = unit.isImports ? [] : unit.directives("typeparam");
    typeParameters.forEach((each, index) => this.around(index === 0 ? "<" : ", ", each, ""));
    out.write(typeParameters.length > 0 ? "> : " : " : ");
    this.baseType();
    for (const implemented of unit.directives("implements")) this.around(", ", implemented, "");
    for (const each of typeParameters) if (each.arguments[1]) this.around(" ", each, "", 1);
    out.write(`${lineEnd}{${lineEnd}`);
    if (this.isPage) this.pageProperties();
  }

  inject(directive: Directive): void {
    const isView = this.unit.kind === "view";
    this.out.write(isView ? "public " : "private ", this.causeOf(directive));
    this.typeWithModel(directive);
    this.around(" ", directive, ` { get; ${isView ? "private " : ""}set; }${this.lineEnd}`, 1);
  }

  /** Up to the brace of the method that holds the markup. */
  openMethod(): void {
    for (const mode of this.unit.directives("rendermode").slice(-1)) {
      this.around(`private static ${COMPONENTS}.IComponentRenderMode __RenderMode => `, mode, ";\n");
    }
    const header =
      this.unit.kind === "view"
        ? "public async override global::System.Threading.Tasks.Task ExecuteAsync()"
        : `protected override void BuildRenderTree(${COMPONENTS}.Rendering.RenderTreeBuilder __builder)`;
    this.out.write(`${header}${this.lineEnd}{${this.lineEnd}`, spanIn(this.unit.tree, { start: 0, end: 0 }));
  }

  close(): void {
    const { tree, namespace } = this.unit;
    this.out.write(namespace ? "\n}\n}\n" : "\n}\n", spanIn(tree, { start: tree.text.length, end: tree.text.length }));
  }

  private namespaceHeader(): void {
    const { namespaceDirective, generatedNamespace, namespace } = this.unit;
    const parts = generatedNamespace.map(writeIdentifier);
    const rest = `${this.lineEnd}{${this.lineEnd}`;
    if (namespaceDirective) this.around("namespace ", namespaceDirective, ["", ...parts].join(".") + rest);
    else if (namespace) this.out.write(`namespace ${parts.join(".")}${rest}`);
  }

  private baseType(): void {
    const { out, unit } = this;
    const inherits = unit.directives("inherits").at(-1);
    if (inherits) this.typeWithModel(inherits);
    else if (unit.kind === "component") out.write(unit.isImports ? "object" : `${COMPONENTS}.ComponentBase`);
    else if (this.isPage) out.write(`${MVC}.RazorPages.Page`);
    else this.aroundModel(`${MVC}.Razor.RazorPage<`, ">");
  }

  private pageProperties(): void {
    this.aroundModel(`public ${MVC}.ViewFeatures.ViewDataDictionary<`, `> ViewData => default;${this.lineEnd}`);
    this.aroundModel("public ", ` Model => default;${this.lineEnd}`);
  }

  /** In a view, `TModel` as the only type argument stands for the `@model`. */
  private typeWithModel(directive: Directive): void {
    const [{ start, end }] = directive.arguments;
    const takesModel = this.unit.kind === "view" && directive.value.endsWith(MODEL_ARGUMENT);
    this.copy(directive, start, takesModel ? end - MODEL_ARGUMENT.length : end);
    if (takesModel) this.aroundModel("<", ">");
  }

  private aroundModel(before: string, after: string): void {
    if (this.model) this.around(before, this.model, after);
    else this.out.write(before + (this.isPage ? this.unit.className : "dynamic") + after);
  }

  private around(before: string, directive: Directive, after: string, argument = 0): void {
    const cause = this.causeOf(directive);
    const { start, end } = directive.arguments[argument];
    this.out.write(before, cause);
    this.copy(directive, start, end);
    this.out.write(after, cause);
  }

  private copy({ tree }: Directive, start: number, end: number): void {
    if (isDefault(tree)) this.out.write(tree.text.slice(start, end));
    else this.out.copy(tree, start, end);
  }

  private causeOf({ tree, node }: Directive) {
    return isDefault(tree) ? spanIn(this.unit.tree, { start: 0, end: 0 }) : spanIn(tree, node);
  }
}
