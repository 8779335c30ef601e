import { FileModel } from "../binding/file-model";
import { typeKey } from "../binding/meaning";
import { remember } from "../collections";
import type { CompilationInputs, ProjectedSource } from "../symbols/inputs";
import type { Compilation } from "../symbols/model";
import type { MarkupLanguage, ReadText } from "./language";
import type { Projection } from "./projection";
import { RazorLanguage } from "./razor/razor-language";
import { razorKindOf } from "./razor/tree";
import { isWebFormsName, WebFormsLanguage } from "./web-forms";
import { isXamlName } from "./xaml/xaml-file";
import { XamlLanguage } from "./xaml/xaml-language";

/** A markup file in the builds that make the same of it. The model has the file's path and the projection's text. */
export interface ProjectedFile {
  readonly projection: Projection;
  readonly model: FileModel;
}

/** Razor, XAML or Web Forms, by the file's name. */
export function isMarkupName(path: string): boolean {
  return razorKindOf(path) !== undefined || isXamlName(path) || isWebFormsName(path);
}

/** The markup files of one state of the repository, in all languages. Nothing is read until it is asked for. */
export class Markup {
  readonly razor: RazorLanguage;
  readonly xaml: XamlLanguage;
  private readonly languages: readonly MarkupLanguage[];

  /** With `below`, this is that state with some files changed, and takes over what was read from the others. */
  constructor(
    readonly read: ReadText,
    below?: { readonly markup: Markup; isChanged(path: string): boolean },
  ) {
    this.razor = new RazorLanguage(read, below && { razor: below.markup.razor, isChanged: below.isChanged });
    this.xaml = new XamlLanguage(read);
    this.languages = [this.razor, this.xaml, new WebFormsLanguage(read)];
  }

  /** For the index. */
  readonly projectedSources = (inputs: CompilationInputs, referenced: () => Compilation): ProjectedSource[] =>
    this.languages.flatMap((language) => language.declarations(inputs, referenced));

  owns(path: string): boolean {
    return this.languageOf(path) !== undefined;
  }

  /** Mostly one; none if no build makes code of the file. */
  open(path: string, compilations: readonly Compilation[]): ProjectedFile[] {
    const byDeclarations = new Map<string, Projection | undefined>();
    const groups = new Map<string, { projection: Projection; compilations: Compilation[] }>();
    for (const compilation of compilations) {
      const project = () => this.languageOf(path)?.project(path, compilation);
      const projection = remember(byDeclarations, compilation.declarationsKey(), project);
      if (!projection) continue;
      const key = [projection.text, ...projection.references.map(({ targets }) => targets.map(typeKey))].join("\n");
      remember(groups, key, () => ({ projection, compilations: [] })).compilations.push(compilation);
    }
    return Array.from(groups.values(), ({ projection, compilations }) => ({
      projection,
      model: new FileModel({ path, text: projection.text, compilations }),
    }));
  }

  /** The files whose projections hold some of this one's text: itself, and those below an imports file. */
  filesReading(path: string, inputs: CompilationInputs): string[] {
    return this.languageOf(path)?.filesReading(path, inputs) ?? [];
  }

  private languageOf(path: string): MarkupLanguage | undefined {
    return this.languages.find((language) => language.owns(path));
  }
}
