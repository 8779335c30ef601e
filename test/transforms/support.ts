import fs from "node:fs";
import path from "node:path";
import { FileModel } from "../../src/binding/file-model";
import type { CompilationInputs } from "../../src/symbols";
import { decode } from "../../src/text";
import { findTransform } from "../../transforms/registry";
import type { ProposalContext, TransformOptions } from "../../transforms/transform";
import { compile, inputsFor } from "../support/compilation";
import { runOnProject, snapshotOf, textsAfter } from "../support/snapshot";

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

/** A project in memory. The keys of `sources` are file names. `others` are the builds of other projects. */
export function projectOf(sources: Sources, inputs: Partial<CompilationInputs> = {}, others: CompilationInputs[] = []) {
  const files = Object.fromEntries(Object.entries(sources).map(([name, text]) => [inProject(name), text]));
  const own = inputsFor({ sources: Object.keys(files), projectPath: inProject("Test.csproj"), ...inputs });
  return snapshotOf((file) => files[file], [own, ...others]);
}

export function inProject(name: string): string {
  return path.join(PROJECT_FOLDER, name);
}

/** Runs a transform on a project, and gives its files afterwards. */
export function change(
  name: string,
  sources: Sources,
  context: Partial<ProposalContext> = {},
  project = projectOf(sources),
) {
  const result = runOnProject(findTransform(name), project, context);
  const after = { ...sources };
  for (const [file, text] of textsAfter(project, result.changes)) {
    if (text === undefined) delete after[path.basename(file)];
    else after[path.basename(file)] = text;
  }
  return { ...result, after, codes: result.reasons.map(({ code }) => code) };
}
