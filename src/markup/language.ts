import type { CompilationInputs, ProjectedSource } from "../symbols/inputs";
import type { Compilation } from "../symbols/model";
import type { Projection } from "./projection";

/** A file's decoded text. Throws an InputError or a system error if it cannot be had. */
export type ReadText = (path: string) => string;

/** One kind of markup, in one state of the repository. Bad input ends in a gap, and nothing here throws for it. */
export interface MarkupLanguage {
  /** By the file's name. */
  owns(path: string): boolean;
  /**
   * What its files declare in a build. The build's compilation is made of this, so only `referenced` is to be had: the
   * same without any file of its own.
   */
  declarations(inputs: CompilationInputs, referenced: () => Compilation): ProjectedSource[];
  /** Undefined if the build makes no code of the file. */
  project(path: string, compilation: Compilation): Projection | undefined;
  /** The files whose projections hold some of this one's text, itself included. */
  filesReading(path: string, inputs: CompilationInputs): string[];
}
