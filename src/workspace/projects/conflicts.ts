import path from "node:path";
import { AssemblyReader, findMetadataBytes } from "../../metadata";
import type { AssemblyReference } from "../../symbols/inputs";
import { remember } from "../../collections";
import type { Files } from "../disk/files";
import { compareVersions } from "../sdk/versions";

/** Of two assemblies with one file name, the SDK passes only the newer to the compiler. */
export class Conflicts {
  private readonly versions = new Map<string, readonly number[]>();
  private readonly plain = new Map<string, [string, AssemblyReference]>();

  constructor(private readonly files: Files) {}

  /** The framework wins a tie, or else the later. An aliased assembly is meant to stand beside its namesake. */
  settle(framework: readonly string[], others: readonly AssemblyReference[]): AssemblyReference[] {
    const winners = new Map<string, AssemblyReference>();
    const enter = (file: string, winsTie: (rival: string) => boolean) => {
      const [name, reference] = remember(this.plain, file, () => [nameOf(file), { path: file, aliases: [] }]);
      const rival = winners.get(name)?.path ?? file;
      const order = rival === file ? 1 : compareVersions(this.versionOf(file), this.versionOf(rival));
      if (order > 0 || (order === 0 && winsTie(rival))) winners.set(name, reference);
    };
    for (const file of framework) enter(file, () => false);
    for (const { path: file, aliases } of others) {
      if (aliases.length === 0) enter(file, (rival) => !framework.includes(rival));
    }
    return [...winners.values(), ...others.filter(({ aliases }) => aliases.length > 0)];
  }

  /** A damaged assembly loses here. Where it has no rival, the reader of its types reports it. */
  private versionOf(file: string): readonly number[] {
    return remember(this.versions, file, () => {
      try {
        const content = this.files.readBytes(file) ?? new Uint8Array();
        const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
        const metadata = findMetadataBytes(bytes.length, (start, length) => bytes.subarray(start, start + length));
        return metadata ? new AssemblyReader(metadata).identity().version : [];
      } catch {
        return [];
      }
    });
  }
}

function nameOf(file: string): string {
  return path.basename(file).toLowerCase();
}
