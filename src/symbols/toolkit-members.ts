import type { TypeRef } from "./model";
import { isSpelledLike } from "./source-attributes";
import type { MemberDetails } from "./source-details";
import { publicMethod } from "./synthesized-members";
import { UNKNOWN_TYPE } from "./written";

// The MVVM Toolkit's generators add members by fixed rules. Their output is rarely on disk, and a name that is not
// found keeps every using of its file.

const OBSERVABLE_PROPERTY = "CommunityToolkit.Mvvm.ComponentModel.ObservablePropertyAttribute";
const RELAY_COMMAND = "CommunityToolkit.Mvvm.Input.RelayCommandAttribute";

/** `[ObservableProperty] int _count;` gives `Count`, and `[RelayCommand] Task SaveAsync()` gives `SaveCommand`. */
export function toolkitMembersOf({ kind, name, line, signature }: MemberDetails): MemberDetails[] {
  const has = (metadataName: string) =>
    signature.attributes?.some((attribute) => isSpelledLike(attribute, metadataName));
  const property = (generatedFor: string, propertyName: string, type: TypeRef): MemberDetails[] => [
    { ...publicMethod(propertyName, line, { type }), kind: "property", isSynthesized: true, generatedFor },
  ];
  if (kind === "field" && has(OBSERVABLE_PROPERTY)) {
    const stem = name.replace(/^(m_|_+)/, "");
    return property(OBSERVABLE_PROPERTY, stem.charAt(0).toUpperCase() + stem.slice(1), signature.type);
  }
  if (kind !== "method" || !has(RELAY_COMMAND)) return [];
  const stem = name.replace(/^On(?=\P{Ll})/u, "");
  const isTask = signature.type.kind === "written";
  return property(RELAY_COMMAND, `${isTask ? stem.replace(/Async$/, "") : stem}Command`, UNKNOWN_TYPE);
}
