// The usual values as text, straight from a column into the output, without a string between.
import type { BytesColumn, Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import { MAX_SAFE } from '../../../codegen/layout/wide.js';
import { formatDate } from '../../../codegen/support/datetime/print.js';
import type { TextFormatOptions } from '../../../codegen/support/text-format/options.js';
import { copyBytes, encodeUtf8 } from '../../../codegen/support/utf8.js';
import { type DataType, isIntegral } from '../../../compiler/types/data-type.js';
import type { ByteWriter } from './byte-writer.js';

/** Takes a row that is not null. False means that it wrote nothing, and leaves the value to the general printer. */
type PlainCellWriter = (column: Column, row: number, output: ByteWriter) => boolean;

/** With more decimals, small values are written with an exponent. */
const GREATEST_PLAIN_SCALE = 6;
const LONGEST_NUMBER = 20;
const REMEMBERED_DATES = 2 ** 14;
const [MINUS, POINT, ZERO] = encodeUtf8('-.0');

export function plainCellWriter(type: DataType, options: TextFormatOptions): PlainCellWriter | undefined {
  if (type.kind === 'string') return writeBytes;
  if (type.kind === 'date') return options.dateFormat === undefined ? writeDate : undefined;
  const scale = isIntegral(type) ? 0 : type.kind === 'decimal' ? type.scale : Infinity;
  if (scale > GREATEST_PLAIN_SCALE) return undefined;
  return (column, row, output) => writeScaled((column as Int32Column | WideColumn).values[row], scale, output);
}

export function writeBytes(column: Column, row: number, output: ByteWriter): true {
  const { bytes, starts, ends } = column as BytesColumn;
  output.reserve(ends[row] - starts[row]);
  output.length = copyBytes(bytes, starts[row], ends[row], output.bytes, output.length);
  return true;
}

const dateTexts = new Map<number, Uint8Array>();

function writeDate(column: Column, row: number, output: ByteWriter): true {
  const days = (column as Int32Column).values[row];
  let text = dateTexts.get(days);
  if (text === undefined) {
    if (dateTexts.size === REMEMBERED_DATES) dateTexts.clear();
    dateTexts.set(days, (text = encodeUtf8(formatDate(days))));
  }
  output.appendShort(text);
  return true;
}

function writeScaled(unscaled: number, scale: number, output: ByteWriter): boolean {
  let rest = Math.abs(unscaled);
  if (rest > MAX_SAFE) return false;
  output.reserve(LONGEST_NUMBER);
  const { bytes } = output;
  if (unscaled < 0) bytes[output.length++] = MINUS;
  let digits = 1;
  for (let limit = 10; limit <= rest || digits <= scale; limit *= 10) digits++;
  let at = (output.length += scale > 0 ? digits + 1 : digits);
  for (let place = 1; place <= digits; place++) {
    const tens = Math.floor(rest / 10);
    bytes[--at] = ZERO + (rest - 10 * tens);
    if (place === scale) bytes[--at] = POINT;
    rest = tens;
  }
  return true;
}

/** A flag for each byte value: set for the first byte of each of the texts. */
export function byteFlags(texts: readonly string[]): Uint8Array {
  const flags = new Uint8Array(256);
  for (const text of texts) if (text !== '') flags[encodeUtf8(text)[0]] = 1;
  return flags;
}

/** Whether any byte written from `start` on is flagged. */
export function hasFlagged({ bytes, length }: ByteWriter, start: number, flags: Uint8Array): boolean {
  let found = 0;
  for (let at = start; at < length; at++) found |= flags[bytes[at]];
  return found !== 0;
}

/** The control characters, which JSON escapes and CSV trims. */
export const CONTROLS = Array.from({ length: 0x20 }, (_, code) => String.fromCharCode(code));
