// What is learnt about a column while it is cached: the bounds of each piece, and the number of distinct values.
import type { BytesColumn, Column } from '../../codegen/layout/column.js';
import { readValue, readValues } from '../../codegen/layout/read.js';
import { comparatorFor } from '../../codegen/support/ordering.js';
import { compareBytes } from '../../codegen/support/utf8.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Bounds } from '../sources/files/bounds.js';

export function boundsOf(column: Column, type: DataType): Bounds {
  const { length: rowCount, nulls } = column;
  let nullCount = 0;
  if (nulls !== null) for (let row = 0; row < rowCount; row++) nullCount += nulls[row];
  const rows = nullCount === rowCount ? undefined : extremeRows(column, type);
  const [min, max] = rows?.map((row) => readValue(column, type, row)) ?? [];
  return { rowCount, nullCount, min, max };
}

function extremeRows(column: Column, type: DataType): readonly number[] | undefined {
  if (column.layout === 'list' || column.layout === 'struct') return undefined;
  if (column.layout === 'bytes') return extremesBy(column, textComparator(column));
  if (column.layout !== 'wide' || column.rest === null) return numberExtremes(column, column.values);
  const values = readValues(column, type, 0, column.length);
  const compare = comparatorFor(type);
  return extremesBy(column, (one, other) => compare(values[one], values[other]));
}

function textComparator({ bytes, starts, ends }: BytesColumn): (one: number, other: number) => number {
  return (one, other) => compareBytes(bytes, starts[one], ends[one], bytes, starts[other], ends[other]);
}

function extremesBy({ length, nulls }: Column, compare: (one: number, other: number) => number): number[] {
  let least = nulls?.indexOf(0) ?? 0;
  let greatest = least;
  for (let row = least + 1; row < length; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    if (compare(row, least) < 0) least = row;
    else if (compare(row, greatest) > 0) greatest = row;
  }
  return [least, greatest];
}

/** NaN is greater than every other number. */
function numberExtremes({ length, nulls }: Column, values: ArrayLike<number>): number[] {
  let least = nulls?.indexOf(0) ?? 0;
  let greatest = least;
  for (let row = least + 1; row < length; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const value = values[row];
    if (value < values[least] || Number.isNaN(values[least])) least = row;
    if (value > values[greatest] || Number.isNaN(value)) greatest = row;
  }
  return [least, greatest];
}

const REGISTER_BITS = 14;
const REGISTERS = 2 ** REGISTER_BITS;

/** HyperLogLog over the hashes that the engine has at hand. It is off by about one percent. */
export class DistinctCounter {
  private readonly registers = new Uint8Array(REGISTERS);

  add({ length, nulls }: Column, hashes: Int32Array): void {
    const { registers } = this;
    for (let row = 0; row < length; row++) {
      if (nulls !== null && nulls[row] === 1) continue;
      const hash = scramble(hashes[row]);
      const rank = Math.clz32(hash | (REGISTERS - 1)) + 1;
      if (rank > registers[hash & (REGISTERS - 1)]) registers[hash & (REGISTERS - 1)] = rank;
    }
  }

  get estimate(): number {
    const empty = this.registers.reduce((count, rank) => count + Number(rank === 0), 0);
    const raw = (0.7213 * REGISTERS ** 2) / this.registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
    return Math.round(raw < 3 * REGISTERS && empty > 0 ? REGISTERS * Math.log(REGISTERS / empty) : raw);
  }
}

/** A hash that serves a table need not look random in every bit, as the estimate assumes. */
function scramble(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
