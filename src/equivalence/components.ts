import path from "node:path";
import type { Compilation } from "../symbols/model";

const componentsByCompilation = new WeakMap<Compilation, ReadonlyMap<string, string>>();

/**
 * The Razor components, by class name, whose class is in no source that was read. Each is known to exist, but which
 * namespace it is in is up to the Razor compiler.
 */
export function unseenComponents(compilation: Compilation): ReadonlyMap<string, string> {
  let components = componentsByCompilation.get(compilation);
  if (components) return components;
  const { inputs } = compilation;
  const named = [inputs, ...inputs.projects.map((project) => project.inputs)].flatMap(({ markupFiles, sources }) => {
    const razorFiles = markupFiles.filter((file) => /\.razor$/i.test(file));
    // A code-behind file declares the same class, and so does generated code that is on disk.
    const partners = new Set(
      razorFiles.length > 0
        ? sources.map((source) => path.basename(source).replace(/_razor\.g\.cs$/, ".razor.cs"))
        : [],
    );
    return razorFiles.filter((file) => !partners.has(`${path.basename(file)}.cs`));
  });
  components = new Map(named.map((file) => [path.basename(file, path.extname(file)), file]));
  componentsByCompilation.set(compilation, components);
  return components;
}
