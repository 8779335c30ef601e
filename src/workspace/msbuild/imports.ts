import path from "node:path";
import { splitList } from "../../collections";
import { resolveWritten, withSlashes } from "../disk/paths";
import { unescape } from "./expression";
import { hasWildcard } from "./globs";
import type { Document, Host } from "./host";
import { TOOLSET_FOLDER } from "./sdk-models";

/** The documents that an import brings in, or what is missing. */
export type Imported = readonly Document[] | { readonly missing: string };

/** Takes the expanded `Project` attribute of an `<Import>`. */
export function findImports(host: Host, folder: string, written: string): Imported {
  const documents: Document[] = [];
  for (const part of splitList(written)) {
    const found = part.includes(TOOLSET_FOLDER) ? findInToolset(host, part) : findOnDisk(host, folder, part);
    if (!found) return { missing: `the import ${unescape(part)}` };
    documents.push(...found);
  }
  return documents;
}

/** Takes `Name` or `Name/Version`. An SDK that is not Microsoft's own is a package, there after a restore. */
export function findSdkImport(host: Host, projectFolder: string, sdk: string, file: string): Imported {
  const [name, written] = sdk.split("/").map((part) => part.trim());
  const model = host.model(`${name}/${file}`);
  if (model) return [model];
  const version = written || pinnedVersion(host, projectFolder, name);
  const folder = version && host.dotnet.findPackage(name, version);
  const found = folder && host.files.findFile(resolveWritten(folder, `Sdk/${file}`));
  return found ? [host.document(found)] : { missing: `the SDK ${name}` };
}

function findOnDisk(host: Host, folder: string, written: string): Document[] | undefined {
  if (hasWildcard(written)) return host.globs.expand(folder, written).map((file) => host.document(file));
  const file = host.files.findFile(resolveWritten(folder, unescape(written)));
  return file ? [host.document(file)] : undefined;
}

/** Parts of Visual Studio that give the compiler nothing. */
const INERT_IMPORT = /^Microsoft\.(WebApplication|TestTools|CodeSharing\..*|TextTemplating|VsSDK)\.(props|targets)$/i;

function findInToolset(host: Host, written: string): Document[] | undefined {
  const name = path.basename(withSlashes(written));
  const model = host.model(name);
  if (model) return [model];
  return INERT_IMPORT.test(name) || hasWildcard(name) ? [] : undefined;
}

function pinnedVersion(host: Host, folder: string, name: string): string | undefined {
  const file = host.files.findAbove(folder, "global.json");
  const json = file ? host.files.readJson<{ "msbuild-sdks"?: Record<string, unknown> }>(file, "broken-project") : {};
  const pin = Object.entries(json["msbuild-sdks"] ?? {}).find(([key]) => key.toLowerCase() === name.toLowerCase());
  return pin && String(pin[1]);
}
