import fs from "node:fs";
import path from "node:path";
import { AssemblyReader, readMetadataBytes } from "../../src/metadata";
import type { CompilationInputs } from "../../src/symbols/inputs";
import { remember } from "../../src/collections";
import { DERIVED_FROM_PROJECT } from "../../src/workspace/projects/sources";

/** What one of the two has and the other lacks, a line for each. */
export function differences(ours: CompilationInputs, theirs: CompilationInputs): string[] {
  const [left, right] = [ours, theirs].map((inputs) => new Set(factsOf(inputs)));
  const isModelled = (file: string) =>
    DERIVED_FROM_PROJECT.test(file) ||
    (ours.hasPublicProgram && path.basename(file).startsWith("PublicTopLevelProgram."));
  const isUnaware =
    theirs.sources.some((file) => isGeneratorOutput(file) && !isModelled(file)) && !ours.mayGenerateCode;
  return [
    ...(isUnaware ? ["only MSBuild: a source generator"] : []),
    ...[...left].filter((fact) => !right.has(fact)).map((fact) => `only static: ${fact}`),
    ...[...right].filter((fact) => !left.has(fact)).map((fact) => `only MSBuild: ${fact}`),
  ];
}

/**
 * Leaves out what gives no name a meaning: the SDK's attribute files, and assemblies that only forward types. Of source
 * generators the static loader can know only that they are there.
 */
function factsOf(inputs: CompilationInputs): string[] {
  const isAttributeFile = (file: string) =>
    /[\\/]obj[\\/]/.test(file) && (DERIVED_FROM_PROJECT.test(file) || isCodeFragment(file));
  return [
    `assembly name ${inputs.assemblyName}`,
    `language ${inputs.languageVersion}`,
    ...inputs.sources
      .filter((file) => !isAttributeFile(file) && !isGeneratorOutput(file))
      .map((file) => `source ${identityOf(file)}`),
    ...inputs.defines.map((symbol) => `symbol ${symbol}`),
    ...inputs.usings.map((using) => `using ${JSON.stringify(using)}`),
    ...inputs.assemblies.filter((one) => declaresTypes(one.path)).map((one) => `reference ${one.path} ${one.aliases}`),
    ...inputs.shippedFrameworks.map((name) => `shipped index ${name}`),
    ...inputs.projects.map((one) => `project ${one.inputs.id} ${one.aliases}`),
  ];
}

function isGeneratorOutput(file: string): boolean {
  return /[\\/]obj[\\/].*([\\/]generated[\\/]|\.g(\.i)?\.cs$)|_razor\.g\.cs$/.test(file);
}

function isCodeFragment(file: string): boolean {
  return fs.readFileSync(file, "utf8").includes("MSBuild WriteCodeFragment class");
}

/** Each loader fills in a package's template, and declares the Razor SDK's attributes, in a place of its own. */
function identityOf(file: string): string {
  if (/[\\/](obj|sharpshift-\w+)[\\/].*[\\/](Embedded|ValidatableType)Attribute\.cs$/.test(file))
    return path.basename(file);
  if (!/[\\/](NuGet[\\/][\dA-F]{16}|sharpshift-\w+[\\/][\da-f]{32})[\\/]/.test(file)) return file;
  return `${path.basename(file)} ${fs.readFileSync(file, "utf8").replace(/\s/g, "")}`;
}

const declaring = new Map<string, boolean>();

function declaresTypes(assembly: string): boolean {
  return remember(declaring, assembly, () => {
    const metadata = readMetadataBytes(assembly);
    const namespaces = metadata ? [...new AssemblyReader(metadata).topLevelTypesByNamespace().values()] : [];
    return namespaces.some((types) => types.some((type) => type.visibility === "public"));
  });
}
