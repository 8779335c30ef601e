import { PROJECT, sandbox } from "../support/cli";
import { RULE_CASES } from "./rule-cases";

test("dotnet format and the command mend the same files, under each way to switch a rule on or off", () => {
  const box = sandbox({ "Shared/A.csproj": PROJECT });
  const projects = ["Shared/A.csproj"];
  const subjects = RULE_CASES.map(({ files, project }, index) => {
    const folder = project === undefined ? `Shared/C${index}` : `P${index}`;
    for (const [name, text] of Object.entries(files)) box.write(`${folder}/${name}`, text.replace("NAME", `C${index}`));
    if (project !== undefined) {
      projects.push(`${folder}/${folder}.csproj`);
      box.write(projects.at(-1)!, PROJECT.replace("</Project>", `${project}$&`));
    }
    return `${folder}/A.cs`;
  });
  box.write("All.slnx", `<Solution>${projects.map((project) => `<Project Path="${project}" />`).join("")}</Solution>`);

  const flags = "--verify-no-changes --severity hidden --diagnostics IDE0161 IMPORTS --report report.json";
  expect(box.spawn("dotnet", ["format", "style", "All.slnx", ...flags.split(" ")]).status).toBe(2);
  const theirs = JSON.parse(box.read("report.json")).map(({ FilePath }) => FilePath);
  const ours = box.json("--check").files.flatMap(({ path, changed }) => (changed ? [box.pathOf(path)] : []));
  const mended = (files) => RULE_CASES.filter((_, index) => files.includes(box.pathOf(subjects[index])));
  expect(mended(theirs)).toEqual(RULE_CASES.filter(({ mends }) => mends));
  expect(mended(ours)).toEqual(mended(theirs));
}, 180_000);
