import path from "node:path";
import { distinct } from "../../collections";
import { isSourceName, resolveWritten, stemOf } from "../disk/paths";
import type { Files } from "../disk/files";
import type { Evaluation } from "../msbuild/evaluation";
import type { ProjectItem } from "../msbuild/items";
import type { Statement } from "../msbuild/timeline";
import type { Build } from "./project";
import { sourcesOf } from "./sources";

/** What a project says about its `.cs` files, apart from compiling them. */
export interface FileRoles {
  /** Their text goes into the assembly as a resource. */
  readonly embedded: readonly string[];
  /** A tool in the editor, such as T4, writes them. */
  readonly generated: readonly string[];
  /** False for a project that only builds others or runs commands. */
  readonly compilesAny: boolean;
}

export function fileRolesOf(builds: readonly Build[]): FileRoles {
  const evaluations = builds.map((build) => build.evaluation);
  const sourcesAmong = (itemsOf: (evaluation: Evaluation) => readonly ProjectItem[]) =>
    distinct(
      evaluations.flatMap((evaluation) =>
        itemsOf(evaluation).flatMap(
          (item) => (isSourceName(item.identity) && evaluation.host.files.findRealFile(item.fullPath)) || [],
        ),
      ),
    );
  const isWrittenByTool = (item: ProjectItem) =>
    item.hasMetadata && (/^true$/i.test(item.get("AutoGen").value) || /\.tt$/i.test(item.get("DependentUpon").value));
  const compiles = (evaluation: Evaluation) => {
    if (compilesByDefault(evaluation) || evaluation.unread.length > 0) return true;
    const { files, gaps } = sourcesOf(evaluation);
    return files.length > 0 || gaps.length > 0;
  };
  return {
    embedded: sourcesAmong(({ itemTable }) => itemTable.ownItems("EmbeddedResource").value),
    generated: [
      ...sourcesAmong((evaluation) => evaluation.items("Compile").value.filter(isWrittenByTool)),
      ...lastOutputsOf(evaluations[0]),
    ],
    compilesAny: evaluations.some(compiles),
  };
}

/** For a file below the project that no build compiles: whether that is on purpose. */
export function isLeftOutBy(builds: readonly Build[], file: string): boolean {
  return builds.every(({ evaluation }) => {
    const isListed = (items: readonly ProjectItem[]) =>
      items.some((item) => isSourceName(item.identity) && evaluation.host.files.findRealFile(item.fullPath) === file);
    if (evaluation.items("Compile").doubt) return false;
    return (
      compilesByDefault(evaluation) ||
      isListed(evaluation.itemTable.everIncluded("compile")) ||
      ["None", "Content", "AdditionalFiles"].some((type) => isListed(evaluation.items(type).value))
    );
  });
}

/** `Codes.tt` writes `Codes.cs`, unless it names another extension. */
export function templateOutputsIn(folder: string, files: Files): string[] {
  return files
    .filesIn(folder, (name) => /\.tt$/i.test(name))
    .flatMap((template) => {
      const text = files.readText(template, "broken-project");
      const extension = /<#@\s*output\b[^#]*?\bextension\s*=\s*"\.?([^"]*)"/i.exec(text)?.[1] ?? "cs";
      return files.findRealFile(path.join(folder, `${stemOf(template)}.${extension}`)) ?? [];
    });
}

/** `<None Update="Codes.tt"><LastGenOutput>Codes1.cs</LastGenOutput></None>` */
function lastOutputsOf(evaluation: Evaluation): string[] {
  const namesOutput = ({ element }: Statement) =>
    element.attributes.LastGenOutput !== undefined || element.children.some(({ key }) => key === "lastgenoutput");
  // Listing these items means listing every file of the project.
  const types = ["none", "content"].filter((type) => evaluation.timeline.statementsAbout(`@${type}`).some(namesOutput));
  return types
    .flatMap((type) => evaluation.items(type).value.filter((item) => item.hasMetadata))
    .map((item) => resolveWritten(path.dirname(item.fullPath), item.get("LastGenOutput").value))
    .flatMap((file) => evaluation.host.files.findRealFile(file) ?? []);
}

function compilesByDefault(evaluation: Evaluation): boolean {
  return evaluation.isTrue("EnableDefaultItems") && evaluation.isTrue("EnableDefaultCompileItems");
}
