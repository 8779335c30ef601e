import path from "node:path";
import type { CompilationInputs, Gap } from "../../symbols/inputs";
import { distinct } from "../../collections";
import { isWebFormsName } from "../../markup/web-forms";
import type { Files } from "../disk/files";
import type { Evaluation } from "../msbuild/evaluation";
import type { ProjectItem } from "../msbuild/items";
import { isSourceName, isWithin, resolveWritten } from "../disk/paths";
import { missingReference, unevaluated, unlistable } from "./gaps";
import { ungeneratedProtos } from "./protos";
import { isRazorOutput } from "./razor-inputs";
import { targetEffects } from "./targets";
import { isXamlOutput } from "./xaml-output";

export interface Sources {
  readonly files: readonly string[];
  /** Named by attributes that targets add. */
  readonly friends: readonly string[];
  readonly unseenTypes: CompilationInputs["unseenTypes"];
  readonly gaps: readonly Gap[];
}

/** The `Compile` items, and what an earlier build generated. */
export function sourcesOf(evaluation: Evaluation): Sources {
  const { files } = evaluation.host;
  const items = evaluation.items("Compile");
  const targets = targetEffects(evaluation);
  const gaps = [...unevaluated("declarations", items.doubt), ...targets.gaps];
  const generated = generatedSources(evaluation, gaps);
  const protos = ungeneratedProtos(evaluation, generated);
  gaps.push(...protos.gaps);
  const listed = items.value.flatMap((item) => {
    const file = files.findRealFile(item.fullPath);
    const name = path.basename(item.fullPath);
    if (!file && !DERIVED_FROM_PROJECT.test(name)) {
      const help = "put the file there, or build the project once if the build makes it";
      const gap = missingReference(item.place, `the source ${item.identity} is missing`, help);
      gaps.push({ ...gap, missing: { kind: "source", name } });
    }
    return file ?? [];
  });
  return {
    files: distinct([...listed, ...targets.sources, ...generated]),
    friends: targets.friends,
    unseenTypes: protos.types,
    gaps,
  };
}

/** Razor, XAML and Web Forms files, which are turned into C#. */
export function markupFilesOf(evaluation: Evaluation): string[] {
  const types = [
    "RazorComponent",
    "RazorGenerate",
    "Page",
    "ApplicationDefinition",
    "MauiXaml",
    "AvaloniaXaml",
    "AvaloniaResource",
    "Content",
  ];
  const paths = types.flatMap((type) => evaluation.items(type).value.map((item) => item.fullPath));
  const markup = paths.filter((file) => /\.(razor|cshtml|a?xaml)$/i.test(file) || isWebFormsName(file));
  // An embedded view is compiled as the program runs, with the imports files above it.
  const resources = evaluation.isTrue("UsingMicrosoftNETSdkRazor") ? evaluation.items("EmbeddedResource").value : [];
  const views = resources.map((item) => item.fullPath).filter((file) => /\.cshtml$/i.test(file));
  return distinct([...markup, ...views].flatMap((file) => evaluation.host.files.findRealFile(file) ?? []));
}

export const UNSEEN_CODE_ASSUMPTION =
  "generated code that is not on disk declares no second type or extension of a name in use";

/** The compiler finds an analyzer assembly's generators by this attribute. */
export function mayHoldGenerator(files: Files, analyzer: string): boolean {
  try {
    const bytes = files.readBytes(analyzer);
    return !bytes || Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes("GeneratorAttribute\0");
  } catch {
    return true;
  }
}

/** Whether the project itself names something that generates code within the build. */
export function namesGenerators(evaluation: Evaluation): boolean {
  const isAnalyzer = (item: ProjectItem) => item.get("OutputItemType").value.toLowerCase() === "analyzer";
  const hasItems = (type: string) => {
    const { value, doubt } = evaluation.itemTable.ownItems(type);
    return value.length > 0 || doubt !== undefined;
  };
  return hasItems("Analyzer") || hasItems("Protobuf") || evaluation.items("ProjectReference").value.some(isAnalyzer);
}

/** Files in which the SDK only repeats what the project says. */
export const DERIVED_FROM_PROJECT =
  /(AssemblyInfo|AssemblyAttributes|\.GlobalUsings\.g|\.MvcApplicationPartsAssemblyInfo)\.cs$|^TemporaryGeneratedFile_/i;

/** What source generators wrote in an earlier build that was told to keep it. */
export function generatorOutputOf(evaluation: Evaluation, files: Files, gaps?: Gap[]): string[] {
  const chosen = evaluation.property("CompilerGeneratedFilesOutputPath").value;
  return sourcesBelow(
    chosen || `${evaluation.property("IntermediateOutputPath").value}/generated`,
    evaluation,
    files,
    gaps,
  );
}

function generatedSources(evaluation: Evaluation, gaps: Gap[]): string[] {
  const { files } = evaluation.host;
  const intermediate = sourcesBelow(evaluation.property("IntermediateOutputPath").value, evaluation, files, gaps);
  return [...intermediate, ...generatorOutputOf(evaluation, files, gaps)];
}

/** The folders of other frameworks are passed over, and so is `NuGet`, whose sources come from their templates. */
function sourcesBelow(written: string, { folder }: Evaluation, files: Files, gaps?: Gap[]): string[] {
  const output = resolveWritten(folder, written);
  const found: string[] = [];
  if (isWithin(output, folder)) return found;
  files.walk(output, {
    enter: (_reached, _real, { name }) => !/^(net[a-z]*\d.*|TempPE|NuGet)$/.test(name),
    file: (_reached, real, { name }) => {
      // A `.g.i.cs` is the editor's copy of a `.g.cs`.
      const isRepeat = DERIVED_FROM_PROJECT.test(name) || name.endsWith(".g.i.cs") || isRazorOutput(name);
      if (isSourceName(name) && !isRepeat && !isXamlOutput(real, files)) found.push(real);
    },
    unlistable: (error) => void gaps?.push(unlistable(error)),
  });
  return found;
}
