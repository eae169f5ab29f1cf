import type { Batch, BytesColumn, Column, WideColumn } from '../../codegen/layout/column.js';
import { HASH_SEED, hashDouble, hashInt, hashText, hashValue, hashWide, NULL_HASH } from '../../codegen/layout/hash.js';
import { readValue } from '../../codegen/layout/read.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { viewOf } from '../../codegen/layout/words.js';

/** Writes each row's hash of the key columns: the one that generated code computes for equal keys. */
export function hashRows(batch: Batch, types: readonly DataType[], keys: readonly number[], hashes: Int32Array): void {
  const count = batch.rowCount;
  hashes.fill(HASH_SEED, 0, count);
  for (const key of keys) {
    const column = batch.columns[key];
    const { nulls } = column;
    const before = nulls && hashes.slice(0, count);
    addColumn(column, types[key], hashes, count);
    if (!nulls || !before) continue;
    for (let row = 0; row < count; row++) if (nulls[row] === 1) hashes[row] = hashInt(before[row], NULL_HASH);
  }
}

function addColumn(column: Column, type: DataType, hashes: Int32Array, count: number): void {
  switch (column.layout) {
    case 'flag':
    case 'int32':
      return addIntegers(column.values, hashes, count);
    case 'float64':
      return addDoubles(column.values, hashes, count);
    case 'wide':
      return addWides(column, hashes, count);
    case 'bytes':
      return addBytes(column, hashes, count);
    default:
      for (let row = 0; row < count; row++) hashes[row] = hashValue(hashes[row], readValue(column, type, row));
  }
}

function addIntegers(values: Int32Array | Uint8Array, hashes: Int32Array, count: number): void {
  for (let row = 0; row < count; row++) hashes[row] = hashInt(hashes[row], values[row]);
}

function addDoubles(values: Float64Array, hashes: Int32Array, count: number): void {
  for (let row = 0; row < count; row++) hashes[row] = hashDouble(hashes[row], values[row]);
}

function addWides({ values, rest }: WideColumn, hashes: Int32Array, count: number): void {
  for (let row = 0; row < count; row++)
    hashes[row] = hashWide(hashes[row], values[row], rest === null ? 0 : rest[2 * row]);
}

function addBytes({ bytes, starts, ends }: BytesColumn, hashes: Int32Array, count: number): void {
  const view = viewOf(bytes);
  for (let row = 0; row < count; row++) hashes[row] = hashText(hashes[row], view, starts[row], ends[row]);
}
