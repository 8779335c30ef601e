import path from "node:path";
import type { Files } from "../disk/files";
import {
  CLASSIC,
  CORE,
  formatVersion,
  type Framework,
  isCompatible,
  parseFramework,
  STANDARD,
} from "../sdk/frameworks";
import { MAX_PATTERN_LENGTH, MAX_VALUE_LENGTH } from "../disk/limits";
import { resolveWritten, stemOf, withSlashes } from "../disk/paths";
import { compareVersions, parseVersion } from "../sdk/versions";
import { isPlatform, type OperatingSystem } from "../sdk/operating-systems";
import { escape, Unevaluated } from "./expression";
import { isInertImport } from "./imports";
import { existsInToolset, isInToolset } from "./toolset";

/** `escaped` is text that goes into the expansion as it is, so that its `;` separate items. */
export type Result = string | number | boolean | readonly string[] | { readonly escaped: string };

export interface FunctionHost {
  readonly files: Files;
  readonly projectFolder: string;
  /** The file in which the expression stands. */
  readonly thisFile: string;
  readonly system: OperatingSystem;
  environmentVariable(name: string): string;
}

/** Only functions whose result follows from the checkout and the machine: no clock, registry or random value. */
export function callStatic(type: string, name: string, args: readonly string[], host: FunctionHost): Result {
  const implementation = STATIC_FUNCTIONS.get(type.toLowerCase())?.get(name.toLowerCase());
  if (!implementation || args.length < implementation.length - 1) throw new Unevaluated(`[${type}]::${name}`);
  return implementation(host, ...args);
}

export function callMember(receiver: Result, name: string, args: readonly string[]): Result {
  const key = name.toLowerCase();
  if (Array.isArray(receiver)) {
    const element: string | undefined = key === "[]" || key === "getvalue" ? receiver[integer(args[0])] : undefined;
    if (element === undefined && key !== "length") throw new Unevaluated(`${name} of an array`);
    return element ?? receiver.length;
  }
  const implementation = STRING_MEMBERS.get(key);
  if (!implementation || args.length < implementation.length - 1) throw new Unevaluated(`the function ${name}`);
  return implementation(textOf(receiver), ...args);
}

/** Where the SDK lacks a file, a project that asks for it may be meant for Visual Studio, which may have it. */
export function exists(host: FunctionHost, file: string, kind: "file" | "folder" | "any"): boolean {
  if (!isInToolset(file)) {
    const entry = host.files.findEntry(file)?.entry;
    return entry !== undefined && (kind === "any" || entry.isDirectory === (kind === "folder"));
  }
  if (existsInToolset(file) || /[\\/]Microsoft\.Common\.props$/i.test(file)) return true;
  if (isInToolset(host.thisFile) || isInertImport(file)) return false;
  throw new Unevaluated(`whether the build tools have ${path.basename(file)}`);
}

export function escapedTextOf(result: Result): string {
  if (typeof result !== "object") return escape(textOf(result));
  return "escaped" in result ? result.escaped : result.map(escape).join(";");
}

function textOf(result: Result): string {
  if (typeof result === "boolean") return result ? "True" : "False";
  if (typeof result !== "object") return String(result);
  return "escaped" in result ? result.escaped : result.join(";");
}

type Member = (text: string, ...args: string[]) => Result;
type Static = (host: FunctionHost, ...args: string[]) => Result;

function table<T>(entries: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(entries).map(([name, value]) => [name.toLowerCase(), value]));
}

/** A search whose last argument may be a `StringComparison`. */
function comparing(search: (text: string, sought: string, from?: number) => Result): Member {
  return (text, sought, ...options) => {
    const from = options.find((option) => /^\d+$/.test(option));
    const fold = (value: string) => (/ignorecase/i.test(options.join()) ? value.toLowerCase() : value);
    return search(fold(text), fold(sought), from === undefined ? undefined : Number(from));
  };
}

function trim(text: string, characters: string[], sides: "start" | "end" | "both"): string {
  const set = characters.join("") || " \t\r\n";
  let [start, end] = [0, text.length];
  while (sides !== "end" && start < end && set.includes(text[start])) start++;
  while (sides !== "start" && start < end && set.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function integer(text: string | undefined): number {
  if (text === undefined || !/^\s*-?\d+\s*$/.test(text)) throw new Unevaluated(`"${text}" as a number`);
  return Number(text);
}

/** The start and end of a range given as .NET takes it. */
function range(text: string, start: string, length: string | undefined): [number, number] {
  const from = integer(start);
  const to = length === undefined ? text.length : from + integer(length);
  if (from < 0 || to < from || to > text.length) throw new Unevaluated(`a range outside "${text}"`);
  return [from, to];
}

function assertReplaceable(text: string, replacement: string): void {
  if (text.length * replacement.length > MAX_VALUE_LENGTH * 16) throw new Unevaluated("so long a replacement");
}

const STRING_MEMBERS = table<Member>({
  Length: (text) => text.length,
  ToString: (text, ...format) => (format.length > 0 ? firstParts(version(text), integer(format[0])) : text),
  ToLower: (text) => text.toLowerCase(),
  ToLowerInvariant: (text) => text.toLowerCase(),
  ToUpper: (text) => text.toUpperCase(),
  ToUpperInvariant: (text) => text.toUpperCase(),
  Trim: (text, ...characters) => trim(text, characters, "both"),
  TrimStart: (text, ...characters) => trim(text, characters, "start"),
  TrimEnd: (text, ...characters) => trim(text, characters, "end"),
  Contains: comparing((text, sought) => text.includes(sought)),
  StartsWith: comparing((text, sought) => text.startsWith(sought)),
  EndsWith: comparing((text, sought) => text.endsWith(sought)),
  Equals: comparing((text, sought) => text === sought),
  IndexOf: comparing((text, sought, from) => text.indexOf(sought, from)),
  LastIndexOf: comparing((text, sought, from) => text.lastIndexOf(sought, from)),
  Substring: (text, start, ...length) => text.slice(...range(text, start, length[0])),
  "[]": (text, index) => text.slice(...range(text, index, "1")),
  Remove: (text, start, ...length) => {
    const [from, to] = range(text, start, length[0]);
    return text.slice(0, from) + text.slice(to);
  },
  Replace: (text, sought, replacement) => {
    assertReplaceable(text, replacement);
    return sought === "" ? text : text.split(sought).join(replacement);
  },
  Split: (text, separators, ...options) => {
    const parts = [...separators].reduce((all, separator) => all.flatMap((part) => part.split(separator)), [text]);
    return /removeempty/i.test(options.join()) ? parts.filter((part) => part !== "") : parts;
  },
  Major: (text) => version(text)[0],
  Minor: (text) => version(text)[1] ?? 0,
  Build: (text) => version(text)[2] ?? -1,
  Revision: (text) => version(text)[3] ?? -1,
});

function version(text: string): number[] {
  const parsed = parseVersion(text);
  if (!parsed) throw new Unevaluated(`"${text}" as a version`);
  return parsed;
}

/** `Version.ToString(2)` cuts 1.2.3 down to 1.2. */
function firstParts(parts: readonly number[], count: number): string {
  if (count > parts.length) throw new Unevaluated(`${count} parts of the version ${parts.join(".")}`);
  return parts.slice(0, count).join(".");
}

const versionTest =
  (test: (order: number) => boolean): Static =>
  (_, left, right) =>
    test(compareVersions(version(left), version(right)));

const arithmetic =
  (operate: (left: number, right: number) => number): Static =>
  (_, left, right) =>
    operate(integer(left), integer(right));

/** Patterns that .NET and JavaScript read differently are left unevaluated. */
function regex(pattern: string, options: string[], flags = ""): RegExp {
  const source = pattern.replace(/^\(\?i\)/, "");
  const ignoresCase = source !== pattern || /ignorecase/i.test(options.join());
  const hasOtherOptions = options.some((option) => !/ignorecase$/i.test(option));
  try {
    if (hasOtherOptions || source.length > MAX_PATTERN_LENGTH || /\\[AZzGpP]|-\[/.test(source)) throw new Unevaluated();
    return new RegExp(source, flags + (ignoresCase ? "i" : ""));
  } catch {
    throw new Unevaluated(`the regular expression ${pattern}`);
  }
}

function combine(parts: string[]): string {
  const kept = parts.map(withSlashes).filter((part) => part !== "");
  const start = Math.max(0, kept.findLastIndex(path.isAbsolute));
  return kept.slice(start).reduce((all, part) => withTrailingSlash(all) + part, "");
}

function fullPath(host: FunctionHost, ...parts: string[]): string {
  const written = combine(parts);
  const full = resolveWritten(host.projectFolder, written);
  return written.endsWith("/") ? withTrailingSlash(full) : full;
}

function withTrailingSlash(text: string): string {
  return text === "" || /[\\/]$/.test(text) ? text : text + path.sep;
}

function fileAbove(host: FunctionHost, folder: string, name: string): string {
  return host.files.findAbove(resolveWritten(host.projectFolder, folder), withSlashes(name)) ?? "";
}

const isOn: Static = ({ system }, name) => isPlatform(system, name);

/** NuGet's rules for the other families, such as Xamarin's and UWP's, are not modelled. */
function knownFramework(name: string): Framework {
  const framework = parseFramework(name);
  if (![CORE, STANDARD, CLASSIC].includes(framework.identifier))
    throw new Unevaluated(`what ${name} is compatible with`);
  return framework;
}

const partCount = (count: string[]) => (count.length > 0 ? integer(count[0]) : 2);

const STATIC_FUNCTIONS = table({
  MSBuild: table<Static>({
    Add: arithmetic((left, right) => left + right),
    Subtract: arithmetic((left, right) => left - right),
    Multiply: arithmetic((left, right) => left * right),
    Escape: (_, text) => text,
    Unescape: (_, text) => ({ escaped: text }),
    ValueOrDefault: (_, value, fallback) => value || fallback,
    EnsureTrailingSlash: (_, text) => withTrailingSlash(text),
    NormalizePath: fullPath,
    NormalizeDirectory: (host, ...parts) => withTrailingSlash(fullPath(host, ...parts)),
    MakeRelative: (host, base, target) => {
      const relative = path.relative(fullPath(host, base), fullPath(host, target));
      return /[\\/]$/.test(target) ? withTrailingSlash(relative) : relative;
    },
    GetPathOfFileAbove: (host, name, ...folder) => fileAbove(host, folder[0] ?? path.dirname(host.thisFile), name),
    GetDirectoryNameOfFileAbove: (host, folder, name) => fileAbove(host, folder, name).slice(0, -name.length - 1),
    IsOSPlatform: isOn,
    IsOSUnixLike: ({ system }) => system !== "Windows",
    IsOSBsdLike: () => false,
    IsRunningFromVisualStudio: () => false,
    AreFeaturesEnabled: () => true,
    VersionEquals: versionTest((order) => order === 0),
    VersionNotEquals: versionTest((order) => order !== 0),
    VersionGreaterThan: versionTest((order) => order > 0),
    VersionGreaterThanOrEquals: versionTest((order) => order >= 0),
    VersionLessThan: versionTest((order) => order < 0),
    VersionLessThanOrEquals: versionTest((order) => order <= 0),
    IsTargetFrameworkCompatible: (_, consumer, library) =>
      consumer !== "" && library !== "" && isCompatible(knownFramework(consumer), knownFramework(library)),
    GetTargetFrameworkIdentifier: (_, name) => parseFramework(name).identifier,
    GetTargetFrameworkVersion: (_, name, ...count) => formatVersion(parseFramework(name).version, partCount(count)),
    GetTargetPlatformIdentifier: (_, name) => parseFramework(name).platform,
    GetTargetPlatformVersion: (_, name, ...count) =>
      formatVersion(parseFramework(name).platformVersion, partCount(count)),
  }),
  "System.String": table<Static>({
    Empty: () => "",
    Copy: (_, ...text) => text.join(""),
    new: (_, ...text) => text.join(""),
    Concat: (_, ...parts) => parts.join(""),
    IsNullOrEmpty: (_, ...text) => text.join("") === "",
    IsNullOrWhiteSpace: (_, ...text) => text.join("").trim() === "",
    Equals: (_, left, right, ...options) => callMember(left, "Equals", [right, ...options]),
  }),
  "System.IO.Path": table<Static>({
    DirectorySeparatorChar: ({ system }) => (system === "Windows" ? "\\" : "/"),
    Combine: (_, ...parts) => combine(parts),
    GetFullPath: (host, written, ...base) => fullPath(host, ...base, written),
    GetFileName: (_, written) => withSlashes(written).split("/").at(-1) ?? "",
    GetFileNameWithoutExtension: (_, written) => stemOf(withSlashes(written)),
    GetExtension: (_, written) => path.extname(withSlashes(written)),
    GetDirectoryName: (_, written) => withSlashes(written).split("/").slice(0, -1).join(path.sep),
    IsPathRooted: (_, written) => path.isAbsolute(withSlashes(written)),
  }),
  "System.IO.File": table<Static>({
    Exists: (host, file) => exists(host, resolveWritten(host.projectFolder, file), "file"),
    ReadAllText: (host, written) => {
      const file = host.files.findFile(resolveWritten(host.projectFolder, written));
      if (!file) throw new Unevaluated(`the text of the missing file ${written}`);
      return host.files.readText(file, "broken-project");
    },
  }),
  "System.IO.Directory": table<Static>({
    Exists: (host, folder) => exists(host, resolveWritten(host.projectFolder, folder), "folder"),
  }),
  "System.Environment": table<Static>({
    GetEnvironmentVariable: (host, name) => host.environmentVariable(name),
  }),
  "System.Version": table<Static>({ Parse: (_, text) => version(text).join(".") }),
  "System.OperatingSystem": table<Static>({
    IsOSPlatform: isOn,
    IsWindows: (host) => isOn(host, "Windows"),
    IsLinux: (host) => isOn(host, "Linux"),
    IsMacOS: (host) => isOn(host, "macOS"),
  }),
  "System.Runtime.InteropServices.RuntimeInformation": table<Static>({ IsOSPlatform: isOn }),
  "System.Runtime.InteropServices.OSPlatform": table<Static>({
    Windows: () => "WINDOWS",
    Linux: () => "LINUX",
    OSX: () => "OSX",
  }),
  "System.StringComparison": table<Static>({
    Ordinal: () => "Ordinal",
    OrdinalIgnoreCase: () => "OrdinalIgnoreCase",
    InvariantCultureIgnoreCase: () => "InvariantCultureIgnoreCase",
  }),
  "System.Text.RegularExpressions.Regex": table<Static>({
    IsMatch: (_, text, pattern, ...options) => regex(pattern, options).test(text),
    Match: (_, text, pattern, ...options) => regex(pattern, options).exec(text)?.[0] ?? "",
    Replace: (_, text, pattern, replacement, ...options) => {
      assertReplaceable(text, replacement);
      const translated = replacement.replace(/\$\{(\d+)\}/g, "$$$1").replace(/\$\{(\w+)\}/g, "$$<$1>");
      return text.replace(
        regex(pattern, options, "g"),
        translated.replaceAll("$0", () => "$&"),
      );
    },
  }),
});
