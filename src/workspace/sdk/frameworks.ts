import { compareVersions, parseVersion } from "./versions";

export interface Framework {
  /** `.NETCoreApp`, `.NETStandard`, `.NETFramework`, or another as written. */
  readonly identifier: string;
  readonly version: readonly number[];
  /** `windows` in `net8.0-windows10.0.19041`; empty if there is none. */
  readonly platform: string;
  readonly platformVersion: readonly number[];
}

export const CORE = ".NETCoreApp";
export const STANDARD = ".NETStandard";
export const CLASSIC = ".NETFramework";

/** What loose files are compiled for, and what the shipped index holds. */
export const NEWEST_FRAMEWORK = "net10.0";
export const NEWEST_LANGUAGE_VERSION = 14;

const RELEASES: Readonly<Record<string, string>> = {
  [CORE]: "1.0 1.1 2.0 2.1 2.2 3.0 3.1",
  [STANDARD]: "1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1",
  [CLASSIC]: "2.0 3.0 3.5 4.0 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1",
};

/** Reads `net8.0-windows`, `net472` and `.NETFramework,Version=v4.7.2` alike. */
export function parseFramework(name: string): Framework {
  const long = /^([.\w]+),\s*Version=v([\d.]+)/i.exec(name);
  if (long) return { identifier: long[1], version: numbers(long[2]), platform: "", platformVersion: [] };
  const short = /^([a-z.]*[a-z])(\d[\d.]*)(?:-([a-z]+)([\d.]*))?/i.exec(name.trim());
  if (!short) return { identifier: "Unsupported", version: [0, 0], platform: "", platformVersion: [] };
  const [, family, digits, platform = "", platformDigits = ""] = short;
  const version = numbers(digits.includes(".") ? digits : [...digits].join("."));
  const known: Record<string, string | undefined> = {
    net: version[0] >= 5 ? CORE : CLASSIC,
    netcoreapp: CORE,
    netstandard: STANDARD,
  };
  const identifier = known[family.toLowerCase()] ?? family;
  return {
    identifier,
    version,
    platform: identifier === CORE ? platform : "",
    platformVersion: numbers(platformDigits),
  };
}

export function shortNameOf({ identifier, version }: Framework): string {
  if (identifier === CLASSIC) return `net${version.join("")}`;
  const family = identifier === CORE && version[0] >= 5 ? "net" : identifier.replace(".", "").toLowerCase();
  return family + formatVersion(version);
}

export function formatVersion(version: readonly number[], minimumParts = 2): string {
  const parts = [0, 1, 2, 3].map((index) => version[index] ?? 0);
  while (parts.length > Math.max(1, minimumParts) && parts.at(-1) === 0) parts.pop();
  return parts.join(".");
}

/** Whether a project that targets `consumer` can use a library built for `library`. */
export function isCompatible(consumer: Framework, library: Framework): boolean {
  if (library.platform && library.platform.toLowerCase() !== consumer.platform.toLowerCase()) return false;
  if (library.platform && compareVersions(consumer.platformVersion, library.platformVersion) < 0) return false;
  if (consumer.identifier === library.identifier) return compareVersions(consumer.version, library.version) >= 0;
  return library.identifier === STANDARD && compareVersions(standardOf(consumer), library.version) >= 0;
}

/** The candidate that NuGet would pick: the same family before .NET Standard, then the newest. */
export function nearestFramework<T>(consumer: Framework, candidates: readonly T[], of: (one: T) => Framework): T {
  const rank = (framework: Framework) => [
    Number(isCompatible(consumer, { ...framework, platformVersion: [] })),
    Number(isCompatible(consumer, framework)),
    Number(framework.identifier === consumer.identifier),
    ...[0, 1, 2].map((index) => framework.version[index] ?? 0),
    Number(framework.platform !== ""),
  ];
  return candidates.reduce((best, next) => (compareVersions(rank(of(next)), rank(of(best))) > 0 ? next : best));
}

/** The preprocessor symbols that the SDK defines for a framework. */
export function frameworkDefines(framework: Framework): string[] {
  const { identifier, version } = framework;
  const family = identifier.replaceAll(".", "").toUpperCase();
  const symbolOf = (release: readonly number[]) => {
    if (identifier === CLASSIC) return `NET${formatVersion(release).replaceAll(".", "")}`;
    return (identifier === CORE && release[0] >= 5 ? "NET" : family) + underscored(release);
  };
  const releases = RELEASES[identifier]?.split(" ").map(numbers) ?? [];
  const isModern = identifier === CORE && version[0] >= 5;
  for (let major = 5; isModern && major <= Math.min(version[0], 99); major++) releases.push([major, 0]);
  const reached = releases.filter((release) => compareVersions(release, version) <= 0);
  return [
    family,
    symbolOf(version),
    ...(isModern ? ["NET"] : []),
    ...reached.map((release) => `${symbolOf(release)}_OR_GREATER`),
    ...platformDefines(framework),
  ];
}

export function defaultLanguageVersion({ identifier, version }: Framework): number {
  if (identifier === STANDARD) return compareVersions(version, [2, 1]) >= 0 ? 8 : 7.3;
  if (identifier !== CORE || version[0] < 3) return 7.3;
  return version[0] < 5 ? 8 : Math.min(version[0] + 4, NEWEST_LANGUAGE_VERSION);
}

/** The number that a `LangVersion` stands for; undefined if the compiler would reject it. */
export function parseLanguageVersion(text: string): number | undefined {
  if (/^(latest|latestmajor|preview|default)$/i.test(text)) return NEWEST_LANGUAGE_VERSION;
  const match = /^(?:iso-)?(\d+(?:\.\d)?)$/i.exec(text);
  return match ? Number(match[1]) : undefined;
}

const WINDOWS_RELEASES =
  "7.0 8.0 10.0.17763.0 10.0.18362.0 10.0.19041.0 10.0.20348.0 10.0.22000.0 10.0.22621.0 10.0.26100.0";

function platformDefines({ platform, platformVersion }: Framework): string[] {
  const name = platform.toUpperCase();
  if (name === "") return [];
  if (name !== "WINDOWS") return platformVersion.length > 0 ? [name, name + underscored(platformVersion)] : [name];
  const version = platformVersion.length > 0 ? platformVersion : [7, 0];
  const symbolOf = (release: readonly number[]) => name + underscored(release, release[0] >= 10 ? 4 : 2);
  const reached = WINDOWS_RELEASES.split(" ")
    .map(numbers)
    .filter((release) => compareVersions(release, version) <= 0);
  return [name, symbolOf(version), ...reached.map((release) => `${symbolOf(release)}_OR_GREATER`)];
}

/** The newest .NET Standard that a framework implements. */
function standardOf({ identifier, version }: Framework): number[] {
  const isAtLeast = (...least: number[]) => compareVersions(version, least) >= 0;
  if (identifier === CORE) return isAtLeast(3) ? [2, 1] : isAtLeast(2) ? [2, 0] : [1, 6];
  if (identifier !== CLASSIC || isAtLeast(4, 6, 1)) return [2, 0];
  return isAtLeast(4, 6) ? [1, 3] : isAtLeast(4, 5, 1) ? [1, 2] : isAtLeast(4, 5) ? [1, 1] : [0];
}

function underscored(version: readonly number[], minimumParts?: number): string {
  return formatVersion(version, minimumParts).replaceAll(".", "_");
}

function numbers(text: string): number[] {
  return parseVersion(text) ?? [];
}
