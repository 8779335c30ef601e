import { Markup } from "../../../src/markup/markup";
import { razorKindOf } from "../../../src/markup/razor/tree";
import { SymbolIndex, type CompilationInputs } from "../../../src/symbols";
import { inputsFor } from "../../support/compilation";
import { snapshotOf } from "../../support/snapshot";

/** Relative to the repository. A project that builds with the Web SDK, under the root namespace `App`. */
export const SAMPLES = "test/markup/razor/samples";

/** A web project in memory, at /App. The keys of `files` are relative to that. */
export function razorProject(
  files: Record<string, string>,
  rootNamespace = "App",
  overrides: Partial<CompilationInputs> = {},
) {
  const read = (path: string) => files[path.slice("/App/".length)];
  const razorFiles = Object.keys(files)
    .filter(razorKindOf)
    .map((pathInProject) => ({ path: `/App/${pathInProject}`, pathInProject }));
  const inputs = inputsFor({
    assemblyName: "App",
    sources: Object.keys(files).flatMap((name) => (name.endsWith(".cs") ? `/App/${name}` : [])),
    markupFiles: razorFiles.map(({ path }) => path),
    razor: { rootNamespace, files: razorFiles },
    shippedFrameworks: ["Microsoft.NETCore.App", "Microsoft.AspNetCore.App"],
    ...overrides,
  });
  const markup = new Markup(read);
  const index = new SymbolIndex({ readSource: read, projectedSources: markup.projectedSources });
  const compilation = index.compilation(inputs);
  const snapshot = snapshotOf(read, [inputs], index);
  return { markup, compilation, snapshot, open: (name: string) => markup.open(`/App/${name}`, [compilation])[0] };
}
