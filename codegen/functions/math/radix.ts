// Numbers and bytes written in other bases.
import { fail } from '../../../compiler/errors.js';
import { BINARY, INT, LONG, STRING } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { MAX_LONG } from '../../support/integer.js';
import { encodeUtf8 } from '../../support/utf8.js';
import { scalar, type ScalarRecord } from '../record.js';

const MAX_UNSIGNED = 2n ** 64n - 1n;

function unsignedText(value: Wide, base: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(base).toUpperCase();
}

function bytesToHex(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex').toUpperCase();
}

function hexToBytes(text: string): Uint8Array | null {
  if (!/^[\da-f]*$/i.test(text)) return null;
  return new Uint8Array(Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex'));
}

/** Reads digits up to the first character that is none. Undefined past 64 bits. */
function readUnsigned(digits: string, base: number): bigint | undefined {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > MAX_UNSIGNED) return undefined;
  }
  return value;
}

function convertBase(given: string, from: number, to: number, ansi: boolean): string | null {
  const text = given.replace(/^ +/, '');
  if (text === '' || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return null;
  const isNegative = text.startsWith('-');
  const read = readUnsigned(isNegative ? text.slice(1) : text, from);
  if (read === undefined && ansi) fail('ARITHMETIC_OVERFLOW', `conv works in 64 bits, and '${given}' needs more.`);
  const value = read ?? MAX_UNSIGNED;
  const hasSignBit = value > MAX_LONG;
  if (to < 0) return (isNegative || hasSignBit ? '-' : '') + unsignedText(hasSignBit ? -value : value, -to);
  return unsignedText(isNegative ? (hasSignBit ? -1 : -value) : value, to);
}

export const RADIX_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('bin', {
    summary: "A BIGINT in binary digits, in two's complement if it is negative.",
    example: ['bin(37)', '100101'],
    parameters: [LONG],
    returns: STRING,
    call: (value: Wide) => unsignedText(value, 2),
  }),
  scalar('hex', {
    summary: 'An integer, or the bytes of a string or binary value, in hexadecimal digits.',
    example: ['hex(48879)', 'BEEF'],
    parameters: [[LONG, BINARY, STRING]],
    returns: STRING,
    prepare: ({ argumentTypes: [{ kind }] }) => {
      if (kind === 'long') return (value: Wide) => unsignedText(value, 16);
      return kind === 'binary' ? bytesToHex : (text: string) => bytesToHex(encodeUtf8(text));
    },
  }),
  scalar('unhex', {
    summary: 'The bytes that hexadecimal digits stand for, or NULL for other text.',
    example: ["string(unhex('6f6B'))", 'ok'],
    parameters: [STRING],
    returns: BINARY,
    nulls: 'propagateOrNull',
    call: hexToBytes,
  }),
  scalar('conv', {
    summary:
      'Converts digits from one base to another, from 2 to 36. The result is unsigned unless its base is negative.',
    example: ["conv('zz', 36, 10)", '1295'],
    parameters: [STRING, INT, INT],
    returns: STRING,
    nulls: 'propagateOrNull',
    prepare:
      ({ settings }) =>
      (text: string, from: number, to: number) =>
        convertBase(text, from, to, settings.ansi),
  }),
];
