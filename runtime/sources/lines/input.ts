// The bytes of a range of lines, decompressed and in UTF-8.
import { type OpenFile, readRange } from '../files/file-system.js';
import type { ByteStream } from './compression.js';
import { byteOrderMark, isUtf8Name, LONGEST_MARK, toUtf8, UTF8 } from './encoding.js';
import { compressionOf, encodingOf, lineSeparatorOf, type TextRange } from './parts.js';

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
const PIECE_BYTES = 2 ** 17;
const SEARCH_BYTES = 2 ** 12;

export interface TextInput {
  /** The position in the file's text of the first byte. */
  readonly start: number;
  /** Gives the number of bytes read, which is 0 only at the end. */
  read(target: Uint8Array, at: number, count: number): Promise<number>;
  close(): Promise<unknown>;
}

export async function openInput(file: OpenFile, { start, end, options, keepsMark }: TextRange): Promise<TextInput> {
  const declared = encodingOf(options) ?? UTF8;
  const isCompressed = compressionOf(file.status.path) !== undefined;
  const mark = keepsMark ? undefined : byteOrderMark(await readHead(file, LONGEST_MARK));
  // The files of one table may differ in their marks. A code page has none: the bytes of one are letters to it.
  const encoding = /^utf/i.test(declared) ? (mark?.encoding ?? declared) : declared;
  if (!isUtf8Name(encoding))
    return start === 0 ? streamInput(toUtf8(await rawStream(file), encoding), 0) : rangeInput(file, 0, 0);
  if (isCompressed) return streamInput(await rawStream(file), mark?.length ?? 0);
  const separator = lineSeparatorOf(options)?.[0];
  const first = start === 0 ? (mark?.length ?? 0) : await findLineStart(file, start, separator);
  return rangeInput(file, first, await findLineStart(file, end, separator));
}

/** Up to `count` bytes from the start of a file, decompressed but not decoded. */
export async function readHead(file: OpenFile, count: number): Promise<Uint8Array> {
  if (compressionOf(file.status.path) === undefined) return readRange(file, 0, Math.min(count, file.status.size));
  return readUpTo(streamInput(await rawStream(file), 0), count);
}

/** Closes the input. */
export async function readUpTo(input: TextInput, count: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(count);
  let length = 0;
  try {
    for (let more = -1; length < count && more !== 0; length += more)
      more = await input.read(bytes, length, count - length);
  } finally {
    await input.close();
  }
  return bytes.subarray(0, length);
}

/** The start of the first line that begins at or after `position`. */
async function findLineStart(file: OpenFile, position: number, separator: number | undefined): Promise<number> {
  const { size } = file.status;
  for (let at = position - 1; at < size - 1; at += SEARCH_BYTES) {
    const bytes = await readRange(file, at, Math.min(SEARCH_BYTES + 1, size - at));
    const found = bytes
      .subarray(0, SEARCH_BYTES)
      .findIndex((byte, index) =>
        separator === undefined
          ? byte === LINE_FEED || (byte === RETURN && bytes[index + 1] !== LINE_FEED)
          : byte === separator,
      );
    if (found >= 0) return at + found + 1;
  }
  return size;
}

function rangeInput(file: OpenFile, start: number, end: number): TextInput {
  let position = start;
  return {
    start,
    async read(target, at, count) {
      const length = Math.max(0, Math.min(count, end - position));
      await file.fetch([{ start: position, length }], end);
      file.read(position, length, target, at);
      position += length;
      return length;
    },
    async close() {},
  };
}

async function rawStream(file: OpenFile): Promise<ByteStream> {
  const compression = compressionOf(file.status.path);
  return compression ? (await import('./compression.js')).DECOMPRESSORS[compression](pieces(file)) : pieces(file);
}

async function* pieces(file: OpenFile): ByteStream {
  const { size } = file.status;
  for (let at = 0; at < size; at += PIECE_BYTES) yield readRange(file, at, Math.min(PIECE_BYTES, size - at), size);
}

function streamInput(stream: ByteStream, skipped: number): TextInput {
  const iterator = stream[Symbol.asyncIterator]();
  let piece: Uint8Array = new Uint8Array(0);
  let position = skipped;
  return {
    start: skipped,
    async read(target, at, count) {
      while (position >= piece.length) {
        const next = await iterator.next();
        if (next.done) return 0;
        position -= piece.length;
        piece = next.value;
      }
      const bytes = piece.subarray(position, position + count);
      target.set(bytes, at);
      position += bytes.length;
      return bytes.length;
    },
    close: async () => iterator.return?.(),
  };
}
