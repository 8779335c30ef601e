import fs from "node:fs";
import type { FileModel } from "../../src/binding/file-model";
import type { Invocation } from "../../src/run/compile/capture";
import { Session } from "../../src/run/session";
import type { Compilation } from "../../src/symbols/model";
import { decode } from "../../src/text";
import { compareNames } from "./compare-names";
import type { Corpus } from "./corpus";
import type { Tally } from "./tally";

const FILES_PER_QUESTION = 50;

/** Our binding of every name in real projects, against Roslyn's. */
export async function checkNames({ folder, mainBuilds, files, oracle, tallyFor }: Corpus, tally: Tally): Promise<void> {
  const session = new Session({ cwd: folder, cache: false });
  for (const build of mainBuilds) {
    const sources = build.sources.filter((file) => files.has(file));
    for (let start = 0; start < sources.length; start += FILES_PER_QUESTION) {
      const answers = await oracle.names(build.id, sources.slice(start, start + FILES_PER_QUESTION));
      for (const [path, names] of Object.entries(answers)) {
        const file = session.open(path, decode(fs.readFileSync(path), path).text);
        const compilation = compilationOf(file, build);
        if (compilation) compareNames(file, compilation, names, `(${build.framework}) ${path}`, tallyFor(path, tally));
        else tally.fault("files that we do not know to be in a build", `${path} in ${build.id}`);
      }
    }
  }
}

/** Our counterpart of one of the compiler's builds. */
export function compilationOf(file: FileModel, build: Invocation): Compilation | undefined {
  return file.compilations.find(
    ({ inputs }) =>
      inputs.projectPath === build.project &&
      [inputs.framework, ""].includes(build.framework) &&
      inputs.configuration === build.configuration,
  );
}
