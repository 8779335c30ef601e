import fs from "node:fs";
import path from "node:path";
import { FileModel } from "../../src/binding/file-model";
import type { CompilationInputs } from "../../src/symbols";
import { applyEdits, decode } from "../../src/text";
import { hoistGlobalUsings } from "../../transforms/hoist-global-usings";
import type { ProjectModel, TransformOptions } from "../../transforms/transform";
import { compile } from "../support/compilation";

export const FIXTURES = path.resolve("__testfixtures__");
export const PROJECT_FOLDER = path.resolve("/Test");

export type Sources = Record<string, string>;

/** What NAME.json may say. Left out: the step changes the file if there is an output, and gives no reasons. */
export interface FixtureSettings {
  options?: TransformOptions;
  languageVersion?: number;
  /** The project's implicit usings. */
  usings?: string[];
  status?: string;
  /** The codes of the reasons. */
  reasons?: string[];
  /** Each as its kind and name. */
  repairs?: string[];
}

export function settingsOf(stem: string): FixtureSettings {
  return fs.existsSync(`${stem}.json`) ? JSON.parse(fs.readFileSync(`${stem}.json`, "utf8")) : {};
}

export function inputsOf({ languageVersion = 14, usings = [] }: FixtureSettings): Partial<CompilationInputs> {
  return { languageVersion, usings: usings.map((target) => ({ target })) };
}

export function fileOf(text: string, other = "", inputs: Partial<CompilationInputs> = {}): FileModel {
  const compilation = compile({ "Subject.cs": text, "Other.cs": other }, inputs);
  return new FileModel({ path: "Subject.cs", text, compilations: [compilation] });
}

export function loadFixture(stem: string) {
  const settings = settingsOf(stem);
  const { text, encoding } = decode(fs.readFileSync(`${stem}.input.cs`));
  const other = fs.existsSync(`${stem}.other.cs`) ? fs.readFileSync(`${stem}.other.cs`, "utf8") : "";
  return { file: fileOf(text, other, inputsOf(settings)), encoding, settings };
}

export function readFolder(folder: string): Sources {
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

/** A project in memory. The keys of `sources` are file names. */
export function projectOf(sources: Sources, inputs: Partial<CompilationInputs> = {}): ProjectModel {
  const files = Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [path.join(PROJECT_FOLDER, name), text]),
  );
  const compilations = [compile(files, inputs)];
  const isGenerated = (file: string) => file.endsWith(".g.cs");
  return {
    compilations,
    directory: PROJECT_FOLDER,
    open: (file) => new FileModel({ path: file, text: files[file], compilations }),
    isEditable: (file) => !isGenerated(file),
    isGenerated,
    wouldCompile: (file) => !(file in files),
  };
}

/** Hoists, and gives the project's files afterwards. */
export function hoist(sources: Sources, options: TransformOptions = {}, project = projectOf(sources)) {
  const result = hoistGlobalUsings.runOnProject(project, options);
  const after = { ...sources };
  for (const { path: file, isNew, edits } of result.files) {
    after[path.basename(file)] = applyEdits(isNew ? "" : sources[path.basename(file)], edits);
  }
  return { ...result, after, codes: result.reasons.map(({ code }) => code) };
}
