import path from "node:path";
import type { Meaning } from "../../../../src/binding/meaning";
import { isHead } from "../../../../src/binding/positions";
import { distinctBy } from "../../../../src/collections";
import type { Markup, ProjectedFile } from "../../../../src/markup/markup";
import { isUsableAs } from "../../../../src/markup/razor/properties";
import { TAG_HELPER } from "../../../../src/markup/razor/tag-helpers";
import { buildRoslynProgram, startRoslynProcess } from "../../../../src/run/compile/roslyn-process";
import { filesIn, findSdk } from "../../../../src/run/compile/sdk";
import type { Compilation, CompilationInputs, TypeSymbol } from "../../../../src/symbols";
import { declarationSitesOf } from "../../../../src/symbols/source-headers";
import { NodeKind } from "../../../../src/syntax";
import { LineMap } from "../../../../src/text";

interface Name {
  path: string;
  line: number;
  column: number;
  text: string;
  meaning: string | null;
}

interface Generated {
  path: string;
  namespace: string;
  class: string;
  usings: string[];
  tags: string[];
  names: Name[];
  errors: string[];
}

export interface FileResult {
  path: string;
  /** `rejected` is a file that the generator finds an error in. */
  status: "same" | "different" | "gap" | "rejected";
  notes: string[];
  nameCount: number;
  tagCount: number;
}

/** Compares projections with the output of the SDK's Razor generator, which gets the same sources and references. */
export async function startRazorOracle() {
  const sdk = await findSdk(process.cwd());
  const program = path.resolve(".cache/razor-oracle/RazorOracle.dll");
  await buildRoslynProgram(sdk, filesIn(path.resolve("test/markup/razor/generator"), ".cs"), program);
  const roslyn = startRoslynProcess(sdk, program);
  const outputs = new Map<string, Generated[]>();
  const generate = async (inputs: CompilationInputs): Promise<Generated[]> => {
    if (outputs.has(inputs.id)) return outputs.get(inputs.id)!;
    for (const project of inputs.projects) await generate(project.inputs);
    const generated = await roslyn.ask<Generated[]>({
      ...inputs,
      // Of two versions of an assembly, the index takes the newer, which is listed last.
      assemblies: distinctBy(inputs.assemblies.map((each) => each.path).reverse(), (file) => path.basename(file)),
      projects: inputs.projects.map((each) => each.inputs.id),
      globalUsings: inputs.usings
        .map(
          ({ target, alias, isStatic }) =>
            `global using ${isStatic ? "static " : ""}${alias ? `${alias} = ` : ""}${target};`,
        )
        .join("\n"),
      rootNamespace: inputs.razor?.rootNamespace ?? "",
      files: inputs.razor?.files ?? [],
    });
    outputs.set(inputs.id, generated);
    return generated;
  };
  return {
    close: roslyn.close,
    async compare(compilation: Compilation, markup: Markup): Promise<FileResult[]> {
      const generated = new Map((await generate(compilation.inputs)).map((file) => [file.path, file]));
      return (compilation.inputs.razor?.files ?? []).map((file) =>
        compareFile(markup.open(file.path, [compilation])[0], generated.get(file.path), markup),
      );
    },
  };
}

function compareFile(file: ProjectedFile, expected: Generated | undefined, markup: Markup): FileResult {
  const { projection, model } = file;
  const result = (status: FileResult["status"], notes: string[]) => ({
    path: projection.path,
    status,
    notes,
    nameCount: expected?.names.length ?? 0,
    tagCount: expected?.tags.length ?? 0,
  });
  if (!expected || expected.errors.length > 0) return result("rejected", expected?.errors.slice(0, 1) ?? ["no output"]);
  const error = model.syntaxError();
  if (projection.gaps.length > 0)
    return result(
      "gap",
      projection.gaps.map((gap) => `${gap.line}: ${gap.message}`),
    );
  if (error) return result("gap", [`${error.message}: ${model.text.slice(error.offset - 60, error.offset + 40)}`]);

  const [{ tree, binder }] = model.views();
  const [type] = declarationSitesOf(tree).types;
  const usings = tree
    .childrenOfKind(type.scope.node, NodeKind.UsingDirective)
    .map((node) => tree.nodeText(node).replace(/\s/g, ""));
  const isViewComponent = (target: TypeSymbol) =>
    projection.path.endsWith(".cshtml") && !isUsableAs(target, TAG_HELPER, model.compilations[0]);
  const tags = projection.references
    .filter(({ kind }) => kind === "tag" || kind === "tag helper")
    .flatMap(({ targets }) =>
      targets.map((target) => (isViewComponent(target) ? VIEW_COMPONENT : target.metadataName)),
    );
  const expectedTags = expected.tags.map((tag) =>
    /__Generated__\w+ViewComponentTagHelper/.test(tag) ? VIEW_COMPONENT : tag,
  );
  const notes = [
    ...difference("class", [[expected.namespace, expected.class].filter(Boolean).join(".")], [type.metadataName]),
    ...difference("using", expected.usings, usings),
    ...difference("tag", expectedTags, tags),
  ];

  const lineMaps = new Map<string, LineMap>();
  const positionOf = (path: string, offset: number) => {
    if (!lineMaps.has(path)) lineMaps.set(path, new LineMap(markup.read(path)));
    return lineMaps.get(path)!.position(offset);
  };
  // The generator's columns are not exact everywhere, so names are told apart by line and text.
  const keyOf = ({ path, line, text }: Omit<Name, "meaning" | "column">) =>
    `${path === projection.path ? "" : path}:${line}: ${text}`;
  const found = new Map<string, Set<string | null>>();
  for (let node = 0; node <= tree.root; node++) {
    if (tree.kind(node) !== NodeKind.IdentifierName && tree.kind(node) !== NodeKind.GenericName) continue;
    const token = tree.token(node);
    const span = projection.toMarkup(tree.tokenStart(token), tree.tokenEnd(token));
    if (!span || tree.kind(tree.parent(node)) === NodeKind.Namespace) continue;
    const key = keyOf({ path: span.path, line: positionOf(span.path, span.start).line, text: tree.tokenText(token) });
    found.set(key, (found.get(key) ?? new Set()).add(isHead(tree, node) ? describe(binder.meaningOf(node)) : null));
  }
  const lines = markup.read(projection.path).split(/\r\n|[\r\n]/);
  for (const name of expected.names) {
    const meanings = found.get(keyOf(name));
    const isInSource = name.path !== projection.path || lines[name.line - 1]?.includes(name.text);
    if (!meanings) {
      if (isInSource) notes.push(`name missing ${keyOf(name)}`);
    } else if (name.meaning && !meanings.has(name.meaning) && !meanings.has(null)) {
      notes.push(`name ${keyOf(name)} is ${name.meaning}, not ${[...meanings].join(" or ")}`);
    }
  }
  return result(notes.length > 0 ? "different" : "same", notes);
}

function difference(what: string, expected: readonly string[], actual: readonly string[]): string[] {
  const extra = [...actual];
  const missing = expected.filter((each) => !extra.includes(each) || !extra.splice(extra.indexOf(each), 1));
  return [...missing.map((each) => `${what} missing: ${each}`), ...extra.map((each) => `${what} extra: ${each}`)];
}

/** Null where the compiler gives a type that is not written, as for `var`. */
function describe(meaning: Meaning): string | null {
  if (meaning.kind === "namespace") return meaning.fullName;
  if (meaning.kind === "type") return meaning.mayBeValue ? null : meaning.symbol.metadataName;
  if (meaning.kind === "keyword" || meaning.kind === "composite-type") return null;
  return meaning.kind === "unresolved" || meaning.kind === "ambiguous" ? meaning.kind : "value";
}

const VIEW_COMPONENT = "a view component";
