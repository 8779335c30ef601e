import { standaloneInputs } from "../../src/standalone-inputs";
import { SymbolIndex, type Compilation, type CompilationInputs } from "../../src/symbols";

/**
 * A compilation of sources in memory, on the shipped framework index. The keys of `files` are the paths as they stand.
 * All of them are its sources unless `sources` is given, so the others can be those of `projects` made by `inputsFor`.
 */
export function compile(files: Record<string, string>, overrides: Partial<CompilationInputs> = {}): Compilation {
  return indexOf(files).compilation(inputsFor({ sources: Object.keys(files), ...overrides }));
}

export function indexOf(files: Record<string, string>): SymbolIndex {
  return new SymbolIndex({ readSource: (path) => files[path] });
}

export function inputsFor(overrides: Partial<CompilationInputs> = {}): CompilationInputs {
  const { assemblyName = "Test", framework = "net10.0", configuration = "Debug" } = overrides;
  return {
    ...standaloneInputs(assemblyName, []),
    id: `${assemblyName}|${framework}|${configuration}`,
    projectPath: `/${assemblyName}/${assemblyName}.csproj`,
    ...overrides,
  };
}
