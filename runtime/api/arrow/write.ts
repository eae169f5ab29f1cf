// A result as an Arrow table, in the types that Spark gives its own.
import type * as arrow from 'apache-arrow';
import type { Batch, Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import { readWide } from '../../../codegen/layout/wide.js';
import { fail } from '../../../compiler/errors.js';
import { type DataType, type StructField, structField } from '../../../compiler/types/data-type.js';
import { copyBatches } from '../../columns/packed.js';
import type { Result, RunOptions } from '../session/analysis.js';

/** The package has one build for `import` and one for `require`, and neither takes the other's objects. */
type Library = typeof arrow;

export async function arrowTable(result: Result, options: RunOptions): Promise<arrow.Table> {
  const library = await import('apache-arrow');
  const schema = arrowSchema(library, result.fields, 'UTC');
  // The library finds a table's fields by name, and would give two of one name the same type.
  const repeated = schema.names.find((name, position, names) => names.indexOf(name) < position);
  if (repeated !== undefined) {
    fail('COLUMN_ALREADY_EXISTS', `Two columns are named ${String(repeated)}. Rename one, as with toDF.`);
  }
  const types = result.fields.map(({ type }) => type);
  const batches: arrow.RecordBatch[] = [];
  for await (const batch of result.batches(options)) batches.push(arrowBatch(library, schema, types, [batch]));
  return new library.Table(schema, batches);
}

export function arrowSchema(library: Library, fields: readonly StructField[], timeZone: string): arrow.Schema {
  return new library.Schema(fields.map((field) => arrowField(library, field, timeZone)));
}

export function arrowBatch(
  library: Library,
  schema: arrow.Schema,
  types: readonly DataType[],
  batches: readonly Batch[],
): arrow.RecordBatch {
  // The copy outlasts the batches, and its strings and lists lie one after another, as Arrow needs.
  const { rowCount, columns } = copyBatches(batches, types);
  const children = columns.map((column, position) => arrowData(library, column, schema.fields[position].type));
  const data = new library.Data(new library.Struct(schema.fields), 0, rowCount, 0, undefined, children);
  // The constructor would merge fields of one name, and count no rows where there are no columns.
  return Object.assign(new library.RecordBatch(new library.Schema([]), undefined), { schema, data });
}

function arrowField(library: Library, { name, type, nullable }: StructField, timeZone: string): arrow.Field {
  return new library.Field(name, arrowType(library, type, timeZone), nullable || type.kind === 'null');
}

function arrowType(library: Library, type: DataType, timeZone: string): arrow.DataType {
  switch (type.kind) {
    case 'decimal':
      return new library.Decimal(type.scale, type.precision, 128);
    case 'timestamp':
      return new library.TimestampMicrosecond(timeZone);
    case 'array':
      return new library.List(arrowField(library, structField('element', type.element, type.containsNull), timeZone));
    case 'map': {
      const key = new library.Field('key', arrowType(library, type.key, timeZone), false);
      const value = arrowField(library, structField('value', type.value, type.valueContainsNull), timeZone);
      const entry = new library.Struct<{ key: arrow.DataType; value: arrow.DataType }>([key, value]);
      return new library.Map_(new library.Field('entries', entry, false));
    }
    case 'struct':
      return new library.Struct(withDistinctNames(type.fields).map((field) => arrowField(library, field, timeZone)));
    default:
      return new library[PLAIN_TYPES[type.kind]]();
  }
}

/** As in Spark, fields of one name become `name_0`, `name_1` and so on. */
function withDistinctNames(fields: readonly StructField[]): readonly StructField[] {
  if (new Set(fields.map(({ name }) => name)).size === fields.length) return fields;
  return fields.map((field, position) => {
    const namesakes = fields.flatMap(({ name }, at) => (name === field.name ? [at] : []));
    return namesakes.length === 1 ? field : { ...field, name: `${field.name}_${namesakes.indexOf(position)}` };
  });
}

const PLAIN_TYPES = {
  null: 'Null',
  boolean: 'Bool',
  byte: 'Int8',
  short: 'Int16',
  int: 'Int32',
  long: 'Int64',
  float: 'Float32',
  double: 'Float64',
  string: 'Utf8',
  binary: 'Binary',
  date: 'DateDay',
  timestampNtz: 'TimestampMicrosecond',
  yearMonthInterval: 'IntervalYearMonth',
  dayTimeInterval: 'DurationMicrosecond',
  calendarInterval: 'IntervalMonthDayNano',
} as const;

function arrowData(library: Library, column: Column, type: arrow.DataType): arrow.Data {
  const { length, nulls } = column;
  if (library.DataType.isNull(type)) return library.makeData({ type, length });
  const validity = nulls ? packBits(nulls, 0) : undefined;
  const nullCount = nulls ? nulls.reduce((count, isNull) => count + isNull, 0) : 0;
  const make = (offsets?: Int32Array, values?: ArrayBufferView, children?: arrow.Data[]): arrow.Data =>
    new library.Data(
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
        library.DataType.isDecimal(type) ? new Uint32Array(wideWords(column, 2).buffer) : wideWords(column, 1),
      );
    case 'bytes':
      return make(column.starts, column.bytes);
    case 'struct':
      if (library.DataType.isInterval(type)) return make(undefined, intervalWords(column.children, length));
      return make(undefined, undefined, childData(library, column.children, type));
    case 'list': {
      if (!library.DataType.isMap(type))
        return make(column.offsets, undefined, childData(library, column.children, type));
      const entries: Column = {
        layout: 'struct',
        length: column.offsets[length],
        nulls: null,
        children: column.children,
      };
      return make(column.offsets, undefined, childData(library, [entries], type));
    }
  }
}

function childData(library: Library, columns: readonly Column[], { children }: arrow.DataType): arrow.Data[] {
  return columns.map((column, position) => arrowData(library, column, children[position].type));
}

/** Months and days in 32 bits each, then nanoseconds in 64. */
function intervalWords(parts: readonly Column[], length: number): Int32Array {
  const [months, days, micros] = parts as readonly [Int32Column, Int32Column, WideColumn];
  const words = new Int32Array(4 * length);
  const nanos = new BigInt64Array(words.buffer);
  wideWords(micros, 1).forEach((count, row) => {
    words.set([months.values[row], days.values[row]], 4 * row);
    nanos[2 * row + 1] = count * 1000n;
    if (nanos[2 * row + 1] !== count * 1000n) {
      fail('ARITHMETIC_OVERFLOW', 'An INTERVAL has more nanoseconds than Arrow can hold. Cast it to STRING.');
    }
  });
  return words;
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
