import fs from "node:fs";
import path from "node:path";
import { REPOSITORY } from "../oracle/oracle";
import { LIBRARY, SUBJECT } from "./generator/draft";
import type { Program } from "./generator/program";

/** The programs of hazards.txt. The seed of each is the number of its first line. */
export function writtenPrograms(): Program[] {
  const lines = fs.readFileSync(path.join(REPOSITORY, "test", "differential", "hazards.txt"), "utf8").split("\n");
  const programs: Program[] = [];
  let file = SUBJECT;
  for (const [index, line] of lines.entries()) {
    if (line.startsWith("== ")) {
      programs.push({ seed: index + 1, files: {} });
      file = SUBJECT;
    } else if (line === "-- other") file = "App/Other.cs";
    else if (line === "-- library") file = LIBRARY;
    else {
      const { files } = programs.at(-1)!;
      files[file] = `${files[file] ?? ""}${line}\n`;
    }
  }
  return programs;
}
