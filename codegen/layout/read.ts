import type { DataType } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import { decodeUtf8 } from '../support/utf8.js';
import { type Batch, childColumnTypes, type Column } from './column.js';
import { readWide } from './wide.js';

/** One cell as a value that owns its memory. Hot paths read flat columns' arrays directly instead. */
export function readValue(column: Column, type: DataType, row: number): Value {
  if (column.nulls !== null && column.nulls[row] === 1) return null;
  switch (column.layout) {
    case 'flag':
      return column.values[row] === 1;
    case 'int32':
    case 'float64':
      return column.values[row];
    case 'wide':
      return readWide(column.values, column.rest, row);
    case 'bytes':
      return type.kind === 'binary'
        ? column.bytes.slice(column.starts[row], column.ends[row])
        : decodeUtf8(column.bytes, column.starts[row], column.ends[row]);
    case 'list': {
      const lists = childColumnTypes(type).map((childType, child) =>
        readValues(column.children[child], childType, column.offsets[row], column.offsets[row + 1]),
      );
      return type.kind === 'map' ? { keys: lists[0], values: lists[1] } : lists[0];
    }
    case 'struct':
      return childColumnTypes(type).map((childType, child) => readValue(column.children[child], childType, row));
  }
}

export function readValues(column: Column, type: DataType, start: number, end: number): Value[] {
  const values: Value[] = [];
  for (let row = start; row < end; row++) values.push(readValue(column, type, row));
  return values;
}

export function readRows(batch: Batch, types: readonly DataType[]): Value[][] {
  return Array.from({ length: batch.rowCount }, (_, row) =>
    types.map((type, index) => readValue(batch.columns[index], type, row)),
  );
}
