import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fastGlob from "fast-glob";
import { captureInvocations, type Invocation } from "../../src/run/compile/capture";
import type { Overlay } from "./oracle";

/**
 * How MSBuild calls the compiler for each restored project under a folder, in every target framework.
 * MSBuild is slow, so the answer is kept in the folder's obj until a project or its list of files changes.
 */
export async function restoredProjects(folder: string, configuration = "Debug"): Promise<Invocation[]> {
  const find = (pattern: string) =>
    fastGlob.sync(pattern, { cwd: folder, ignore: ["**/{bin,obj,node_modules}/**"] }).sort();
  const restored = projectsWithAssets(folder);
  const projects = find("**/*.csproj")
    .map((file) => path.resolve(folder, file))
    .filter((project) => restored.has(project));
  const hash = createHash("sha256").update([...projects, ...find("**/*.cs")].join());
  for (const file of find("**/*.{csproj,props,targets}")) hash.update(fs.readFileSync(path.join(folder, file)));
  const cache = path.join(folder, "obj", `invocations-${configuration}-${hash.digest("hex").slice(0, 16)}.json`);
  if (fs.existsSync(cache)) return JSON.parse(fs.readFileSync(cache, "utf8"));

  const notes = fs.mkdtempSync(path.join(os.tmpdir(), "oracle-"));
  const properties = { Configuration: configuration };
  const { invocations, errors } = await captureInvocations({
    projects,
    root: folder,
    folder: notes,
    mode: "design-time",
    properties,
  });
  fs.rmSync(notes, { recursive: true });
  for (const error of errors) console.error(error);
  fs.mkdirSync(path.dirname(cache), { recursive: true });
  fs.writeFileSync(cache, JSON.stringify(invocations));
  return invocations;
}

/** Those whose restore had no error, wherever under the folder it put its result. */
function projectsWithAssets(folder: string): Set<string> {
  const assets = fastGlob.sync("**/project.assets.json", { cwd: folder, absolute: true, ignore: ["**/node_modules"] });
  return new Set(
    assets
      .map((file) => fs.readFileSync(file, "utf8"))
      .filter((text) => !text.includes('"level": "Error"'))
      .map((text) => JSON.parse(text).project.restore.projectPath),
  );
}

/** The part of an overlay that a project compiles: its own sources, and new files in its folder. */
export function overlayFor(project: Invocation, overlay: Overlay): Overlay {
  const sources = new Set(project.sources);
  const isAdded = (file: string) => path.dirname(file) === project.directory && !fs.existsSync(file);
  return new Map([...overlay].filter(([file]) => sources.has(file) || isAdded(file)));
}
