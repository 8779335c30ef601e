import type { Declarer } from "./declarer";
import { MetadataAssembly } from "./metadata-symbols";
import type { MetadataName, TypeSymbol } from "./model";

export interface TypeSearch {
  /** Those that may have a top-level type of that simple name. */
  declarersOf(name: string): readonly Declarer[];
  /** By name in lower case. */
  assemblyNamed(key: string): Declarer | undefined;
}

/**
 * Where one assembly alone has the type, that is it, whichever the reference names: the framework at hand may stand in
 * for the one that the DLL was built against. Forwarders are read only to choose between several.
 */
export function findType({ metadataName, assemblyName }: MetadataName, search: TypeSearch): TypeSymbol | undefined {
  const [topLevelName, ...nestedNames] = metadataName.split("+");
  const name = withoutArity(topLevelName.slice(topLevelName.lastIndexOf(".") + 1));
  const candidates = search.declarersOf(name).flatMap((declarer) =>
    declarer
      .typesNamed(name)
      .filter((type) => type.metadataName === topLevelName && !type.fileLocalTo)
      .map((type) => ({ type, declarer })),
  );

  let type: TypeSymbol | undefined = candidates[0]?.type;
  if (candidates.length > 1) {
    const home = assemblyName === undefined ? undefined : homeOf(topLevelName, assemblyName, candidates, search);
    type = (
      home ??
      candidates.find(({ declarer }) => declarer instanceof MetadataAssembly && declarer.isCoreLibrary) ??
      candidates.find((candidate) => candidate.type.accessibility === "public") ??
      candidates[0]
    ).type;
  }
  for (const nestedName of nestedNames) {
    const wanted: string = `${type?.metadataName}+${nestedName}`;
    type = type?.nestedTypesNamed(withoutArity(nestedName)).find((nested) => nested.metadataName === wanted);
  }
  return type;
}

interface Candidate {
  readonly type: TypeSymbol;
  readonly declarer: Declarer;
}

function homeOf(
  metadataName: string,
  assemblyName: string,
  candidates: readonly Candidate[],
  search: TypeSearch,
): Candidate | undefined {
  // Forwarders may form a ring.
  const visited = new Set<string>();
  for (let key = assemblyName.toLowerCase(); !visited.has(key);) {
    visited.add(key);
    const home = candidates.find(({ type }) => type.assembly.name.toLowerCase() === key);
    if (home) return home;
    const assembly = search.assemblyNamed(key);
    if (assembly instanceof MetadataAssembly) key = assembly.forwardedTo(metadataName)?.toLowerCase() ?? key;
  }
  return undefined;
}

function withoutArity(name: string): string {
  return name.replace(/`\d+$/, "");
}
