import { closeSync, existsSync, openSync, readFileSync, readSync } from "node:fs";
import { dirname, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { remember } from "../collections";
import type { OutlinedFile } from "./name-table";
import { readPack } from "./pack";

export interface ShippedAssembly extends OutlinedFile {
  readMetadata(): Buffer;
}

/** The assemblies of a framework in the package's `data` folder, whose README gives the layout. None if it lacks it. */
export function shippedAssemblies(framework: string): readonly ShippedAssembly[] {
  return remember(frameworks, framework, () => {
    const folder = dataFolder();
    const outlines = join(folder, outlinesFileOf(framework));
    if (!/^[\w.]+$/.test(framework) || !existsSync(outlines)) return [];
    return readPack(readFileSync(outlines)).map(({ path, stamp, outline }) => {
      return { path, outline, readMetadata: () => readCompressed(join(folder, METADATA_FILE), stamp) };
    });
  });
}

export const METADATA_FILE = "metadata.bin";

export function outlinesFileOf(framework: string): string {
  return `${framework.toLowerCase()}.outlines`;
}

const frameworks = new Map<string, readonly ShippedAssembly[]>();

/** `range` is `START+LENGTH`. */
function readCompressed(path: string, range: string): Buffer {
  const [start, length] = range.split("+").map(Number);
  const compressed = Buffer.alloc(length);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, compressed, 0, length, start);
  } finally {
    closeSync(descriptor);
  }
  return brotliDecompressSync(compressed);
}

/** This module runs from the sources and from a bundle, which lie at different depths. */
export function dataFolder(): string {
  for (let folder = __dirname; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "data", METADATA_FILE))) return join(folder, "data");
  }
  throw new Error("the package's data folder is missing: install sharpshift again");
}
