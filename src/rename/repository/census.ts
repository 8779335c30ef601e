import { dirname, sep } from "node:path";
import { FileModel } from "../../binding/file-model";
import { joinNames } from "../../binding/meaning";
import { append, distinct } from "../../collections";
import { isXamlName, XamlFile } from "../../markup/xaml/xaml-file";
import type { Snapshot } from "../../proof/snapshot";
import { declarationsIn, type Declarations, type NamespaceDeclaration, type TypeDeclaration } from "../declarations";
import { partsOf, writeDotted } from "../dotted-names";
import { fullNameOf } from "../rename-map";

/** A source that cannot be read, or a project that cannot be loaded. */
export interface Unreadable {
  readonly path: string;
  readonly message: string;
  readonly offset?: number;
}

/** Every declaration of a repository, in any build, and the files that hold them. */
export class Census implements Declarations {
  readonly types: TypeDeclaration[] = [];
  readonly namespaces: NamespaceDeclaration[] = [];
  /** The C# projects that can be loaded, and the assemblies of a Unity project. */
  readonly projects: string[] = [];
  /** The sources that are the repository's own. Those that a build or a package brings are not. */
  readonly sources: string[] = [];
  readonly unreadable: Unreadable[] = [];
  readonly files: ReadonlySet<string>;
  private readonly projectsBySource = new Map<string, string[]>();
  private readonly projectsByXaml = new Map<string, string[]>();
  private readonly projectsByMarkup = new Map<string, string[]>();

  constructor(readonly snapshot: Snapshot) {
    this.files = new Set(snapshot.files());
    for (const project of snapshot.projects()) {
      this.reading(project, () => {
        for (const source of snapshot.sourcesOf(project)) append(this.projectsBySource, source, project);
        this.addRazorFiles(project);
        const markup = snapshot.workspace.compilationsOf(project).flatMap(({ markupFiles }) => markupFiles);
        for (const path of distinct(markup.filter(isXamlName))) append(this.projectsByXaml, path, project);
        this.projects.push(project);
      });
    }
    const loose = [...this.files].filter(
      (path) => /\.cs$/i.test(path) && !this.projectsBySource.has(path) && this.runsAlone(path),
    );
    for (const path of [...this.projectsBySource.keys(), ...loose]) this.reading(path, () => this.add(path));
    this.addXamlClasses();
  }

  projectsOf(source: string): readonly string[] {
    return this.projectsBySource.get(source) ?? this.projectsByMarkup.get(source) ?? [];
  }

  /** The projects that compile a file, or else the C# project in whose folder it lies. */
  projectsAround(path: string): readonly string[] {
    const compiling = [...this.projectsOf(path), ...(this.projectsByXaml.get(path) ?? [])];
    if (compiling.length > 0) return compiling;
    const above = this.snapshot.projects().filter((project) => path.startsWith(dirname(project) + sep));
    const depth = Math.max(...above.map((project) => dirname(project).length));
    return above.filter((project) => dirname(project).length === depth && this.projects.includes(project));
  }

  get razorFiles(): string[] {
    return [...this.projectsByMarkup.keys()].filter((path) => this.files.has(path));
  }

  /** Undefined if it cannot be evaluated, or the project has no project file. */
  rootNamespaceOf(project: string): string | undefined {
    return /\.csproj$/i.test(project) ? this.snapshot.workspace.propertyOf(project, "RootNamespace") : undefined;
  }

  ownTypes(): TypeDeclaration[] {
    return this.types.filter(({ declaredIn }) => this.files.has(declaredIn));
  }

  /** Those that hold something. */
  ownNamespaces(): string[] {
    return distinct(
      this.namespaces.filter(({ declaredIn }) => this.files.has(declaredIn)).map(({ namespace }) => namespace),
    );
  }

  filesBeside(project: string): string[] {
    const folder = dirname(project) + sep;
    return [...this.files].filter((path) => path.startsWith(folder));
  }

  private addRazorFiles(project: string): void {
    const { snapshot } = this;
    for (const compilation of snapshot.compilationsOf(project)) {
      const { inputs } = compilation;
      if (inputs.razor?.files.every(({ path }) => this.projectsOf(path).includes(project)) !== false) continue;
      for (const { path, text } of snapshot.markup.razor.declarations(inputs)) {
        if (this.projectsOf(path).includes(project)) continue;
        append(this.projectsByMarkup, path, project);
        // The offsets of the generated class say nothing about the file.
        const { types, namespaces } = declarationsIn(new FileModel({ path, text, compilations: [compilation] }));
        this.types.push(...types.map((type) => ({ ...type, start: 0, offset: 0 })));
        this.namespaces.push(...namespaces.map((namespace) => ({ ...namespace, offset: 0 })));
      }
    }
  }

  /** Most have a code-behind, which stands for them already. */
  private addXamlClasses(): void {
    const known = new Set(this.projectsByXaml.size > 0 ? this.types.map((type) => fullNameOf(type)) : []);
    for (const [path, projects] of this.projectsByXaml) {
      const file = this.snapshot.markup.xaml.open(path);
      if (!(file instanceof XamlFile) || !file.className) continue;
      const { namespace, name, attribute } = file.className;
      if (known.has(joinNames(namespace, name))) continue;
      const type = `partial class @${name} { }`;
      const text = namespace ? `namespace ${writeDotted(partsOf(namespace))} { ${type} }` : type;
      const compilations = this.snapshot.compilationsOf(projects[0]);
      const { types, namespaces } = declarationsIn(new FileModel({ path, text, compilations }));
      const offset = attribute.start;
      this.types.push(...types.map((one) => ({ ...one, start: offset, offset })));
      this.namespaces.push(...namespaces.map((one) => ({ ...one, offset })));
      this.projectsBySource.set(path, projects);
    }
  }

  private add(path: string): void {
    const file = this.snapshot.file(path, this.projectsOf(path)[0]);
    const { types, namespaces } = declarationsIn(file);
    for (const type of types) this.types.push(type);
    for (const namespace of namespaces) this.namespaces.push(namespace);
    if (!this.files.has(path)) return;
    const error = file.syntaxError();
    if (error) this.unreadable.push({ path, message: `it has a syntax error: ${error.message}`, offset: error.offset });
    else this.sources.push(path);
  }

  /** Beside projects, a file that none compiles is a sample or a leftover, unless it is a program that names one. */
  private runsAlone(path: string): boolean {
    if (this.snapshot.projects().length === 0) return true;
    return Buffer.from(this.snapshot.readBytes(path) ?? []).includes("#:project");
  }

  private reading(path: string, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof Error) || !["InputError", "WorkspaceError"].includes(error.name)) throw error;
      this.unreadable.push({ path, message: error.message });
    }
  }
}
