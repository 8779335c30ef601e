import { MetadataError } from "../metadata";
import { InputError } from "../text";
import type { Gap } from "./inputs";
import type { OutlineFacts } from "./outline";

export type Problem = NonNullable<OutlineFacts["problem"]>;

/** Why a file could not be read. Anything but bad input is a fault of ours, and is thrown on. */
export function problemOf(error: unknown): Problem {
  if (error instanceof MetadataError) return { code: "unreadable", cause: error.message };
  if (error instanceof InputError) return { code: "unreadable", cause: error.cause };
  if (!isSystemError(error)) throw error;
  if (error.code === "ENOENT") return { code: "missing-reference", cause: "there is no such file" };
  return { code: "unreadable", cause: error.message };
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return typeof error === "object" && error !== null && "syscall" in error;
}

export function assemblyGap(path: string, { code, cause }: Problem): Gap {
  const help = "restore or rebuild the assembly, or remove the reference to it";
  return { affects: "declarations", code, message: `cannot read the assembly ${path}: ${cause}`, help, path };
}

export function sourceGap(path: string, cause: string, line?: number): Gap {
  const message = `cannot tell what ${path} declares: ${cause}`;
  const help = "mend the file, or take it out of its project";
  return { affects: "declarations", code: "unreadable", message, help, path, line };
}

export function missingFrameworkGap(framework: string, projectPath: string | undefined): Gap {
  return {
    affects: "declarations",
    code: "missing-reference",
    message: `the framework ${framework} is neither installed nor in the shipped index`,
    help: "install a .NET SDK that has its reference pack, and run `dotnet restore`",
    path: projectPath ?? framework,
  };
}

export function unknownFriendGap(path: string, line: number): Gap {
  const message = `cannot tell which assembly the InternalsVisibleTo attribute in ${path} names`;
  return { affects: "declarations", code: "unevaluated", message, help: "write the name as a literal", path, line };
}
