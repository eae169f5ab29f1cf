/** A piece of a byte array: a STRING in UTF-8, or a BINARY. */
export interface ByteSlice {
  bytes: Uint8Array;
  start: number;
  end: number;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** A byte that is not valid UTF-8 stands in a JavaScript string as this plus the byte, so that nothing is lost. */
const RAW_BYTE_BASE = 0xdc00;
/** Below this, a loop beats the cost of calling into Node. */
const SHORT_TEXT = 12;

/** The length of the valid UTF-8 sequence at `at`, or 0 if there is none. */
function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > end) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let offset = 2; offset < length; offset++) if ((bytes[at + offset] & 0xc0) !== 0x80) return 0;
  return length;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start > SHORT_TEXT) {
    const text = decoder.decode(bytes.subarray(start, end));
    if (!text.includes('\ufffd')) return text;
  }
  let text = '';
  for (let at = start; at < end;) {
    const lead = bytes[at];
    const length = lead < 0x80 ? 1 : sequenceLength(bytes, at, end);
    if (length <= 1) {
      text += String.fromCharCode(length === 1 ? lead : RAW_BYTE_BASE + lead);
      at++;
      continue;
    }
    let point = lead & (0xff >> (length + 1));
    for (let offset = 1; offset < length; offset++) point = (point << 6) | (bytes[at + offset] & 0x3f);
    text += String.fromCodePoint(point);
    at += length;
  }
  return text;
}

/** Writes the text at `at`, where there must be room for three bytes a UTF-16 unit. Returns the end. */
export function writeUtf8(text: string, target: Uint8Array, at: number): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      target[at++] = unit;
      continue;
    }
    const point = text.codePointAt(index) as number;
    if (point >= 0xd800 && point <= 0xdfff) {
      // Java writes a question mark for any other lone surrogate.
      target[at++] = point >= RAW_BYTE_BASE + 0x80 && point <= RAW_BYTE_BASE + 0xff ? point - RAW_BYTE_BASE : 0x3f;
      continue;
    }
    const length = point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    target[at++] = (0xff00 >> length) | (point >> (6 * (length - 1)));
    for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) target[at++] = 0x80 | ((point >> shift) & 0x3f);
    if (length === 4) index++;
  }
  return at;
}

export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.slice(0, writeUtf8(text, bytes, 0));
}

/** A reusable slice with bytes of its own, for the result of one call site. */
export class SliceBuffer implements ByteSlice {
  bytes: Uint8Array = new Uint8Array(128);
  start = 0;
  end = 0;

  clear(): this {
    this.start = this.end = 0;
    return this;
  }

  /** Makes room for `count` more bytes after `end`. */
  reserve(count: number): Uint8Array {
    if (this.end + count > this.bytes.length) {
      const larger = new Uint8Array(Math.max(this.end + count, this.bytes.length * 2));
      larger.set(this.bytes.subarray(0, this.end));
      this.bytes = larger;
    }
    return this.bytes;
  }

  append(bytes: Uint8Array, start: number, end: number): this {
    this.end = copyBytes(bytes, start, end, this.reserve(end - start), this.end);
    return this;
  }

  appendText(text: string): this {
    this.end = writeUtf8(text, this.reserve(text.length * 3), this.end);
    return this;
  }
}

/** Past this length, `set` repays the view that it needs. */
const LONG_COPY = 32;

/** Returns the end of the copy in the target. */
export function copyBytes(bytes: Uint8Array, start: number, end: number, target: Uint8Array, at: number): number {
  if (end - start > LONG_COPY) {
    target.set(bytes.subarray(start, end), at);
    return at + end - start;
  }
  for (let index = start; index < end; index++) target[at++] = bytes[index];
  return at;
}

export function equalBytes(
  left: Uint8Array,
  leftStart: number,
  leftEnd: number,
  right: Uint8Array,
  rightStart: number,
  rightEnd: number,
): boolean {
  if (leftEnd - leftStart !== rightEnd - rightStart) return false;
  while (leftStart < leftEnd) if (left[leftStart++] !== right[rightStart++]) return false;
  return true;
}

export function compareBytes(
  left: Uint8Array,
  leftStart: number,
  leftEnd: number,
  right: Uint8Array,
  rightStart: number,
  rightEnd: number,
): number {
  while (leftStart < leftEnd && rightStart < rightEnd) {
    const difference = left[leftStart++] - right[rightStart++];
    if (difference !== 0) return difference;
  }
  return leftEnd - leftStart - (rightEnd - rightStart);
}

/** The bytes of a STRING or BINARY value. A null has none. */
export function sliceOf(value: unknown): ByteSlice {
  const bytes = typeof value === 'string' ? encodeUtf8(value) : value instanceof Uint8Array ? value : NO_BYTES;
  return { bytes, start: 0, end: bytes.length };
}
