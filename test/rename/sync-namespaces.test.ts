import { openWorkspace } from "../../src";
import { ENVIRONMENT } from "../support/cli";
import { projectWith, repositoryOf } from "./support";

test.each([
  ["nothing", {}, true],
  ["NoWarn", { "App.csproj": projectWith("<PropertyGroup><NoWarn>IDE0130</NoWarn></PropertyGroup>") }, false],
  ["a severity", { ".editorconfig": "[Jobs/**]\ndotnet_diagnostic.IDE0130.severity = none" }, false],
  ["the option", { ".editorconfig": "[*.cs]\ndotnet_style_namespace_match_folder = false:warning" }, false],
])("whether a file moves, with %s to opt it out", async (_, files, moves) => {
  const { box } = repositoryOf({ "Jobs/Job.cs": "namespace Misc; class Job { }", ...files });
  const workspace = openWorkspace({ cwd: box.root, cache: ENVIRONMENT.XDG_CACHE_HOME });
  const run = await workspace.run({ transforms: ["sync-namespaces"], jobs: 1 });
  expect(run.files.some(({ changed }) => changed)).toBe(moves);
  run.close();
});
