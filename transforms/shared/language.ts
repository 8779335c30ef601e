import type { Reason } from "../../src/equivalence/verdict";
import type { Compilation } from "../../src/symbols/model";

/** File-scoped namespaces and global usings came together. */
const LEAST_VERSION = 10;

export function languageTooOld(version: number, feature: string): Reason | undefined {
  if (version >= LEAST_VERSION) return undefined;
  return {
    code: "language-version",
    message: `${feature} need C# ${LEAST_VERSION}, and a build of this project uses C# ${version}`,
    help: `set <LangVersion> to ${LEAST_VERSION} or later`,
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
