/** Among the symbols of a hypothetical build, it says that the referenced projects get the added ones too. */
export const IN_EVERY_PROJECT = "*";

/** What the compiler is given for one project in one target framework and configuration. Paths are absolute. */
export interface CompilationInputs {
  /** Unique within a workspace, and the same in every run and thread. */
  readonly id: string;
  /** Absent for loose files. */
  readonly projectPath: string | undefined;
  readonly assemblyName: string;
  readonly framework: string;
  readonly configuration: string;
  readonly defines: readonly string[];
  /** 7.3, 10, 14 and so on. */
  readonly languageVersion: number;
  /** Unity's editor compiles it, so there is no project file to change. */
  readonly isUnityAssembly?: boolean;
  readonly sources: readonly string[];
  /** Razor and XAML files: their generated code sees the global usings too. */
  readonly markupFiles: readonly string[];
  /** Absent unless the build compiles Razor files. */
  readonly razor?: RazorInputs;
  /** Whether a generator, Razor or XAML may add to its partial types. Absent counts as true. */
  readonly mayGenerateCode?: boolean;
  /** A generator makes the class of top-level statements public, unless the sources declare a part of it. */
  readonly hasPublicProgram?: boolean;
  /** Types that the build will generate from other files, in namespaces that are not known. */
  readonly unseenTypes?: readonly { readonly name: string; readonly path: string }[];
  /** Implicit usings and `<Using>` items. */
  readonly usings: readonly ProjectUsing[];
  readonly assemblies: readonly AssemblyReference[];
  /** Frameworks to take from the index shipped in the package, such as `Microsoft.NETCore.App`. */
  readonly shippedFrameworks: readonly string[];
  /** Every project that the compiler sees, transitive ones included. */
  readonly projects: readonly ProjectReference[];
  /** From the project file. The attributes in the sources add to these. */
  readonly internalsVisibleTo: readonly string[];
  /** Those of referenced projects are included, where they can hide something from this one. */
  readonly gaps: readonly Gap[];
  /** Sentences for the report, such as that a newer reference pack stood in for a missing one. */
  readonly assumptions: readonly string[];
}

export interface RazorInputs {
  readonly rootNamespace: string;
  /** The files that the Razor compiler gets, each with its path within the project, such as `Pages/Home.razor`. */
  readonly files: readonly { readonly path: string; readonly pathInProject: string }[];
}

/** The declarations that the build makes of a markup file, as C#. Each stands on the line that it has in the markup. */
export interface ProjectedSource {
  readonly path: string;
  readonly text: string;
  /** Why the file may declare more than that. */
  readonly problem?: { readonly cause: string; readonly line?: number; readonly within?: Gap["within"] };
}

export interface ProjectUsing {
  /** As it would stand in C#, without `global::`. */
  readonly target: string;
  readonly alias?: string;
  readonly isStatic?: boolean;
}

export interface AssemblyReference {
  readonly path: string;
  /** Extern aliases. Empty means `global` alone. */
  readonly aliases: readonly string[];
}

export interface ProjectReference {
  readonly inputs: CompilationInputs;
  readonly aliases: readonly string[];
}

/** A fact about a compilation that could not be found out. */
export interface Gap {
  /** What may be missing or wrong. */
  readonly affects: "declarations" | "usings" | "defines" | "language-version";
  readonly code: "not-restored" | "missing-reference" | "unevaluated" | "unreadable";
  readonly message: string;
  /** How to supply the fact. */
  readonly help: string;
  /** The project file or import responsible. */
  readonly path: string;
  readonly line?: number;
  /** Set where other code acts on what is missing. `msbuild-answer`: something that `--msbuild` would find out. */
  readonly missing?:
    | { readonly kind: "assembly" | "source"; readonly name: string }
    | { readonly kind: "newer-restore" | "msbuild-answer" };
  /** Namespaces or types, in full, that hold all the missing declarations. Absent if they may be anywhere. */
  readonly within?: readonly string[];
}
