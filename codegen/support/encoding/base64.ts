import { fail } from '../../../compiler/errors.js';
import { bufferOver, bytesOf } from './buffers.js';

const FULL_MIME_LINE = /.{76}(?!$)/g;
const OUTSIDE_ALPHABET = /[^A-Za-z\d+/]/g;

export function encodeBase64(bytes: Uint8Array, breaksLines: boolean): string {
  const text = bufferOver(bytes).toString('base64');
  return breaksLines ? text.replace(FULL_MIME_LINE, '$&\r\n') : text;
}

/** The digits, and all from the first `=` on. */
function splitPadding(text: string): [digits: string, padding: string] {
  const end = text.includes('=') ? text.indexOf('=') : text.length;
  return [text.slice(0, end).replace(OUTSIDE_ALPHABET, ''), text.slice(end)];
}

/** The padding that may follow, by the number of digits in the last group. One digit alone is no byte. */
const PADDINGS = [undefined, undefined, '==', '='];

/** As MIME asks, skips whatever is not a digit. */
export function decodeBase64(text: string): Uint8Array {
  const [digits, padding] = splitPadding(text);
  const wanted = PADDINGS[digits.length % 4];
  const endsWell = wanted !== undefined && padding.startsWith(wanted) && padding.search(/[A-Za-z\d+/]/) < 0;
  if (digits.length % 4 === 1 || (padding !== '' && !endsWell)) {
    fail('CONVERSION_INVALID_INPUT', `'${text}' does not end as base64 must. try_to_binary gives null instead.`);
  }
  return bytesOf(digits, 'base64');
}

/** Skips only white space, and gives null for any other fault. */
export function decodeStrictBase64(text: string): Uint8Array | null {
  if (!/^[A-Za-z\d+/\s]*=*$/.test(text)) return null;
  const [digits, padding] = splitPadding(text);
  const isComplete = padding === '' ? digits.length % 4 !== 1 : padding === PADDINGS[digits.length % 4];
  return isComplete ? bytesOf(digits, 'base64') : null;
}
