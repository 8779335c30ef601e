import type { Evaluation } from "../msbuild/evaluation";
import type { Doubted } from "../msbuild/expander";
import { stemOf } from "../disk/paths";
import { scratchSource } from "./scratch-sources";

/** A package's `.cs.pp` source as the build would fill it in. */
export function filledTemplate(template: string, evaluation: Evaluation): Doubted<string> {
  const { files } = evaluation.host;
  const text = files.readText(template, "broken-project");
  const failure = (cause: string) => {
    return {
      value: template,
      doubt: { path: evaluation.project, line: 1, message: `cannot fill in ${template}: ${cause}` },
    };
  };
  const tokens = [...text.matchAll(TOKEN)].map((match) => match[1]);
  const unknown = tokens.find(
    (name) => !/^(rootnamespace|assemblyname)$/i.test(name) || evaluation.property(name).doubt,
  );
  if (unknown) return failure(`$${unknown}$ is not known`);
  const filled = text.replace(TOKEN, (_, name: string) => evaluation.property(name).value).replaceAll("$$", "$");
  try {
    return { value: scratchSource(stemOf(template), filled, files) };
  } catch (error) {
    return failure((error as Error).message);
  }
}

const TOKEN = /\$(\w+)\$/g;
