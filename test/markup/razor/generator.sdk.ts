import fs from "node:fs";
import path from "node:path";
import { Session } from "../../../src/run/session";
import { scratchFolder } from "../../oracle/scratch-folder";
import { startRazorOracle } from "./generator/compare";
import { SAMPLES } from "./support";

test("the samples have the classes, usings, tag targets and names that the SDK's generator gives them", async () => {
  const folder = scratchFolder();
  fs.cpSync(SAMPLES, folder, { recursive: true });
  const project = path.join(folder, "App.csproj");
  fs.writeFileSync(
    project,
    '<Project Sdk="Microsoft.NET.Sdk.Web"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>',
  );
  const session = new Session({ cwd: folder, cache: false });
  const oracle = await startRazorOracle();
  try {
    const results = await oracle.compare(
      session.index.compilation(session.workspace.compilationsOf(project)[0]),
      session.markup,
    );
    expect(results.filter(({ status }) => status !== "same")).toEqual([]);
    expect(results.reduce((sum, { nameCount }) => sum + nameCount, 0)).toBeGreaterThan(150);
  } finally {
    await oracle.close();
    fs.rmSync(folder, { recursive: true });
  }
}, 120_000);
