import { closest, distance } from "fastest-levenshtein";

/** ` Did you mean X?` if one of `known` is close to `typed`, and otherwise nothing. */
export function suggestion(typed: string, known: readonly string[]): string {
  const wanted = typed.toLowerCase();
  const nearest = closest(wanted, known);
  const isNear = distance(wanted, nearest.toLowerCase()) <= Math.max(2, Math.floor(wanted.length / 3));
  const match = isNear ? nearest : known.find((name) => wanted.length > 3 && name.includes(wanted));
  return match ? ` Did you mean ${match}?` : "";
}
