import { placeOf } from "../binding/describe";
import type { Import } from "../binding/imports";
import type { Meaning } from "../binding/meaning";
import type { Origin, Reason } from "../equivalence/verdict";
import type { Place } from "../symbols/model";
import type { SyntaxTree } from "../syntax";

/** Where a meaning is declared and what brings it in, with offsets in the text that it was bound in. */
export function originOfMeaning(meaning: Meaning): Origin {
  return originThrough(placeOf(meaning), meaning.through);
}

export function originThrough(declaredAt: Place | undefined, through: Import | undefined): Origin {
  if (!through) return { declaredAt };
  return {
    declaredAt,
    through: { text: through.text, offset: through.source.written?.start, place: through.source.place },
  };
}

export function spanOf(tree: SyntaxTree, token: number): Pick<Reason, "name" | "offset" | "length"> {
  const name = tree.tokenText(token);
  return { name, offset: tree.tokenStart(token), length: name.length };
}
