// A result as an Arrow table, in the types that Spark gives its own.
import * as arrow from 'apache-arrow';
import type { Column, WideColumn } from '../../../codegen/layout/column.js';
import { readWide } from '../../../codegen/layout/wide.js';
import { fail } from '../../../compiler/errors.js';
import type { DataType, StructField } from '../../../compiler/types/data-type.js';
import { copyBatches } from '../../columns/packed.js';
import type { Result, RunOptions } from '../session/analysis.js';

export async function arrowTable(result: Result, options: RunOptions): Promise<arrow.Table> {
  const fields = result.fields.map(arrowField);
  const [schema, rowType] = [new arrow.Schema(fields), new arrow.Struct(fields)];
  // The library finds a batch's fields by name, and would give two of one name the same type.
  const repeated = fields.find(({ name }, position) => fields.findIndex((other) => other.name === name) < position);
  if (repeated) fail('COLUMN_ALREADY_EXISTS', `Two columns are named ${repeated.name}. Rename one, as with toDF.`);
  const types = result.fields.map(({ type }) => type);
  const batches: arrow.RecordBatch[] = [];
  for await (const batch of result.batches(options)) {
    // The copy outlasts the batch, and its strings and lists lie one after another, as Arrow needs.
    const children = copyBatches([batch], types).columns.map((column, at) => arrowData(column, fields[at].type));
    batches.push(new arrow.RecordBatch(schema, new arrow.Data(rowType, 0, batch.rowCount, 0, undefined, children)));
  }
  return new arrow.Table(schema, batches);
}

function arrowField({ name, type, nullable }: StructField): arrow.Field {
  return new arrow.Field(name, arrowType(type), nullable);
}

function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'array':
      return new arrow.List(arrowField({ name: 'element', type: type.element, nullable: type.containsNull }));
    case 'map': {
      const key = arrowField({ name: 'key', type: type.key, nullable: false });
      const value = arrowField({ name: 'value', type: type.value, nullable: type.valueContainsNull });
      return new arrow.Map_(
        new arrow.Field(
          'entries',
          new arrow.Struct<{ key: arrow.DataType; value: arrow.DataType }>([key, value]),
          false,
        ),
      );
    }
    case 'struct':
      return new arrow.Struct(type.fields.map(arrowField));
    case 'calendarInterval':
      return fail('UNSUPPORTED_DATATYPE', 'An INTERVAL of both months and days cannot go to Arrow. Cast it to STRING.');
    default:
      return PLAIN_TYPES[type.kind];
  }
}

const PLAIN_TYPES = {
  null: new arrow.Null(),
  boolean: new arrow.Bool(),
  byte: new arrow.Int8(),
  short: new arrow.Int16(),
  int: new arrow.Int32(),
  long: new arrow.Int64(),
  float: new arrow.Float32(),
  double: new arrow.Float64(),
  string: new arrow.Utf8(),
  binary: new arrow.Binary(),
  date: new arrow.DateDay(),
  timestamp: new arrow.TimestampMicrosecond('UTC'),
  timestampNtz: new arrow.TimestampMicrosecond(),
  yearMonthInterval: new arrow.IntervalYearMonth(),
  dayTimeInterval: new arrow.DurationMicrosecond(),
};

function arrowData(column: Column, type: arrow.DataType): arrow.Data {
  const { length, nulls } = column;
  if (arrow.DataType.isNull(type)) return arrow.makeData({ type, length });
  const validity = nulls ? packBits(nulls, 0) : undefined;
  const nullCount = nulls ? nulls.reduce((count, isNull) => count + isNull, 0) : 0;
  const make = (offsets?: Int32Array, values?: ArrayBufferView, children?: arrow.Data[]): arrow.Data =>
    new arrow.Data(
      type,
      0,
      length,
      nullCount,
      [offsets, values, validity] as ConstructorParameters<typeof arrow.Data>[4],
      children,
    );
  switch (column.layout) {
    case 'flag':
      return make(undefined, packBits(column.values, 1));
    case 'int32':
    case 'float64':
      return make(undefined, new type.ArrayType(column.values));
    case 'wide':
      return make(
        undefined,
        arrow.DataType.isDecimal(type) ? new Uint32Array(wideWords(column, 2).buffer) : wideWords(column, 1),
      );
    case 'bytes':
      return make(column.starts, column.bytes);
    case 'struct':
      return make(undefined, undefined, childData(column.children, type));
    case 'list': {
      if (!arrow.DataType.isMap(type)) return make(column.offsets, undefined, childData(column.children, type));
      const entries: Column = {
        layout: 'struct',
        length: column.offsets[length],
        nulls: null,
        children: column.children,
      };
      return make(column.offsets, undefined, childData([entries], type));
    }
  }
}

function childData(columns: readonly Column[], { children }: arrow.DataType): arrow.Data[] {
  return columns.map((column, position) => arrowData(column, children[position].type));
}

/** A bit for each byte, which is set where the byte is `wanted`. */
function packBits(flags: Uint8Array, wanted: number): Uint8Array {
  const bits = new Uint8Array(8 * Math.ceil(flags.length / 64));
  for (let row = 0; row < flags.length; row++) bits[row >> 3] |= Number(flags[row] === wanted) << (row & 7);
  return bits;
}

/** Each value as one or two 64-bit words, the low one first. */
function wideWords({ length, nulls, values, rest }: WideColumn, wordCount: 1 | 2): BigInt64Array {
  const words = new BigInt64Array(wordCount * length);
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] === 1) continue;
    const value = BigInt(readWide(values, rest, row));
    words[wordCount * row] = value;
    if (wordCount === 2) words[2 * row + 1] = value >> 64n;
  }
  return words;
}
