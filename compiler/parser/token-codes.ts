/**
 * Ohm matches a string with one character for each token. A vocabulary lists the token types in the order of their
 * characters: symbols and literals, then `<name>`, then the keywords, so that one range holds every word.
 */
export type Vocabulary = readonly string[];

/** Past the characters that Ohm's own messages use. */
export const FIRST_CODE = 0x100;

export function codeAt(position: number): string {
  return String.fromCharCode(FIRST_CODE + position);
}
