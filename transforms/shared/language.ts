import type { Reason } from "../../src/equivalence/verdict";
import type { Compilation } from "../../src/symbols/model";

/** File-scoped namespaces and global usings came together. */
const LEAST_VERSION = 10;

export function languageTooOld(compilations: readonly Compilation[], feature: string): Reason | undefined {
  const tooOld = compilations.map(({ inputs }) => inputs).filter((inputs) => inputs.languageVersion < LEAST_VERSION);
  if (tooOld.length === 0) return undefined;
  const version = Math.min(...tooOld.map((inputs) => inputs.languageVersion));
  return {
    code: "language-version",
    message: `${feature} need C# ${LEAST_VERSION}, and a build of this project uses C# ${version}`,
    help: tooOld.some((inputs) => inputs.isUnityAssembly)
      ? "Unity's editor sets the version: leave this transform out for its scripts"
      : `set <LangVersion> to ${LEAST_VERSION} or later`,
  };
}

/** Set if the version of some build is not known, and no build is known to be too old. */
export function languageUnknown(compilations: readonly Compilation[], feature: string): Reason | undefined {
  const gaps = compilations.map(({ inputs }) => inputs.gaps.find(({ affects }) => affects === "language-version"));
  const gap = gaps.find(Boolean);
  if (!gap || compilations.some(({ inputs }, index) => !gaps[index] && inputs.languageVersion < LEAST_VERSION)) {
    return undefined;
  }
  return {
    code: gap.code,
    message: `${feature} need C# ${LEAST_VERSION}, and the project's version is unknown: ${gap.message}`,
    help: gap.help,
    project: { path: gap.path, line: gap.line },
  };
}
