import { compareVersions } from "../sdk/versions";

/** Such as `2022.3.20f1`, or `6000.0.23f1` for Unity 6. */
export interface EditorVersion {
  readonly name: string;
  readonly numbers: readonly number[];
}

export function parseEditorVersion(text: string): EditorVersion | undefined {
  const match = /^(\d+)\.(\d+)(?:\.(\d+))?\w*/.exec(text.trim());
  return match ? { name: match[0], numbers: match.slice(1).map((part) => Number(part ?? 0)) } : undefined;
}

/** From the "C# compiler" page of each release's manual. */
export function languageVersionOf(version: EditorVersion | undefined): number {
  if (!version || isAtLeast(version, 2021, 2)) return 9;
  return isAtLeast(version, 2020, 2) ? 8 : isAtLeast(version, 2018, 3) ? 7.3 : 4;
}

/** The newest version that the editor's compiler can be told to take, in a `csc.rsp`. */
export function newestLanguageVersionOf(version: EditorVersion | undefined): number {
  return version && isAtLeast(version, 2022, 2) ? 10 : languageVersionOf(version);
}

/** The last minor release of each major one. */
const RELEASES = { 5: 6, 2017: 4, 2018: 4, 2019: 4, 2020: 3, 2021: 3, 2022: 3, 2023: 3 };

/** The symbols that every build of that version has. Those of a platform are left to the hypothetical builds. */
export function symbolsOf(version: EditorVersion | undefined): string[] {
  if (!version) return ["UNITY_5_3_OR_NEWER"];
  const [major, minor, patch] = version.numbers;
  const reached = Object.entries({ ...RELEASES, [major]: minor }).flatMap(([name, last]) => {
    const first = name === "5" ? 3 : Number(name) >= 6000 ? 0 : 1;
    const count = Number(name) > major ? 0 : Math.min(last, 99) - first + 1;
    return Array.from({ length: count }, (_, index) => `UNITY_${name}_${first + index}_OR_NEWER`);
  });
  const own = [`UNITY_${major}`, `UNITY_${major}_${minor}`, `UNITY_${major}_${minor}_${patch}`];
  return [...own, ...reached, ...(isAtLeast(version, 2018, 3) ? ["CSHARP_7_OR_LATER", "CSHARP_7_3_OR_NEWER"] : [])];
}

function isAtLeast({ numbers }: EditorVersion, ...least: number[]): boolean {
  return compareVersions(numbers, least) >= 0;
}
