// Writes data/sdk-statements.tsv from the props and targets of an installed SDK. See data/README.md.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import fastGlob from "fast-glob";
import { distinct } from "../src/collections";
import { withSlashes } from "../src/workspace/disk/paths";
import { type PackedElement, STATEMENTS_FILE, UNKNOWN_VALUE } from "../src/workspace/msbuild/toolset";
import { descendantsOf, type Element, parseXml } from "../src/workspace/msbuild/xml";
import { INSTALLATION_PROPERTIES, INSTALLED } from "../src/workspace/msbuild/reserved-properties";

const NOT_FOR_PROJECTS = ["DotnetTools", "runtimes", "Current/SolutionFile", "Sdks/Microsoft.Docker.Sdk"];
/** Long tables of package versions, which only the SDK's tasks read. */
const VERSION_TABLE = /^(Known\w+|ImplicitPackageReferenceVersion|PrunePackageReference|_Known\w+|\w+KnownRuntime\w*)$/;
/** Machine-wide extensions and Visual Studio's own parts. */
const OUTSIDE_THE_SDK = /\$\(MSBuildUserExtensionsPath\)|GetToolsDirectory32|\\Microsoft\\VisualStudio\\/i;

const [sdk] = process.argv.slice(2);
if (!sdk) throw new Error("usage: npm run sdk-statements -- SDK_FOLDER");
const names = fastGlob.sync("**/*.{props,targets,pubxml}", {
  cwd: sdk,
  ignore: NOT_FOR_PROJECTS,
  caseSensitiveMatch: false,
});
const roots = new Map(names.sort().map((name) => [name, read(name)]));
const parts = [...roots.values()].flatMap((root) => root.children);
const targets = parts.flatMap(({ name, attributes }) => (name === "Target" ? (attributes.Name ?? []) : []));
const header = {
  version: path.basename(sdk),
  targets: distinct(targets.map((name) => name.toLowerCase())).sort(),
  setInTargets: setInTargets(),
};
const lines = [...roots].map(([name, root]) => `${name}\t${JSON.stringify(pack(root, name)[0])}`);
writeFileSync(path.join("data", STATEMENTS_FILE), [JSON.stringify(header), ...lines, ""].join("\n"));
console.log(`${names.length} files, and ${header.setInTargets.length} names that targets set`);

function read(name: string): Element {
  return parseXml(readFileSync(path.join(sdk, name), "utf8").replace(/^\ufeff/, ""), name, "broken-project");
}

/** Keeps what evaluation reads. Targets and tasks are left out, since they are never run. */
function pack(element: Element, file: string, parent = ""): PackedElement[] {
  const { name, key } = element;
  const attributes = Object.fromEntries(
    Object.entries(element.attributes)
      .filter(([attribute]) => !/^(xmlns|Label|ToolsVersion|DefaultTargets|InitialTargets)$/.test(attribute))
      .map(([attribute, value = ""]) => [attribute, oneLine(value)]),
  );
  if (parent === "Project" && /^(Target|UsingTask|ProjectExtensions)$/.test(name)) return [];
  if (parent === "PropertyGroup" && INSTALLATION_PROPERTIES.has(`${INSTALLED}${key}`)) {
    return [[name, attributes, `$(${INSTALLED}${key})`]];
  }
  if (parent === "ItemGroup" && VERSION_TABLE.test(name)) return [[name, { Include: UNKNOWN_VALUE }, ""]];
  if (name === "Import" && parent !== "ItemGroup") return packImport(attributes, file);
  const children = element.children.flatMap((child) => pack(child, file, name));
  const unrepeated = children.filter(
    (child, index) => child[1].Include !== UNKNOWN_VALUE || children.findIndex(([one]) => one === child[0]) === index,
  );
  return [[name, attributes, children.length > 0 ? unrepeated : oneLine(element.text)]];
}

/** An import whose path is the same for every project gets its file's name, or goes if there is no such file. */
function packImport(attributes: Record<string, string>, file: string): PackedElement[] {
  const { Project, Condition = "", Sdk } = attributes;
  if (OUTSIDE_THE_SDK.test(Project)) return [];
  const written = withSlashes(Project)
    .replace(/^\$\(MSBuildThisFileDirectory\)/i, "./")
    .replace(/^\$\(MSBuild(Tools|Extensions|Bin)Path\)/i, "/")
    .replace(/\$\(MSBuildToolsVersion\)/i, "Current");
  if (Sdk || written.includes("$(")) return [["Import", attributes, ""]];
  const target = path.posix.resolve("/", path.posix.dirname(file), written).slice(1).toLowerCase();
  const pattern = new RegExp(`^${target.replaceAll(".", "\\.").replaceAll("*", "[^/]*")}$`, "i");
  const condition = Condition.replace(/Exists\s*\('([^']*)'\)/gi, (test, tested: string) =>
    tested === Project || `${tested}\\*` === Project ? "true" : test,
  );
  return names
    .filter((name) => pattern.test(name))
    .map((File) => ["Import", /^(true)?$/.test(condition) ? { File } : { File, Condition: condition }, ""]);
}

/** As `$property` and `@item`, in lower case. */
function setInTargets(): string[] {
  const namesSetIn = (element: Element) =>
    [element, ...descendantsOf(element)].flatMap(({ name, attributes, children }) => {
      if (name === "PropertyGroup") return children.map((child) => `$${child.key}`);
      if (name === "ItemGroup") return children.map((child) => `@${child.key}`);
      if (name !== "Output") return [];
      return (attributes.ItemName ? `@${attributes.ItemName}` : `$${attributes.PropertyName}`).toLowerCase();
    });
  const inTargets = new Set(parts.filter(({ name }) => name === "Target").flatMap(namesSetIn));
  return [...inTargets].filter((name) => name[1] !== "_").sort();
}

function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, " ").trim();
}
