// Writes the framework index in data/ from .NET reference packs. See data/README.md.
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { readMetadataBytes } from "../src/metadata";
import { outlineAssembly } from "../src/symbols/assembly-outline";
import { append, compareText } from "../src/collections";
import { writePack, type PackEntry } from "../src/symbols/pack";
import { METADATA_FILE, outlinesFileOf } from "../src/symbols/shipped";

const packFolders = process.argv.slice(2);
if (packFolders.length === 0) {
  console.error("usage: npm run framework-index -- PACK_FOLDER...");
  process.exitCode = 2;
} else {
  writeIndex(packFolders.flatMap(assembliesOf), "data");
}

interface PackAssembly {
  readonly file: string;
  /** The pack's own, and then those of its profiles that hold the assembly. */
  readonly frameworks: readonly string[];
}

function assembliesOf(packFolder: string): PackAssembly[] {
  const list = parseXml(readFileSync(join(packFolder, "data", "FrameworkList.xml"), "utf8")).root as XmlElement;
  const framework = list.attributes.FrameworkName;
  return list.children
    .filter((child) => child instanceof XmlElement)
    .filter(({ attributes }) => attributes.Type === "Managed" && attributes.ReferencedByDefault !== "false")
    .map(({ attributes }) => {
      const profiles = attributes.Profile?.split(";").map((profile) => `${framework}.${profile}`) ?? [];
      return { file: join(packFolder, attributes.Path), frameworks: [framework, ...profiles] };
    });
}

function writeIndex(assemblies: PackAssembly[], folder: string): void {
  const pathOf = ({ file, frameworks }: PackAssembly) => `${frameworks[0]}/${basename(file)}`;
  const entriesByFramework = new Map<string, PackEntry[]>();
  const blocks: Buffer[] = [];
  let start = 0;
  for (const assembly of assemblies.sort((left, right) => compareText(pathOf(left), pathOf(right)))) {
    const metadata = readMetadataBytes(assembly.file);
    if (!metadata) throw new Error(`${assembly.file} is not a managed assembly`);
    const block = brotliCompressSync(metadata, { params: { [constants.BROTLI_PARAM_SIZE_HINT]: metadata.length } });
    const entry = { path: pathOf(assembly), stamp: `${start}+${block.length}`, outline: outlineAssembly(metadata) };
    for (const framework of assembly.frameworks) append(entriesByFramework, framework, entry);
    blocks.push(block);
    start += block.length;
  }
  writeFileSync(join(folder, METADATA_FILE), Buffer.concat(blocks));
  for (const [framework, entries] of entriesByFramework) {
    writeFileSync(join(folder, outlinesFileOf(framework)), writePack(entries));
    console.log(`${framework}: ${entries.length} assemblies`);
  }
}
