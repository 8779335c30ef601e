export const OPERATING_SYSTEMS = ["Windows", "Linux", "macOS"] as const;
export type OperatingSystem = (typeof OPERATING_SYSTEMS)[number];

export const THIS_SYSTEM: OperatingSystem =
  process.platform === "win32" ? "Windows" : process.platform === "darwin" ? "macOS" : "Linux";

/** Takes a name as `IsOSPlatform` does. */
export function isPlatform(system: OperatingSystem, name: string): boolean {
  return name.toLowerCase() === system.toLowerCase() || (system === "macOS" && /^osx$/i.test(name));
}

export function runtimeIdentifierOf(system: OperatingSystem): string {
  return `${{ Windows: "win", Linux: "linux", macOS: "osx" }[system]}-${process.arch}`;
}

/** The one system that a value of the property `OS` stands for; undefined if it is not set. */
export function systemNamed(os: string | undefined): OperatingSystem | undefined {
  if (!os) return undefined;
  if (/^Windows/i.test(os)) return "Windows";
  return THIS_SYSTEM === "Windows" ? "Linux" : THIS_SYSTEM;
}

/** Whether a project file's text has any of the ways to ask which system builds it. */
export function asksForSystem(text: string): boolean {
  return /\$\(\s*(OS|NETCoreSdk\w*RuntimeIdentifier)\s*[.)]|::\s*Is(OS\w+|Windows|Linux|MacOS)|SeparatorChar/i.test(
    text,
  );
}
