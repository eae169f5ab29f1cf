// Functions that treat each character by itself.
import { DIGIT, digitValue } from './digits.js';

/** The first place of a character in `from` counts. One without a partner, or with a NUL, is removed. */
export function translatorFor(from: string, to: string): (text: string) => string {
  const partners = [...to];
  const table = new Map<string, string>();
  [...from].forEach((character, index) => {
    if (!table.has(character)) table.set(character, (partners[index] ?? '').replace('\0', ''));
  });
  return (text) => {
    let result = '';
    for (const character of text) result += table.get(character) ?? character;
    return result;
  };
}

type Mask = string | null;

/** Goes by UTF-16 unit, as Spark does, so that a character beyond them counts as two others, and masks as `?`. */
export function mask(text: string | null, upper: Mask, lower: Mask, digit: Mask, other: Mask): string | null {
  if (text === null) return null;
  let result = '';
  for (let index = 0; index < text.length; index++) {
    const unit = text[index];
    const cover = /\p{Ll}/u.test(unit) ? lower : /\p{Lu}/u.test(unit) ? upper : /\p{Nd}/u.test(unit) ? digit : other;
    result += cover === null ? unit : cover.length === 1 ? cover : '?';
  }
  return result;
}

export function passesLuhnCheck(text: string): boolean {
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = text[text.length - 1 - place];
    if (!DIGIT.test(digit)) return false;
    const value = digitValue(digit) * (place % 2 === 0 ? 1 : 2);
    sum += value > 9 ? value - 9 : value;
  }
  return text !== '' && sum % 10 === 0;
}
