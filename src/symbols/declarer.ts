import type { Condition } from "../syntax";
import type { Gap } from "./inputs";
import type { AssemblySymbol, MemberSymbol, TypeSymbol, XmlnsDefinition } from "./model";
import type { OutlinedFile } from "./name-table";

/** One DLL, or one project's sources under one set of symbols: it turns the rows of its group into symbols. */
export interface Declarer {
  readonly assembly: AssemblySymbol;
  /** In the name table. */
  readonly group: number;
  readonly files: readonly OutlinedFile[];
  holds(condition: Condition): boolean;
  /** Top-level ones. */
  typesNamed(name: string): readonly TypeSymbol[];
  extensionsNamed(name: string): readonly MemberSymbol[];
  capturesArguments(name: string): boolean;
  hasCustomParams(): boolean;
  /** Takes a name in lower case. */
  hasFriend(assemblyName: string): boolean;
  xmlnsDefinitions(): readonly XmlnsDefinition[];
  /** It grows if a later question meets damage. */
  gaps(): readonly Gap[];
}

/** The simple name in `Name, PublicKey=...`, in the lower case in which assembly names are compared. */
export function friendNameOf(displayName: string): string {
  return displayName.split(",")[0].trim().toLowerCase();
}
