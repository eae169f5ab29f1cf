// A row's sort keys as a binary key: a sequence of unsigned 32-bit digits, made only for the rows that still tie.
import type { BytesColumn, Column } from '../../../codegen/layout/column.js';
import { readValues } from '../../../codegen/layout/read.js';
import { comparatorFor } from '../../../codegen/support/ordering.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { holdsSafeIntegers, keyRangeOf } from '../join/key-set.js';

export interface Digit {
  /** Writes the digit of `rows[start..end)` to the same places in `digits`. `depth` counts a string's digits. */
  fill(rows: Int32Array, start: number, end: number, digits: Int32Array, depth: number): void;
  /** Whether rows that tie on this value have another digit of the same key. */
  goesDeeper?(value: number): boolean;
}

const TEXT_BYTES_PER_DIGIT = 3;

export function digitsOf(column: Column, type: DataType, { ascending, nullsFirst }: SortKey): Digit[] {
  const { nulls } = column;
  const flip = ascending ? 0 : -1;
  const digits = ascendingDigits(column, type).map((digit): Digit => ({
    fill(rows, start, end, values, depth) {
      digit.fill(rows, start, end, values, depth);
      if (nulls !== null) for (let at = start; at < end; at++) if (nulls[rows[at]] === 1) values[at] = 0;
      if (!ascending) for (let at = start; at < end; at++) values[at] ^= flip;
    },
    goesDeeper: (value) => digit.goesDeeper?.(value ^ flip) ?? false,
  }));
  return nulls === null ? digits : [nullDigit(nulls, Number(nullsFirst)), ...digits];
}

function nullDigit(nulls: Uint8Array, flip: number): Digit {
  return {
    fill(rows, start, end, digits) {
      for (let at = start; at < end; at++) digits[at] = nulls[rows[at]] ^ flip;
    },
  };
}

function ascendingDigits(column: Column, type: DataType): Digit[] {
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
      return [
        ...doubleDigits(column.values, 1, 0),
        ...(column.rest ? [0, 1].flatMap((part) => doubleDigits(column.rest as Float64Array, 2, part)) : []),
      ];
    case 'bytes':
      return [textDigit(column)];
    default:
      return [offsetDigit(ranksOf(column, type), 0)];
  }
}

function offsetDigit(values: Uint8Array | Int32Array | Float64Array, lowest: number): Digit {
  return {
    fill(rows, start, end, digits) {
      for (let at = start; at < end; at++) digits[at] = values[rows[at]] - lowest;
    },
  };
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
const [LOW, HIGH] = [0, 1];

/** A double's bits order as it does once the sign bit is flipped, and all other bits too if it is negative. */
function doubleDigits(values: Float64Array, stride: number, offset: number): Digit[] {
  return [HIGH, LOW].map((half) => ({
    fill(rows, start, end, digits): void {
      const signBit = half === HIGH ? 1 << 31 : 0;
      for (let at = start; at < end; at++) {
        const value = values[rows[at] * stride + offset];
        double[0] = value + 0;
        digits[at] = value === value ? halves[half] ^ ((halves[HIGH] >> 31) | signBit) : -1;
      }
    },
  }));
}

/** Three bytes, padded with zeros, and then how many are left, counting only up to four. */
function textDigit({ bytes, starts, ends }: BytesColumn): Digit {
  return {
    fill(rows, start, end, digits, depth) {
      for (let at = start; at < end; at++) {
        const from = starts[rows[at]] + TEXT_BYTES_PER_DIGIT * depth;
        const left = ends[rows[at]] - from;
        const text =
          (left > 0 ? bytes[from] << 24 : 0) |
          (left > 1 ? bytes[from + 1] << 16 : 0) |
          (left > 2 ? bytes[from + 2] << 8 : 0);
        digits[at] = text | Math.min(left, TEXT_BYTES_PER_DIGIT + 1);
      }
    },
    goesDeeper: (value) => (value & 0xff) > TEXT_BYTES_PER_DIGIT,
  };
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
