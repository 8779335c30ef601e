import path from "node:path";
import { distinctBy } from "../../collections";
import { directivesOf, type Directive } from "./directives";
import { parseRazor } from "./parser/parse";
import { textOf, type RazorKind, type RazorTree } from "./tree";

export const IMPORTS_FILE: Readonly<Record<RazorKind, string>> = {
  component: "_Imports.razor",
  view: "_ViewImports.cshtml",
};

export function isImportsName(file: string): boolean {
  return /(^|[\\/])(_Imports\.razor|_ViewImports\.cshtml)$/i.test(file);
}

export interface PlacedTree {
  readonly tree: RazorTree;
  /** With forward slashes. */
  readonly pathInProject: string;
}

/** A Razor file with the imports files above it: all that the compiler makes one class of. */
export class RazorUnit {
  readonly tree: RazorTree;
  readonly kind: RazorKind;
  readonly isImports: boolean;
  /** The compiler's own imports, the imports files from the root down, and the file itself. */
  readonly trees: readonly RazorTree[];
  /** The `@namespace` that decides, if any. */
  readonly namespaceDirective: Directive | undefined;
  /** What follows that directive's name; without one, the whole namespace. */
  readonly generatedNamespace: readonly string[];
  readonly className: string;

  constructor(file: PlacedTree, imports: readonly PlacedTree[], rootNamespace: string) {
    const { tree, pathInProject } = file;
    this.tree = tree;
    this.kind = tree.kind;
    this.isImports = isImportsName(pathInProject);
    this.trees = [defaultImports(tree.kind), ...imports.map((each) => each.tree), tree];
    this.namespaceDirective = this.written("namespace").at(-1);
    const anchor = [...imports, file].find((each) => each.tree === this.namespaceDirective?.tree);
    const folders = foldersOf(pathInProject).slice(anchor ? foldersOf(anchor.pathInProject).length : 0);
    const root = tree.kind === "view" ? [VIEW_NAMESPACE] : [...rootNamespace.split("."), ...folders];
    this.generatedNamespace = (anchor ? folders : root).filter(Boolean).map(identifierFor);
    const stem = pathInProject.replace(/\.[^./]*$/, "");
    this.className = identifierFor(tree.kind === "view" ? stem : path.posix.basename(stem));
  }

  get namespace(): string {
    return [...(this.namespaceDirective ? [this.namespaceDirective.value] : []), ...this.generatedNamespace].join(".");
  }

  /** Those that take effect, the file's own last. */
  directives(name: string): Directive[] {
    return this.written(name).filter(({ isDropped }) => !isDropped);
  }

  /** With those in a component's HTML comments. */
  written(name: string): Directive[] {
    return this.trees.flatMap((tree) => directivesOf(tree).filter((directive) => directive.name === name));
  }

  /** Of equal ones only that of the nearest file is kept, and `System` hides the compiler's own `global::System`. */
  usings(): Directive[] {
    const all = this.directives("using");
    const nearestFirst = this.trees.toReversed().flatMap((tree) => all.filter((using) => using.tree === tree));
    const kept = new Set(distinctBy(nearestFirst, ({ value }) => value));
    const values = new Set(all.map(({ value }) => value));
    const isHidden = ({ tree, value }: Directive) => isDefault(tree) && values.has(value.replace("global::", ""));
    return all.filter((using) => kept.has(using) && !isHidden(using));
  }

  /** The nearest one for each property name. */
  injects(): Directive[] {
    const nameOf = ({ tree, arguments: [, name] }: Directive) => textOf(tree, name);
    return distinctBy(this.directives("inject").reverse(), nameOf).reverse();
  }
}

export function isDefault(tree: RazorTree): boolean {
  return tree.path === "";
}

function foldersOf(pathInProject: string): string[] {
  return pathInProject.split("/").slice(0, -1);
}

/** `2 my-dir` gives `_2_my_dir`. */
export function identifierFor(name: string): string {
  return name
    .replace(/[^\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]|[\u{10000}-\u{10ffff}]/gu, "_")
    .replace(/^(?![\p{L}\p{Nl}_])/u, "_");
}

const VIEW_NAMESPACE = "AspNetCoreGeneratedDocument";
const MVC = "Microsoft.AspNetCore.Mvc";
const SYSTEM_USINGS = ["System", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks"];
const DEFAULT_DIRECTIVES: Readonly<Record<RazorKind, readonly string[]>> = {
  component: [...SYSTEM_USINGS, "Microsoft.AspNetCore.Components"].map((name) => `@using global::${name}`),
  view: [
    ...[...SYSTEM_USINGS, MVC, `${MVC}.Rendering`, `${MVC}.ViewFeatures`].map((name) => `@using global::${name}`),
    ...[
      "Rendering.IHtmlHelper<TModel> Html",
      "Rendering.IJsonHelper Json",
      "IViewComponentHelper Component",
      "IUrlHelper Url",
      "ViewFeatures.IModelExpressionProvider ModelExpressionProvider",
    ].map((property) => `@inject global::${MVC}.${property}`),
    ...["UrlResolution", "Head", "Body"].map(
      (name) => `@addTagHelper ${MVC}.Razor.TagHelpers.${name}TagHelper, ${MVC}.Razor`,
    ),
  ],
};

const defaultTrees: Partial<Record<RazorKind, RazorTree>> = {};

function defaultImports(kind: RazorKind): RazorTree {
  return (defaultTrees[kind] ??= parseRazor({ path: "", text: DEFAULT_DIRECTIVES[kind].join("\n") }, kind));
}
