import type { Compilation } from "../symbols/model";

const typesByCompilation = new WeakMap<Compilation, ReadonlyMap<string, string>>();

/** The file behind each type that is known to be generated, by the type's name. Its namespace is up to the generator. */
export function unseenTypes(compilation: Compilation): ReadonlyMap<string, string> {
  let types = typesByCompilation.get(compilation);
  if (types) return types;
  const projects = [compilation.inputs, ...compilation.inputs.projects.map((project) => project.inputs)];
  const all = projects.flatMap((inputs) => inputs.unseenTypes ?? []);
  types = new Map(all.map((type) => [type.name, type.path]));
  typesByCompilation.set(compilation, types);
  return types;
}
