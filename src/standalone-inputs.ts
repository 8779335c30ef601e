import type { CompilationInputs } from "./symbols";

/** A build of some sources with no project around them: the newest C#, on the shipped index of .NET. */
export function standaloneInputs(assemblyName: string, sources: readonly string[]): CompilationInputs {
  return {
    id: assemblyName,
    projectPath: undefined,
    assemblyName,
    framework: "net10.0",
    configuration: "Debug",
    defines: [],
    languageVersion: 14,
    sources,
    markupFiles: [],
    usings: [],
    assemblies: [],
    shippedFrameworks: ["Microsoft.NETCore.App"],
    projects: [],
    internalsVisibleTo: [],
    gaps: [],
    assumptions: [],
  };
}
