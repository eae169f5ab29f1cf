// Field numbers are those of ColumnStatistics in orc_proto.proto.
import type { BytesColumn, Column, Float64Column, Int32Column, WideColumn } from '../../../../codegen/layout/column.js';
import { readValue } from '../../../../codegen/layout/read.js';
import { readWide } from '../../../../codegen/layout/wide.js';
import { compareBytes } from '../../../../codegen/support/utf8.js';
import { type DataType, isNumeric } from '../../../../compiler/types/data-type.js';
import { decimalText } from '../../../../compiler/types/number-text.js';
import type { Value, Wide } from '../../../../compiler/types/value.js';
import { type Bounds, combineBounds } from '../../files/bounds.js';
import { zigzag } from '../../writing/byte-writer.js';
import type { MessageFields } from './protobuf.js';

const LONGEST_BOUND = 1024;

/** Of a column without nulls. A NaN or a long string leaves it without bounds. */
export function extremesOf(column: Column, type: DataType): Pick<Bounds, 'min' | 'max'> {
  const none = { min: undefined, max: undefined };
  if (column.length === 0 || !(isNumeric(type) || type.kind === 'date' || type.kind === 'string')) return none;
  if (column.layout === 'float64' && column.values.subarray(0, column.length).includes(NaN)) return none;
  const isBefore = column.layout === 'bytes' ? byteOrder(column) : numberOrder(column as NumberColumn);
  let [least, greatest] = [0, 0];
  for (let row = 1; row < column.length; row++) {
    if (isBefore(greatest, row)) greatest = row;
    else if (isBefore(row, least)) least = row;
  }
  const [min, max] = [readValue(column, type, least), readValue(column, type, greatest)];
  return [min, max].some((bound) => typeof bound === 'string' && bound.length > LONGEST_BOUND) ? none : { min, max };
}

type NumberColumn = Int32Column | Float64Column | WideColumn;
type Order = (left: number, right: number) => boolean;

function byteOrder({ bytes, starts, ends }: BytesColumn): Order {
  return (left, right) => compareBytes(bytes, starts[left], ends[left], bytes, starts[right], ends[right]) < 0;
}

function numberOrder(column: NumberColumn): Order {
  if (column.layout !== 'wide') return (left, right) => column.values[left] < column.values[right];
  const { values, rest } = column;
  return (left, right) => readWide(values, rest, left) < readWide(values, rest, right);
}

/** Of one column in some stripes. */
export function statisticsOf(stripes: readonly Bounds[], type: DataType): MessageFields {
  const { min, max, nullCount = 0 } = combineBounds(stripes, type);
  const rowCount = stripes.reduce((sum, stripe) => sum + stripe.rowCount, 0);
  const counts = { 1: rowCount - nullCount, 10: Number(nullCount > 0) };
  return min === undefined || max === undefined ? counts : { ...counts, ...boundFields(min, max, type) };
}

function boundFields(min: Value, max: Value, type: DataType): MessageFields {
  const pair = (encode: (value: never) => MessageFields[number]): MessageFields => ({
    1: encode(min as never),
    2: encode(max as never),
  });
  switch (type.kind) {
    case 'float':
    case 'double':
      return { 3: pair((value: number) => Float64Array.of(value)) };
    case 'string':
      return { 4: pair(String) };
    case 'decimal':
      return { 6: pair((unscaled: Wide) => decimalText(unscaled, type.scale)) };
    case 'date':
      return { 7: pair(zigzag) };
    default:
      return { 2: pair(zigzag) };
  }
}
