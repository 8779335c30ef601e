import path from "node:path";
import { ScratchCopy } from "../../src/run/compile/scratch-copy";
import { PROJECT, sandbox } from "../support/cli";

function copyOf(include: string) {
  const box = sandbox({
    "far/down/repo/.git/HEAD": "",
    "far/down/repo/All.slnx": "",
    "far/down/repo/App/App.csproj": PROJECT.replace("</Project>", `<Compile Include="${include}" />$&`),
    "far/down/repo/Own.cs": "",
    "far/down/Beside.cs": "",
  });
  const scratch = sandbox({});
  const project = box.pathOf("far/down/repo/App/App.csproj");
  const copy = new ScratchCopy(scratch.root, [project]);
  expect(copy.original(`in ${copy.pathOf(project)}`)).toBe(`in ${project}`);
  expect(copy.pathOf(path.resolve(project, "..", include))).toBe(path.resolve(copy.pathOf(project), "..", include));
  return Object.keys(scratch.tree()).filter((name) => name.endsWith(".cs"));
}

test("the copy for --compile leaves out the folders above all that a build reaches", () => {
  expect(copyOf("../Own.cs")).toEqual(["0/repo/Own.cs"]);
  expect(copyOf("../../repo/Own.cs")).toEqual(["0/down/repo/Own.cs"]);
  expect(copyOf("../../Beside.cs")).toEqual(["0/down/Beside.cs", "0/down/repo/Own.cs"]);
});
