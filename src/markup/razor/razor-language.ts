import { remember } from "../../collections";
import { problemOf } from "../../symbols/gaps";
import type { CompilationInputs, ProjectedSource, RazorInputs } from "../../symbols/inputs";
import type { Compilation } from "../../symbols/model";
import type { MarkupLanguage, ReadText } from "../language";
import type { Projection } from "../projection";
import { declarationsOf } from "./declarations";
import { parseRazor } from "./parser/parse";
import { projectRazor } from "./project-razor";
import { razorKindOf, type RazorTree } from "./tree";
import { IMPORTS_FILE, RazorUnit } from "./unit";

type RazorFile = RazorInputs["files"][number];

export class RazorLanguage implements MarkupLanguage {
  /** Only these trees are kept, since each serves many files. */
  private readonly importsTrees = new Map<string, RazorTree>();
  private readonly declared = new Map<string, ProjectedSource>();
  private readonly declaredByInputs = new WeakMap<RazorInputs, ProjectedSource[]>();

  constructor(
    private readonly read: ReadText,
    private readonly below?: { readonly razor: RazorLanguage; isChanged(path: string): boolean },
  ) {}

  owns(path: string): boolean {
    return razorKindOf(path) !== undefined;
  }

  declarations({ razor }: CompilationInputs): ProjectedSource[] {
    if (!razor) return [];
    const declared = this.declaredByInputs.get(razor) ?? razor.files.map((file) => this.declare(file, razor));
    this.declaredByInputs.set(razor, declared);
    return declared;
  }

  project(path: string, compilation: Compilation): Projection | undefined {
    const unit = this.unitOf(path, compilation.inputs);
    return unit && projectRazor(unit, compilation);
  }

  filesReading(path: string, { razor }: CompilationInputs): string[] {
    const reads = (file: RazorFile) => [file, ...importsOf(file, razor)].some((each) => each.path === path);
    return (razor?.files ?? []).filter(reads).map((file) => file.path);
  }

  /** Undefined if the build does not compile the file. */
  unitOf(path: string, { razor }: CompilationInputs): RazorUnit | undefined {
    const file = razor && indexOf(razor).byPath.get(path);
    return file && this.unitFor(file, razor);
  }

  private declare(file: RazorFile, razor: RazorInputs): ProjectedSource {
    const files = [file, ...importsOf(file, razor)];
    const { below } = this;
    if (below && !files.some(({ path }) => below.isChanged(path))) return below.razor.declare(file, razor);
    // The builds of a project mostly agree on all this.
    const key = JSON.stringify([files, razor.rootNamespace]);
    return remember(this.declared, key, () => declarationsOf(this.unitFor(file, razor)));
  }

  private unitFor(file: RazorFile, razor: RazorInputs): RazorUnit {
    const imports = importsOf(file, razor).map(({ path, pathInProject }) => ({
      pathInProject,
      tree: remember(this.importsTrees, path, () => this.parse(path)),
    }));
    return new RazorUnit(
      { tree: this.parse(file.path), pathInProject: file.pathInProject },
      imports,
      razor.rootNamespace,
    );
  }

  private parse(path: string): RazorTree {
    const kind = razorKindOf(path) ?? "component";
    try {
      return parseRazor({ path, text: this.read(path) }, kind);
    } catch (error) {
      return { ...parseRazor({ path, text: "" }, kind), error: { offset: 0, message: problemOf(error).cause } };
    }
  }
}

/** From the project's root down. */
function importsOf(file: RazorFile, razor: RazorInputs | undefined): RazorFile[] {
  const name = IMPORTS_FILE[razorKindOf(file.path) ?? "component"];
  const folders = file.pathInProject.split("/");
  return folders.flatMap((_, depth) => {
    const found = razor && indexOf(razor).byPlace.get([...folders.slice(0, depth), name].join("/").toLowerCase());
    return found && found !== file ? [found] : [];
  });
}

const indexes = new WeakMap<RazorInputs, Record<"byPath" | "byPlace", ReadonlyMap<string, RazorFile>>>();

function indexOf(razor: RazorInputs) {
  let index = indexes.get(razor);
  if (!index) {
    const by = (keyOf: (file: RazorFile) => string) => new Map(razor.files.map((file) => [keyOf(file), file]));
    index = { byPath: by(({ path }) => path), byPlace: by(({ pathInProject }) => pathInProject.toLowerCase()) };
    indexes.set(razor, index);
  }
  return index;
}
