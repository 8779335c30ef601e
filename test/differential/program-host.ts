import fs from "node:fs";
import path from "node:path";
import type { Snapshot } from "../../src/proof/snapshot";
import type { CompilationInputs } from "../../src/symbols/inputs";
import { SymbolIndex } from "../../src/symbols/symbol-index";
import { snapshotOf } from "../support/snapshot";
import { LIBRARY } from "./generator/draft";
import type { Program } from "./generator/program";

const PROGRAMS_PER_INDEX = 200;
const LIBRARY_ALIASES = ["global", "L"];

/** Gives the product's models of generated programs. They share an index, so that the framework is read rarely. */
export class ProgramHost {
  private readonly texts = new Map<string, string>();
  private index!: SymbolIndex;
  private opened = 0;

  constructor(
    private readonly assemblies: string[],
    private readonly scratch: string,
  ) {}

  /** The library is a referenced project, unless its assembly is given. In one program of three, a real build defines X. */
  open({ seed, files }: Program, root: string, libraryAssembly?: Uint8Array): Snapshot {
    if (this.opened++ % PROGRAMS_PER_INDEX === 0) {
      this.texts.clear();
      this.index = new SymbolIndex({ readSource: (file) => this.texts.get(file) });
    }
    for (const [file, text] of Object.entries(files)) this.texts.set(path.join(root, file), text);
    const inputsOf = (name: string, defines: string[]): CompilationInputs => ({
      id: `${seed} ${name} ${defines}`,
      projectPath: path.join(root, name, `${name}.csproj`),
      assemblyName: name,
      framework: "net10.0",
      configuration: defines.length > 0 ? "X" : "Debug",
      defines,
      languageVersion: 14,
      // With no generator about, a partial type is known in full, and the check dares more.
      mayGenerateCode: seed % 4 < 2,
      sources: Object.keys(files)
        .filter((file) => file.startsWith(`${name}/`))
        .map((file) => path.join(root, file)),
      assemblies: this.assemblies.map((file) => ({ path: file, aliases: [] })),
      ...{
        markupFiles: [],
        usings: [],
        shippedFrameworks: [],
        projects: [],
        internalsVisibleTo: [],
        gaps: [],
        assumptions: [],
      },
    });
    const withLibrary = (inputs: CompilationInputs): CompilationInputs => {
      if (!(LIBRARY in files)) return inputs;
      if (!libraryAssembly)
        return { ...inputs, projects: [{ inputs: inputsOf("Library", []), aliases: LIBRARY_ALIASES }] };
      const dll = path.join(this.scratch, `${seed}.dll`);
      fs.writeFileSync(dll, libraryAssembly);
      return { ...inputs, assemblies: [...inputs.assemblies, { path: dll, aliases: LIBRARY_ALIASES }] };
    };
    const builds = (seed % 3 === 0 ? [[], ["X"]] : [[]]).map((defines) => withLibrary(inputsOf("App", defines)));
    const libraries = builds[0].projects.map(({ inputs }) => inputs);
    return snapshotOf((file) => this.texts.get(file), [...builds, ...libraries], this.index);
  }
}
