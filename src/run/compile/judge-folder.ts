import fs from "node:fs";
import path from "node:path";
import { SdkError } from "./sdk";

/** The C# sources that the package ships, found from a bundle as well as from this source file. */
export function judgeFolder(): string {
  for (let folder = __dirname; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const candidate = path.join(folder, "src", "run", "compile", "judge");
    if (fs.existsSync(candidate)) return candidate;
  }
  throw new SdkError("the installed package lacks src/run/compile/judge");
}
