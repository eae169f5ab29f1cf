import { Buffer, isUtf8 } from 'node:buffer';
import { invalidOption } from '../../../codegen/support/text-format/options.js';
import type { ByteStream } from './compression.js';

export const UTF8 = 'UTF-8';
export const LONGEST_MARK = 4;

/** UTF-32LE's mark starts as UTF-16LE's does, so it comes first. */
const MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  [UTF8, [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

export function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

export function byteOrderMark(bytes: Uint8Array): { encoding: string; length: number } | undefined {
  const found = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

/** The bytes may end inside a character. */
export function isUtf8Prefix(bytes: Uint8Array): boolean {
  return isUtf8(bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x80) + 1));
}

/** Judges by the first bytes of a file. */
export function detectEncoding(sample: Uint8Array): string {
  const marked = byteOrderMark(sample)?.encoding;
  if (marked !== undefined) return marked;
  const start = sample.subarray(0, 512);
  const zerosAt = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) > start.length / 4 && Math.min(even, odd) < start.length / 16)
    return odd > even ? 'UTF-16LE' : 'UTF-16BE';
  if (isUtf8Prefix(sample)) return UTF8;
  // One damaged byte does not turn a file full of valid UTF-8 into a code page.
  const text = Buffer.from(sample).toString();
  const [invalid, beyondAscii] = [/\ufffd/g, /[\u0080-\uffff]/g].map((pattern) => text.match(pattern)?.length ?? 0);
  return 2 * invalid < beyondAscii ? UTF8 : 'windows-1252';
}

export async function* toUtf8(input: ByteStream, encoding: string): ByteStream {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding))
    invalidOption('encoding', encoding, 'the name of a character set, such as UTF-8');
  const decoder = iconv.getDecoder(encoding);
  for await (const piece of input)
    yield Buffer.from(decoder.write(Buffer.from(piece.buffer, piece.byteOffset, piece.length)));
  yield Buffer.from(decoder.end() ?? '');
}
