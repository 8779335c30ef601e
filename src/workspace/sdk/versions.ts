/** The numbers of `v4.7.2` or `8.0.1-beta`; undefined if the text is no version. */
export function parseVersion(text: string): number[] | undefined {
  const match = /^v?(\d+(?:\.\d+){0,3})(?:[-+].*)?$/i.exec(text.trim());
  return match?.[1].split(".").map(Number);
}

/** A missing part counts as zero. */
export function compareVersions(left: readonly number[], right: readonly number[]): number {
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Oldest first, with a preview before its release. */
export function compareVersionTexts(left: string, right: string): number {
  const byNumber = compareVersions(parseVersion(left) ?? [], parseVersion(right) ?? []);
  return byNumber || Number(right.includes("-")) - Number(left.includes("-"));
}
