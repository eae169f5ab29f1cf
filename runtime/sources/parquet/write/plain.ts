// The plain encoding of a column's values at `rows`, none of which is null. Each layout has a loop of its own.
import type {
  BytesColumn,
  FlagColumn,
  Float64Column,
  Int32Column,
  WideColumn,
} from '../../../../codegen/layout/column.js';
import { MAX_SAFE, readWide } from '../../../../codegen/layout/wide.js';
import { copyText, viewOf } from '../../../../codegen/layout/words.js';
import { dayOf, timeOfDay } from '../../../../codegen/support/datetime/micros.js';
import { highHalf, lowHalf } from '../../../../codegen/support/integer.js';
import type { Wide } from '../../../../compiler/types/value.js';
import type { ByteWriter } from '../../writing/byte-writer.js';

export type PlainEncoder = (column: never, rows: Int32Array, output: ByteWriter) => void;

const JULIAN_DAY_OF_EPOCH = 2440588;
const WORD = 2 ** 32;

/** A byte a value, which the page packs into bits. */
export function writeFlags({ values }: FlagColumn, rows: Int32Array, output: ByteWriter): void {
  const at = output.claim(rows.length);
  const { bytes } = output;
  for (let index = 0; index < rows.length; index++) bytes[at + index] = values[rows[index]];
}

export function writeInt32s({ values }: Int32Column | WideColumn, rows: Int32Array, output: ByteWriter): void {
  const at = output.claim(4 * rows.length);
  const { view } = output;
  for (let index = 0; index < rows.length; index++) view.setInt32(at + 4 * index, values[rows[index]], true);
}

export function writeFloats({ values }: Float64Column, rows: Int32Array, output: ByteWriter): void {
  const at = output.claim(4 * rows.length);
  const { view } = output;
  for (let index = 0; index < rows.length; index++) view.setFloat32(at + 4 * index, values[rows[index]], true);
}

export function writeDoubles({ values }: Float64Column, rows: Int32Array, output: ByteWriter): void {
  const at = output.claim(8 * rows.length);
  const { view } = output;
  for (let index = 0; index < rows.length; index++) view.setFloat64(at + 8 * index, values[rows[index]], true);
}

export function writeInt64s({ values, rest }: WideColumn, rows: Int32Array, output: ByteWriter): void {
  let at = output.claim(8 * rows.length);
  const { view } = output;
  for (let index = 0; index < rows.length; index++, at += 8) {
    const nearest = values[rows[index]];
    let high = Math.floor(nearest / WORD);
    let low = nearest - high * WORD;
    if (rest !== null && Math.abs(nearest) > MAX_SAFE) {
      low += rest[2 * rows[index]];
      high += Math.floor(low / WORD);
    }
    view.setUint32(at, low, true);
    view.setInt32(at + 4, high, true);
  }
}

export function writeMillis({ values, rest }: WideColumn, rows: Int32Array, output: ByteWriter): void {
  let at = output.claim(8 * rows.length);
  for (let index = 0; index < rows.length; index++, at += 8) {
    const micros = readWide(values, rest, rows[index]);
    const exact = BigInt(dayOf(micros)) * 86_400_000n + BigInt(Math.floor(timeOfDay(micros) / 1000));
    output.view.setBigInt64(at, exact, true);
  }
}

/** Nanoseconds of the day, then the Julian day. */
export function writeInt96s({ values, rest }: WideColumn, rows: Int32Array, output: ByteWriter): void {
  let at = output.claim(12 * rows.length);
  const { view } = output;
  for (let index = 0; index < rows.length; index++, at += 12) {
    const micros = readWide(values, rest, rows[index]);
    const nanos = 1000 * timeOfDay(micros);
    view.setInt32(at, lowHalf(nanos), true);
    view.setInt32(at + 4, highHalf(nanos), true);
    view.setInt32(at + 8, dayOf(micros) + JULIAN_DAY_OF_EPOCH, true);
  }
}

/** Two's complement in `width` bytes, the highest first. */
export function bigEndianEncoder(width: number): PlainEncoder {
  const whole = new DataView(new ArrayBuffer(16));
  return ({ values, rest }: WideColumn, rows, output) => {
    let at = output.claim(width * rows.length);
    for (let index = 0; index < rows.length; index++) {
      setInt128(whole, readWide(values, rest, rows[index]));
      at = copyText(whole, 16 - width, 16, output.view, at);
    }
  };
}

function setInt128(view: DataView, value: Wide): void {
  if (typeof value === 'bigint') {
    view.setBigInt64(0, value >> 64n);
    view.setBigInt64(8, value);
    return;
  }
  const sign = value < 0 ? -1 : 0;
  view.setInt32(0, sign);
  view.setInt32(4, sign);
  view.setInt32(8, highHalf(value));
  view.setInt32(12, lowHalf(value));
}

export function writeByteArrays({ bytes, starts, ends }: BytesColumn, rows: Int32Array, output: ByteWriter): void {
  let size = 0;
  for (let index = 0; index < rows.length; index++) size += 4 + ends[rows[index]] - starts[rows[index]];
  let at = output.claim(size);
  const [source, target] = [viewOf(bytes), output.view];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    target.setInt32(at, ends[row] - starts[row], true);
    at = copyText(source, starts[row], ends[row], target, at + 4);
  }
}
