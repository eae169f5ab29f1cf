// A row's sort keys as a binary key: a sequence of unsigned 32-bit digits, made only for the rows that still tie.
import type { BytesColumn, Column } from '../../../codegen/layout/column.js';
import { readValues } from '../../../codegen/layout/read.js';
import { comparatorFor } from '../../../codegen/support/ordering.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { holdsSafeIntegers, keyRangeOf } from '../join/key-set.js';
import { equalText, viewOf } from '../../../codegen/layout/words.js';

/** Writes the digit of `rows[start..end)` to the same places in `digits`. `depth` counts a string's digits. */
type Fill = (rows: Int32Array, start: number, end: number, digits: Int32Array, depth: number) => void;

export interface Digit {
  readonly fill: Fill;
  /** All bits in a descending order, where the values are inverted, and otherwise none. */
  readonly flip: number;
  /** If a value has this bit before inversion, rows that tie on it have another digit of the same string. */
  readonly deeperBit: number;
}

const TEXT_BYTES_PER_DIGIT = 3;

export function digitsOf(column: Column, type: DataType, { ascending, nullsFirst }: SortKey): Digit[] {
  const { nulls } = column;
  const flip = ascending ? 0 : -1;
  const digits = ascendingDigits(column, type).map((fill): Digit => ({
    fill(rows, start, end, values, depth) {
      fill(rows, start, end, values, depth);
      if (nulls !== null) for (let at = start | 0; at < end; at++) if (nulls[rows[at]] === 1) values[at] = 0;
      if (!ascending) for (let at = start | 0; at < end; at++) values[at] ^= flip;
    },
    flip,
    deeperBit: column.layout === 'bytes' ? TEXT_BYTES_PER_DIGIT + 1 : 0,
  }));
  return nulls === null ? digits : [{ fill: nullDigit(nulls, Number(nullsFirst)), flip: 0, deeperBit: 0 }, ...digits];
}

function nullDigit(nulls: Uint8Array, flip: number): Fill {
  return (rows, start, end, digits) => {
    for (let at = start | 0; at < end; at++) digits[at] = nulls[rows[at]] ^ flip;
  };
}

function ascendingDigits(column: Column, type: DataType): Fill[] {
  if (holdsSafeIntegers(column)) {
    const { lowest, highest } = keyRangeOf(column, column.length);
    if (highest - lowest < 2 ** 32) return [offsetDigit(column.values, lowest)];
  }
  switch (column.layout) {
    case 'flag':
    case 'int32':
      return [offsetDigit(column.values, 0)];
    case 'float64':
      return doubleDigits(column.values, 1, 0);
    case 'wide':
      return [...doubleDigits(column.values, 1, 0), ...(column.rest ? restDigits(column.rest, column.length) : [])];
    case 'bytes':
      return [textDigit(column)];
    default:
      return [offsetDigit(ranksOf(column, type), 0)];
  }
}

function offsetDigit(values: Uint8Array | Int32Array | Float64Array, lowest: number): Fill {
  return (rows, start, end, digits) => {
    for (let at = start | 0; at < end; at++) digits[at] = values[rows[at]] - lowest;
  };
}

/** Of a 64-bit integer only a few bits are left over, which one digit holds. */
function restDigits(rest: Float64Array, rowCount: number): Fill[] {
  for (let row = 0; row < rowCount; row++) {
    if (!(Math.abs(rest[2 * row]) < 2 ** 31)) return [0, 1].flatMap((part) => doubleDigits(rest, 2, part));
  }
  const fill: Fill = (rows, start, end, digits) => {
    for (let at = start | 0; at < end; at++) digits[at] = rest[2 * rows[at]] + 2 ** 31;
  };
  return [fill];
}

const [LOW, HIGH] = [0, 1];
const EXPONENT_BITS = 0x7ff00000;

/** A double's bits order as it does once the sign bit is flipped, and all other bits too if it is negative. */
function doubleDigits(values: Float64Array, stride: number, offset: number): Fill[] {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  return [HIGH, LOW].map((half) => (rows, start, end, digits) => {
    const signBit = half === HIGH ? 1 << 31 : 0;
    for (let at = start | 0; at < end; at++) {
      const place = rows[at] * stride + offset;
      const high = words[2 * place + HIGH];
      const exponent = high & EXPONENT_BITS;
      let digit = words[2 * place + half] ^ ((high >> 31) | signBit);
      // Both zeros tie, and so do all NaNs, which come last.
      if (exponent === 0 && values[place] === 0) digit = signBit;
      if (exponent === EXPONENT_BITS && Number.isNaN(values[place])) digit = -1;
      digits[at] = digit;
    }
  });
}

/** After what all rows begin with: three bytes, padded with zeros, and then how many are left, counting up to four. */
function textDigit(column: BytesColumn): Fill {
  const { bytes, starts, ends } = column;
  const words = viewOf(bytes);
  const skipped = commonPrefixLength(column);
  return (rows, start, end, digits, depth) => {
    for (let at = start | 0; at < end; at++) {
      const row = rows[at];
      const from = starts[row] + skipped + TEXT_BYTES_PER_DIGIT * depth;
      const left = ends[row] - from;
      digits[at] =
        left > TEXT_BYTES_PER_DIGIT
          ? (words.getInt32(from) & ~0xff) | (TEXT_BYTES_PER_DIGIT + 1)
          : (left > 0 ? bytes[from] << 24 : 0) |
            (left > 1 ? bytes[from + 1] << 16 : 0) |
            (left > 2 ? bytes[from + 2] << 8 : 0) |
            Math.max(left, 0);
    }
  };
}

export function commonPrefixLength({ bytes, starts, ends, length }: BytesColumn): number {
  let common = length === 0 ? 0 : ends[0] - starts[0];
  const words = viewOf(bytes);
  for (let row = 1; row < length && common > 0; row++) {
    common = Math.min(common, ends[row] - starts[row]);
    if (equalText(words, starts[0], starts[0] + common, words, starts[row], starts[row] + common)) continue;
    common = 0;
    while (bytes[starts[0] + common] === bytes[starts[row] + common]) common++;
  }
  return common;
}

/** Nested values are sorted by comparing, and stand in the key as their ranks. */
function ranksOf(column: Column, type: DataType): Int32Array {
  const values = readValues(column, type, 0, column.length);
  const compare = comparatorFor(type);
  const rows = [...values.keys()].sort((one, other) => compare(values[one], values[other]));
  const ranks = new Int32Array(rows.length);
  for (let at = 1; at < rows.length; at++) {
    ranks[rows[at]] = ranks[rows[at - 1]] + Number(compare(values[rows[at - 1]], values[rows[at]]) !== 0);
  }
  return ranks;
}
