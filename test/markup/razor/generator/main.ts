// npm run razor-oracle -- FOLDER...: compares each Razor file of the projects there with the SDK's Razor generator.
import fs from "node:fs";
import path from "node:path";
import { filesIn, findSdk } from "../../../../src/run/compile/sdk";
import { Session } from "../../../../src/run/session";
import { orError, WorkspaceError } from "../../../../src/workspace/errors";
import { startRazorOracle, type FileResult } from "./compare";

async function main(folders: string[]): Promise<void> {
  const oracle = await startRazorOracle();
  // So that a library whose packages are not restored still has components.
  const { referenceAssemblies } = await findSdk(".");
  const references = filesIn(referenceAssemblies.replace("Microsoft.NETCore.App", "Microsoft.AspNetCore.App"), ".dll");
  for (const folder of folders) {
    const results = new Map<string, FileResult>();
    const projects = fs
      .readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".csproj"));
    // Beside an older framework's own assemblies, newer ones would leave attributes unresolved.
    const plain = new Session({ cwd: folder, cache: false });
    const lacksComponents = (project: string) =>
      orError(() =>
        plain.workspace
          .compilationsOf(path.resolve(folder, project))
          .some(({ razor, assemblies }) => razor && !assemblies.some((each) => /Components\.dll$/.test(each.path))),
      ) === true;
    const session = projects.some(lacksComponents) ? new Session({ cwd: folder, cache: false, references }) : plain;
    for (const project of projects.sort()) {
      try {
        const inputs = session.workspace
          .compilationsOf(path.resolve(folder, project))
          .findLast((each) => each.razor && each.configuration === "Debug");
        const compared = inputs ? await oracle.compare(session.index.compilation(inputs), session.markup) : [];
        for (const result of compared) results.set(result.path, result);
      } catch (error) {
        if (!(error instanceof WorkspaceError)) throw error;
        console.log(`${project} is left out: ${error.message}`);
      }
    }
    report(folder, [...results.values()]);
  }
  await oracle.close();
}

function report(folder: string, results: FileResult[]): void {
  for (const { path: file, status, notes } of results.filter(({ status }) => status !== "same")) {
    console.log(`${status} ${path.relative(folder, file)}\n${notes.map((note) => `    ${note}`).join("\n")}`);
  }
  const count = (status: string) => results.filter((result) => result.status === status).length;
  const accepted = results.filter(({ status }) => status !== "rejected");
  const sum = (key: "nameCount" | "tagCount") => accepted.reduce((total, result) => total + result[key], 0);
  console.log(
    `${folder}: ${accepted.length} files, ${sum("nameCount")} names, ${sum("tagCount")} tag targets; ` +
      `${count("different")} different, ${count("gap")} gaps; ${count("rejected")} more that the generator rejects`,
  );
  if (count("different") > 0) process.exitCode = 1;
}

void main(process.argv.slice(2));
