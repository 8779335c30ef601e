/** Controls but the tab, line separators, characters that reorder text, and halves of surrogate pairs. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

/** Text from a file or a file name, as one line that cannot move the cursor, change colours or reorder its neighbours. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `<U+${hexOf(character).toUpperCase()}>`);
}

/** JSON that is harmless on a terminal, and parses to the same value. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, (character) => `\\u${hexOf(character)}`);
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, "0");
}
