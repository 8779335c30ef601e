import path from "node:path";
import { distinctBy } from "../../collections";
import type { Gap, RazorInputs } from "../../symbols/inputs";
import { isWithin } from "../disk/paths";
import type { Evaluation } from "../msbuild/evaluation";
import type { ProjectItem } from "../msbuild/items";
import { unevaluated } from "./gaps";

/** What the Razor SDK gives its compiler. Other projects' views are compiled at run time, if at all. */
export function razorInputsOf(evaluation: Evaluation): { razor: RazorInputs | undefined; gaps: Gap[] } {
  if (!evaluation.isTrue("UsingMicrosoftNETSdkRazor")) return { razor: undefined, gaps: [] };
  const isOn = (name: string) => evaluation.property(name).value.toLowerCase() !== "false";
  const content = evaluation.items("Content");
  const listed = (type: string, extension: RegExp) => [
    ...evaluation.items(type).value,
    ...(isOn(`EnableDefault${type}Items`) ? content.value.filter((item) => extension.test(item.fullPath)) : []),
  ];
  const items = [
    ...listed("RazorComponent", /\.razor$/i),
    ...(isOn("RazorCompileOnBuild") ? listed("RazorGenerate", /\.cshtml$/i) : []),
  ];
  const files = items.flatMap((item) => {
    const file = evaluation.host.files.findRealFile(item.fullPath);
    return file ? [{ path: file, pathInProject: pathInProject(item, evaluation.folder) }] : [];
  });
  if (files.length === 0) return { razor: undefined, gaps: [] };
  const root = evaluation.property("RootNamespace");
  return {
    razor: { rootNamespace: root.value, files: distinctBy(files, (file) => file.path) },
    gaps: unevaluated("declarations", root.doubt ?? content.doubt),
  };
}

/** An earlier build's output for a Razor file may be out of date, and would declare its members twice. */
export function isRazorOutput(source: string): boolean {
  return /[._](razor|cshtml)\.g\.cs$/i.test(source);
}

function pathInProject(item: ProjectItem, folder: string): string {
  const outside = () =>
    [item.get("LinkBase").value, item.get("RecursiveDir").value, path.basename(item.fullPath)].join("/");
  const written =
    item.get("Link").value || (isWithin(folder, item.fullPath) ? path.relative(folder, item.fullPath) : outside());
  return written.split(/[\\/]/).filter(Boolean).join("/");
}
