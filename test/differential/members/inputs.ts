import fs from "node:fs";
import path from "node:path";
import type { CompilationInputs } from "../../../src/symbols";
import type { OracleProject } from "../../oracle/oracle";
import { inputsFor } from "../../support/compilation";

const LATEST_VERSION = 14;

/** What the compiler was told, in our terms, so that a difference cannot come from reading the project files. */
export function inputsFromArguments(projects: readonly OracleProject[]): Map<string, CompilationInputs> {
  const producers = new Map(projects.flatMap((project) => project.outputs.map((output) => [output, project])));
  const inputsById = new Map<string, CompilationInputs>();
  const inputsOf = (project: OracleProject): CompilationInputs => {
    const known = inputsById.get(project.id);
    if (known) return known;
    const resolve = (file: string) => path.resolve(project.directory, file.replaceAll('"', ""));
    const values = (flag: string) =>
      project.arguments.flatMap((argument) => new RegExp(`^[/-](?:${flag}):(.*)`).exec(argument)?.[1] ?? []);
    const references = values("r|reference").map((value) => {
      const [, alias, file] = /^(?:(\w+)=)?(.*)/.exec(value) ?? [];
      return { path: resolve(file), aliases: alias ? [alias] : [] };
    });
    const inputs = inputsFor({
      id: project.id,
      projectPath: project.id,
      assemblyName: path.parse(resolve(values("out")[0])).name,
      defines: values("define").flatMap((list) => list.split(";")),
      languageVersion: Number(values("langversion")[0]) || LATEST_VERSION,
      sources: project.arguments.filter((argument) => /^(?![/-]\w+:).*\.cs"?$/.test(argument)).map(resolve),
      mayGenerateCode: values("analyzer").map(resolve).some(mayBeForeignGenerator),
      shippedFrameworks: [],
      assemblies: references.filter((reference) => !producers.has(reference.path)),
      projects: references.flatMap(({ path: file, aliases }) => {
        const producer = producers.get(file);
        return producer ? [{ inputs: inputsOf(producer), aliases }] : [];
      }),
    });
    inputsById.set(project.id, inputs);
    return inputs;
  };
  projects.forEach(inputsOf);
  return inputsById;
}

/** The generators that come with the SDK and the framework only complete what the sources declare. */
function mayBeForeignGenerator(analyzer: string): boolean {
  if (/[\\/](Sdks|Microsoft\.\w+\.App\.Ref)[\\/]/i.test(analyzer)) return false;
  return !fs.existsSync(analyzer) || fs.readFileSync(analyzer).includes("GeneratorAttribute\0");
}
