import fs from "node:fs";
import { compile, inputsFor } from "../support/compilation";
import { testSample } from "./sample";
import { referring, SAMPLE_DLL, SAMPLE_SOURCE } from "./support";

describe("as a DLL", () => testSample((assemblyName) => referring(SAMPLE_DLL, assemblyName)));

describe("as a referenced project", () => {
  const files = { "Sample.cs": fs.readFileSync(SAMPLE_SOURCE, "utf8") };
  const projects = [{ inputs: inputsFor({ assemblyName: "Sample", sources: ["Sample.cs"] }), aliases: [] }];
  testSample((assemblyName = "Test") => compile(files, { assemblyName, sources: [], projects }));
});
