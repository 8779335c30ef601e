import path from "node:path";
import { parse } from "../../syntax";
import { distinct, distinctBy, remember } from "../../collections";
import type { Files } from "../disk/files";
import type { Evaluation } from "../msbuild/evaluation";
import { childOf, foldersUpFrom, isWithin, stemOf } from "../disk/paths";
import { type RazorFile, readRazorFile } from "./razor-file";
import { scratchSource } from "./scratch-sources";

const IMPORTS = "_Imports.razor";
const COMPONENTS = "Microsoft.AspNetCore.Components";
const DEFAULT_USINGS = ["System", "System.Collections.Generic", "System.Linq", "System.Threading.Tasks", COMPONENTS];

/**
 * Declares each Razor component as its generator would, less the markup: other code names its class, and its code-behind
 * file inherits its base and uses its members. A component that cannot be declared stays known by name only.
 */
export class RazorComponents {
  private readonly read = new Map<string, RazorFile>();
  private readonly declarations = new Map<string, string[]>();

  constructor(private readonly files: Files) {}

  /** Sources for the components whose generated code is not among `sources`. */
  declarationsIn(evaluation: Evaluation, sources: readonly string[]): string[] {
    if (!evaluation.isTrue("UsingMicrosoftNETSdkRazor")) return [];
    const { folder } = evaluation;
    const [items, root] = [evaluation.items("Content"), evaluation.property("RootNamespace")];
    if (items.doubt || root.doubt) return [];
    const generated = new Set(sources.map((source) => path.basename(source)));
    const components = items.value
      .filter((item) => /\.razor$/i.test(item.fullPath) && !item.get("Link").value)
      .flatMap((item) => this.files.findFile(item.fullPath) ?? [])
      .filter((file) => isWithin(folder, file) && path.basename(file) !== IMPORTS && !generated.has(outputOf(file)));
    return distinct(components).flatMap((file) =>
      remember(this.declarations, [file, folder, root.value].join("\0"), () => this.declare(file, folder, root.value)),
    );
  }

  private declare(file: string, projectFolder: string, rootNamespace: string): string[] {
    try {
      const imports = foldersUpFrom(path.dirname(file))
        .filter((folder) => isWithin(projectFolder, folder))
        .flatMap((folder) => this.files.findFile(childOf(folder, IMPORTS)) ?? []);
      const nearestFirst = [file, ...imports];
      const valuesOf = (name: string) => nearestFirst.flatMap((one) => this.valuesIn(one, name));
      const anchor = nearestFirst.find((one) => this.valuesIn(one, "namespace").length > 0);
      const folders = path.relative(anchor ? path.dirname(anchor) : projectFolder, path.dirname(file)).split(path.sep);
      const parts = [...(valuesOf("namespace")[0] ?? rootNamespace).split("."), ...folders].flatMap((one) =>
        one.split("."),
      );
      const namespace = parts.filter(Boolean).map(identifierFor).join(".");
      // Markup may stand within a block's code too, and then only the directives are of use.
      const text = [this.contentOf(file).code, ""]
        .map((code) => declarationOf(namespace, identifierFor(stemOf(file)), valuesOf, code))
        .find((candidate) => parse(candidate).errors.length === 0);
      return text === undefined ? [] : [scratchSource(outputOf(file), text, this.files)];
    } catch {
      return [];
    }
  }

  private valuesIn(file: string, directive: string): string[] {
    return this.contentOf(file).directives.flatMap(([name, value]) => (name === directive ? value : []));
  }

  private contentOf(file: string): RazorFile {
    return remember(this.read, file, () => readRazorFile(this.files.readText(file, "broken-project")));
  }
}

function declarationOf(
  namespace: string,
  name: string,
  valuesOf: (directive: string) => string[],
  code: string,
): string {
  const usings = distinct([...DEFAULT_USINGS.map((one) => `global::${one}`), ...valuesOf("using")]);
  const parameters = valuesOf("typeparam").map((value) => value.split(/\s+(?=where\b)/));
  const typeParameters = parameters.length > 0 ? `<${parameters.map(([parameter]) => parameter).join(", ")}>` : "";
  const bases = [valuesOf("inherits")[0] ?? `global::${COMPONENTS}.ComponentBase`, ...distinct(valuesOf("implements"))];
  const injected = distinctBy(valuesOf("inject"), (value) => value.split(/\s/).at(-1));
  return [
    `namespace ${namespace} {`,
    ...usings.map((using) => `using ${using};`),
    `public partial class ${name}${typeParameters} : ${bases.join(", ")}`,
    ...parameters.flatMap(([, constraint]) => constraint ?? []),
    "{",
    ...injected.map((member) => `private ${member} { get; set; }`),
    code,
    "} }\n",
  ].join("\n");
}

/** As the generator names its file. */
function outputOf(component: string): string {
  return `${stemOf(component)}_razor.g.cs`;
}

function identifierFor(name: string): string {
  return name.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^(?=\p{N})/u, "_");
}
