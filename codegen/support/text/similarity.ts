/** The digit of each letter from A to Z. A vowel (0) parts equal digits, while H and W (-) do not. */
const SOUNDEX_DIGITS = '0123012-02245501262301-202';
const SOUNDEX_LENGTH = 4;

export function soundex(text: string): string {
  if (!/^[a-zA-Z]/.test(text)) return text;
  const digitAt = (index: number): string => SOUNDEX_DIGITS[(text.charCodeAt(index) | 0x20) - 0x61] ?? '0';
  let code = text[0].toUpperCase();
  let previous = digitAt(0);
  for (let index = 1; index < text.length && code.length < SOUNDEX_LENGTH; index++) {
    const digit = digitAt(index);
    if (digit === '-') continue;
    if (digit !== '0' && digit !== previous) code += digit;
    previous = digit;
  }
  return code.padEnd(SOUNDEX_LENGTH, '0');
}
