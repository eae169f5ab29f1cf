/** The formats of `to_number` and `to_char`, such as `S9,999.00`. */
import { fail } from '../../../compiler/errors.js';
import type { Wide } from '../../../compiler/types/value.js';
import { parseDigits } from '../decimal.js';
import { negateWide } from '../integer.js';
import { withAsciiDigits } from '../text/digits.js';
import { fixedDigits } from './digits.js';

type Sign = 'S' | 'MI' | 'PR' | '';

interface NumberPicture {
  readonly leadingSign: Sign;
  readonly hasDollar: boolean;
  /** The runs of digits between the separators. One that begins with 0 must be filled. */
  readonly groups: readonly string[];
  readonly wholeDigits: number;
  readonly hasPoint: boolean;
  readonly scale: number;
  readonly trailingSign: Sign;
}

const PICTURE = /^(S|MI|)(\$?)([09]+(?:[,G][09]+)*|)(?:([.D])([09]*))?(S|MI|PR|)$/;

export function parsePicture(format: string): NumberPicture {
  const match = PICTURE.exec(format.toUpperCase());
  if (!match || !/[09]/.test(format) || (match[1] !== '' && match[1] === match[6])) {
    fail(
      'INVALID_FORMAT',
      `'${format}' is no number format. Its parts are, in order: S or MI; $; the digits 0 and 9, with , or G ` +
        'between them; . or D and more digits; S, MI or PR. It needs a digit, and no part may repeat.',
    );
  }
  const [, leadingSign, dollar, whole, point, fraction = '', trailingSign] = match;
  const groups = whole === '' ? [] : whole.split(/[,G]/);
  return {
    leadingSign: leadingSign as Sign,
    hasDollar: dollar !== '',
    groups,
    wholeDigits: groups.join('').length,
    hasPoint: point !== undefined,
    scale: fraction.length,
    trailingSign: trailingSign as Sign,
  };
}

const SIGN_SYNTAX: Record<Sign, string> = { S: '([+-]?)', MI: '(-?)', PR: '(>?)', '': '()' };

/** Gives the unscaled number, or null for text that does not fit. White space among the digits is skipped. */
export function pictureReader(picture: NumberPicture): (text: string) => Wide | null {
  const { leadingSign, hasDollar, groups, hasPoint, scale, trailingSign } = picture;
  const syntax = new RegExp(
    `^(${trailingSign === 'PR' ? '<?' : ''})${SIGN_SYNTAX[leadingSign]}${hasDollar ? '\\$' : ''}` +
      `(${groups.length > 0 ? '[\\d,\\s]*' : ''})` +
      (hasPoint ? `(?:\\.(${scale > 0 ? '[\\d\\s]*' : ''}))?` : '()') +
      `${SIGN_SYNTAX[trailingSign]}$`,
  );
  return (text) => {
    const match = syntax.exec(text) ?? syntax.exec(withAsciiDigits(text));
    if (!match) return null;
    const [, opening, before, whole, fraction, after] = Array.from(match, (part = '') => part.replace(/\s/g, ''));
    if ((opening === '<') !== (after === '>') || fraction.length > scale || !fitsGroups(whole, groups)) return null;
    const digits = whole.replaceAll(',', '') + fraction;
    if (digits === '') return null;
    const size = parseDigits(digits + '0'.repeat(scale - fraction.length));
    return (before === '-') !== (after === '-' || after === '>') ? negateWide(size) : size;
  };
}

function fitsGroups(whole: string, groups: readonly string[]): boolean {
  const given = whole === '' ? [] : whole.split(',');
  const absent = groups.length - given.length;
  return (
    absent >= 0 &&
    groups.every((group, index) => {
      const { length } = given[index - absent] ?? '';
      return group.startsWith('0') ? length === group.length : length <= group.length;
    })
  );
}

/** A number that would lose a digit, before the point or after it, prints as `#` signs. */
export function printPicture(unscaled: Wide, scale: number, picture: NumberPicture): string {
  const { leadingSign, trailingSign, wholeDigits } = picture;
  const [allWhole, allFraction] = fixedDigits({ unscaled, scale }, scale, 'down');
  const whole = allWhole === '0' ? '' : allWhole;
  const fraction = allFraction.replace(/0+$/, '');
  const fits = whole.length <= wholeDigits && fraction.length <= picture.scale;
  const isNegative = unscaled < 0;
  let text = (trailingSign === 'PR' && isNegative ? '<' : '') + signText(leadingSign, isNegative);
  if (picture.hasDollar) text += '$';
  text = appendWhole(text, fits ? whole.padStart(wholeDigits) : '#'.repeat(wholeDigits), picture.groups);
  if (picture.hasPoint) {
    const places = fits ? fraction.padEnd(picture.scale, '0') : '#'.repeat(picture.scale);
    text = text.replace(/ $/, '0') + (places === '' ? ' ' : `.${places}`);
  }
  return text.replace(/ *$/, (spaces) => signText(trailingSign, isNegative) + spaces);
}

function signText(sign: Sign, isNegative: boolean): string {
  return (isNegative ? { S: '-', MI: '-', PR: '>', '': '' } : { S: '+', MI: ' ', PR: '  ', '': '' })[sign];
}

/** A blank goes before the signs that precede it, so that they stay next to the first digit. */
function appendWhole(text: string, digits: string, groups: readonly string[]): string {
  const withBlank = (): string => text.replace(/[<+-]*$/, ' $&');
  let at = 0;
  for (const group of groups) {
    if (at > 0) text = /\d$/.test(text) ? `${text},` : withBlank();
    for (const digit of digits.slice(at, (at += group.length))) {
      text = digit !== ' ' ? text + digit : group.startsWith('0') ? `${text}0` : withBlank();
    }
  }
  return text;
}
