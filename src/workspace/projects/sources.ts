import path from "node:path";
import type { Gap } from "../../symbols/inputs";
import { distinct } from "../collections";
import type { Evaluation } from "../msbuild/evaluation";
import type { ProjectItem } from "../msbuild/items";
import { isSourceName, resolveWritten, stemOf } from "../paths";
import { missingReference, unevaluated } from "./gaps";
import { targetEffects } from "./targets";

export interface Sources {
  readonly files: readonly string[];
  readonly gaps: readonly Gap[];
}

/** The `Compile` items, and what an earlier build generated. */
export function sourcesOf(evaluation: Evaluation): Sources {
  const { files } = evaluation.host;
  const items = evaluation.items("Compile");
  const targets = targetEffects(evaluation);
  const generated = generatedSources(evaluation);
  const gaps = [...unevaluated("declarations", items.doubt), ...targets.gaps, ...ungenerated(evaluation, generated)];
  const listed = items.value.flatMap((item) => {
    const file = files.findRealFile(item.fullPath);
    if (!file && !DERIVED_FROM_PROJECT.test(path.basename(item.fullPath))) {
      gaps.push(missingReference(item.place, `the source ${item.identity} is missing`, "build the project once"));
    }
    return file ?? [];
  });
  return { files: distinct([...listed, ...targets.sources, ...generated]), gaps };
}

/** Razor and XAML files, which the build turns into C#. */
export function markupFilesOf(evaluation: Evaluation): string[] {
  const types = ["RazorComponent", "Page", "ApplicationDefinition", "MauiXaml", "AvaloniaXaml", "Content"];
  const paths = types.flatMap((type) => evaluation.items(type).value.map((item) => item.fullPath));
  const markup = paths.filter((file) => /\.(razor|cshtml|a?xaml)$/i.test(file));
  return distinct(markup.flatMap((file) => evaluation.host.files.findRealFile(file) ?? []));
}

/** Files in which the SDK only repeats what the project says. */
export const DERIVED_FROM_PROJECT =
  /(AssemblyInfo|AssemblyAttributes|\.GlobalUsings\.g|\.MvcApplicationPartsAssemblyInfo)\.cs$|^TemporaryGeneratedFile_/i;

function generatedSources(evaluation: Evaluation): string[] {
  const { folder, host } = evaluation;
  const intermediate = evaluation.property("IntermediateOutputPath").value;
  const emitted = evaluation.property("CompilerGeneratedFilesOutputPath").value;
  const found: string[] = [];
  for (const written of [intermediate, emitted].filter((one) => one !== "")) {
    const output = resolveWritten(folder, written);
    if (!path.relative(output, folder).startsWith("..")) continue;
    host.files.walk(output, {
      enter: (_reached, _real, { name }) => !/^(net\w*[\d.]+.*|TempPE|NuGet)$/i.test(name),
      file: (_reached, real, { name }) => {
        // A `.g.i.cs` is the editor's copy of a `.g.cs`.
        if (isSourceName(name) && !DERIVED_FROM_PROJECT.test(name) && !name.endsWith(".g.i.cs")) found.push(real);
      },
    });
  }
  return found;
}

/** Items from which the build generates types, where it has not yet. */
function ungenerated(evaluation: Evaluation, generated: readonly string[]): Gap[] {
  const plain = (file: string) => stemOf(file).replace(/[\W_]/g, "").toLowerCase();
  const stems = new Set(generated.map(plain));
  const isMissing = (item: ProjectItem) => !stems.has(plain(item.fullPath));
  const protos = evaluation.items("Protobuf").value.filter((item) => !/false/i.test(item.get("ProtoCompile").value));
  return protos
    .filter(isMissing)
    .map((item) => missingReference(item.place, `the code for ${item.identity} is not generated yet`, GENERATE_HELP));
}

const GENERATE_HELP = "build the project once, or pass --msbuild";
