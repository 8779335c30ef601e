import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { threadId } from "node:worker_threads";
import type { Evaluation } from "../msbuild/evaluation";
import type { Doubted } from "../msbuild/expander";
import { stemOf } from "../paths";

/**
 * A package's `.cs.pp` source as the build would fill it in. That is a file among the user's temporary ones, named by
 * its content, since nothing may be written into the repository.
 */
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
    const file = store(stemOf(template), filled);
    return files.readText(file, "broken-project") === filled ? { value: file } : failure(`${file} was altered`);
  } catch (error) {
    return failure((error as Error).message);
  }
}

const TOKEN = /\$(\w+)\$/g;

function store(name: string, text: string): string {
  const home = path.join(os.tmpdir(), `sharpshift-${process.getuid?.() ?? "user"}`);
  const file = path.join(home, createHash("sha256").update(text).digest("hex").slice(0, 32), name);
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  if (process.getuid && fs.lstatSync(home).uid !== process.getuid()) throw new Error(`${home} is another user's`);
  if (fs.existsSync(file)) return file;
  const draft = `${file}.${process.pid}-${threadId}`;
  fs.writeFileSync(draft, text);
  fs.renameSync(draft, file);
  return file;
}
