import path from "node:path";
import type { CompilationInputs } from "../symbols/inputs";
import type { Compilation } from "../symbols/model";

const typesByCompilation = new WeakMap<Compilation, ReadonlyMap<string, string>>();

/** The file behind each type that is known to be generated, by the type's name. Its namespace is up to the generator. */
export function unseenTypes(compilation: Compilation): ReadonlyMap<string, string> {
  let types = typesByCompilation.get(compilation);
  if (types) return types;
  const projects = [compilation.inputs, ...compilation.inputs.projects.map((project) => project.inputs)];
  const all = projects.flatMap((inputs) => [...(inputs.unseenTypes ?? []), ...razorComponents(inputs)]);
  types = new Map(all.map((type) => [type.name, type.path]));
  typesByCompilation.set(compilation, types);
  return types;
}

/** A code-behind file declares the same class, and so does generated code that is on disk. */
function razorComponents({ markupFiles, sources }: CompilationInputs): { name: string; path: string }[] {
  const razorFiles = markupFiles.filter((file) => /\.razor$/i.test(file));
  if (razorFiles.length === 0) return [];
  const partners = new Set(sources.map((source) => path.basename(source).replace(/_razor\.g\.cs$/, ".razor.cs")));
  return razorFiles
    .filter((file) => !partners.has(`${path.basename(file)}.cs`))
    .map((file) => ({ name: path.basename(file, path.extname(file)), path: file }));
}
