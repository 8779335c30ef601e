import fs from "node:fs";
import path from "node:path";
import { captureInvocations, type Invocation } from "./capture";
import type { ScratchCopy } from "./scratch-copy";

export interface CompileOptions {
  /** Default: Debug and Release. */
  configurations?: readonly string[];
  /** Default: all of each project's. */
  frameworks?: readonly string[];
  properties?: Readonly<Record<string, string>>;
  defines?: readonly string[];
}

export async function buildCopy(copy: ScratchCopy, projects: string[], options: CompileOptions, scratch: string) {
  const copies = projects.map((project) => copy.pathOf(project));
  const invocations: Invocation[] = [];
  const errors: string[] = [];
  for (const configuration of options.configurations?.length ? options.configurations : ["Debug", "Release"]) {
    const captured = await captureInvocations({
      projects: copies,
      root: path.dirname(copies[0]),
      folder: fs.mkdtempSync(path.join(scratch, "notes-")),
      mode: "build",
      frameworks: options.frameworks,
      properties: { ...options.properties, Configuration: configuration },
    });
    errors.push(...captured.errors);
    for (const invocation of captured.invocations) {
      const defines = (options.defines ?? []).map((symbol) => `-define:${symbol}`);
      // Without outputs, a reference is read from the assembly that the build made.
      invocations.push({ ...invocation, outputs: [], arguments: [...invocation.arguments, ...defines] });
    }
  }
  return { invocations, errors };
}
