import fs from "node:fs";
import path from "node:path";
import { FileModel } from "../../src/binding/file-model";
import { checkEdit } from "../../src/equivalence/check";
import { indexOf, inputsFor } from "../support/compilation";

/**
 * One edit of a small program. In the files of `rules`, `[-this-]` goes and `{+this+}` comes, and `-- other` starts
 * another source file. The compiler's output is the `same` or `differs`; `doubt` is the same, but is not accepted.
 */
export interface Rule {
  title: string;
  outcome: "same" | "differs" | "doubt";
  before: string;
  after: string;
  others: Record<string, string>;
}

export function readRules(folder: string): Rule[] {
  return fs.readdirSync(folder).flatMap((file) =>
    fs
      .readFileSync(path.join(folder, file), "utf8")
      .split(/^== /m)
      .slice(1)
      .map((entry) => {
        const [, outcome, title, body] = /^(same|differs|doubt): (.*)\n([^]*)/.exec(entry)!;
        const [subject, ...others] = body.split(/^-- other\n/m);
        return {
          title: `${path.parse(file).name}: ${title}`,
          outcome: outcome as Rule["outcome"],
          before: subject.replace(/\{\+[^]*?\+\}|\[-|-\]/g, ""),
          after: subject.replace(/\[-[^]*?-\]|\{\+|\+\}/g, ""),
          others: Object.fromEntries(others.map((text, index) => [`Other${index}.cs`, text])),
        };
      }),
  );
}

// One index serves all rules, so that the framework is read once.
const texts: Record<string, string> = {};
const index = indexOf(texts);

export function verdictOn({ before, after, others }: Rule) {
  const folder = `/${Object.keys(texts).length}`;
  const files = Object.entries({ "Subject.cs": before, ...others }).map(([name, text]) => [`${folder}/${name}`, text]);
  Object.assign(texts, Object.fromEntries(files));
  const sources = files.map(([name]) => name);
  const inputs = inputsFor({ id: folder, projectPath: `${folder}/Test.csproj`, sources, mayGenerateCode: false });
  const file = new FileModel({ path: sources[0], text: before, compilations: [index.compilation(inputs)] });
  return checkEdit(file, file.withText(after));
}
