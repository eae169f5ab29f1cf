// Copies an Arrow table into columns. It goes by the table's shape alone, so any copy of the library may have made it.
import type * as arrow from 'apache-arrow';
import type { Batch } from '../../../codegen/layout/column.js';
import { joinHalves } from '../../../codegen/support/integer.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import * as types from '../../../compiler/types/data-type.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { toWide, type Value } from '../../../compiler/types/value.js';
import { builderFor } from '../../columns/builder.js';
import { memorySource } from '../../sources/memory.js';
import type { DataSource } from '../../sources/source.js';

/** Reads the cells of one array. A string comes as its bytes. */
type Cells = (row: number) => Value;

interface Mapping {
  readonly type: DataType;
  /** It is not asked about null rows. */
  present(data: arrow.Data): Cells;
}

/** By the number that Arrow's format gives each type. */
const MAPPINGS = new Map<number, (type: never) => Mapping | undefined>([
  [-1, dictionary],
  [1, () => ({ type: types.NULL, present: () => () => null })],
  [2, integer],
  [3, floating],
  [4, () => bytes(types.BINARY)],
  [5, () => bytes(types.STRING)],
  [
    6,
    () => ({
      type: types.BOOLEAN,
      present:
        ({ values, offset }) =>
        (row) =>
          bitAt(values, offset + row),
    }),
  ],
  [7, decimal],
  [8, date],
  [10, (type: arrow.Timestamp) => micros(type.timezone ? types.TIMESTAMP : types.TIMESTAMP_NTZ, type.unit)],
  [11, interval],
  [12, list],
  [13, struct],
  [15, () => bytes(types.BINARY)],
  [16, list],
  [17, map],
  [18, (type: arrow.Duration) => micros(types.DAY_TIME_INTERVAL, type.unit)],
  [19, () => bytes(types.BINARY)],
  [20, () => bytes(types.STRING)],
  [21, list],
  [23, () => views(types.BINARY)],
  [24, () => views(types.STRING)],
]);

export function isArrowTable(given: unknown): given is arrow.Table {
  const { schema, batches } = Object(given) as Partial<arrow.Table>;
  return Array.isArray(batches) && Array.isArray(schema?.fields);
}

export function arrowSource({ schema, batches }: arrow.Table): DataSource {
  // Arrow does not check that a field without `nullable` holds no nulls, so every column may.
  const fields = schema.fields.map((field) => types.structField(field.name, sqlTypeOf(field)));
  const copies = batches.filter(({ numRows }) => numRows > 0).map(({ data }) => arrowColumns(schema.fields, data));
  return memorySource('arrow', types.structType(fields), copies);
}

export function sqlTypeOf(field: arrow.Field): DataType {
  return inColumn(field, () => mappingOf(field.type)).type;
}

/** `rows` is the data of a record batch. */
export function arrowColumns(fields: readonly arrow.Field[], rows: arrow.Data): Batch {
  const rowCount = rows.length;
  const columns = fields.map((field, position) =>
    inColumn(field, () => {
      const mapping = mappingOf(field.type);
      const builder = builderFor(mapping.type);
      const cells = cellsOf(mapping, rows.children[position]);
      builder.reserve(rowCount);
      for (let row = 0; row < rowCount; row++) builder.append(cells(row));
      return builder.view();
    }),
  );
  return { rowCount, columns };
}

function inColumn<Result>({ name }: arrow.Field, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    return fail(error.errorClass, `Column ${name}: ${error.reason}`);
  }
}

function mappingOf(type: arrow.DataType): Mapping {
  const mapping = MAPPINGS.get(type.typeId)?.(type as never);
  return mapping ?? fail('UNSUPPORTED_ARROWTYPE', `The Arrow type ${String(type)} has no SQL type. Convert it first.`);
}

function cellsOf(mapping: Mapping, data: arrow.Data): Cells {
  const present = mapping.present(data);
  return data.nullCount === 0 ? present : (row) => (data.getValid(row) ? present(row) : null);
}

function bitAt(bits: Uint8Array, position: number): boolean {
  return (bits[position >> 3] & (1 << (position & 7))) !== 0;
}

function numbers(type: DataType): Mapping {
  return {
    type,
    present:
      ({ values }) =>
      (row) =>
        values[row],
  };
}

/** An unsigned integer takes the next wider type. */
function integer({ bitWidth, isSigned }: arrow.Int): Mapping {
  const type = [types.BYTE, types.SHORT, types.INT, types.LONG, types.decimalType(20, 0)][
    Math.log2(bitWidth / 8) + Number(!isSigned)
  ];
  if (bitWidth < 64) return numbers(type);
  if (!isSigned)
    return {
      type,
      present:
        ({ values }) =>
        (row) =>
          toWide(values[row]),
    };
  return {
    type,
    present({ values }) {
      const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
      return (row) => joinHalves(halves[2 * row + 1], halves[2 * row]);
    },
  };
}

function floating({ precision }: arrow.Float): Mapping {
  if (precision > 0) return numbers(precision === 1 ? types.FLOAT : types.DOUBLE);
  return {
    type: types.FLOAT,
    present:
      ({ values }) =>
      (row) =>
        halfFloat(values[row]),
  };
}

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

function decimal({ precision, scale, bitWidth }: arrow.Decimal): Mapping | undefined {
  if (precision > types.MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) return undefined;
  const wordCount = bitWidth / 32;
  const unscaledAt = (words: Uint32Array, row: number): Value => {
    let unscaled = 0n;
    for (let word = wordCount - 1; word >= 0; word--)
      unscaled = (unscaled << 32n) | BigInt(words[row * wordCount + word]);
    return toWide(BigInt.asIntN(bitWidth, unscaled));
  };
  return {
    type: types.decimalType(precision, scale),
    present:
      ({ values }) =>
      (row) =>
        unscaledAt(values, row),
  };
}

const MILLISECONDS_PER_DAY = 86_400_000;

function date({ unit }: arrow.Date_): Mapping {
  if (unit === 0) return numbers(types.DATE);
  return {
    type: types.DATE,
    present:
      ({ values }) =>
      (row) =>
        Math.floor(Number(values[row]) / MILLISECONDS_PER_DAY),
  };
}

/** `unit` runs from 0 for seconds to 3 for nanoseconds, which are rounded down. */
function micros(type: DataType, unit: number): Mapping {
  const nanosPerUnit = 1000n ** BigInt(3 - unit);
  const convert = (count: bigint): Value => {
    const nanos = count * nanosPerUnit;
    const whole = (nanos < 0n ? nanos - 999n : nanos) / 1000n;
    if (BigInt.asIntN(64, whole) === whole) return toWide(whole);
    return fail('DATETIME_OVERFLOW', `${count} is out of the range of ${types.typeSql(type)}.`);
  };
  return {
    type,
    present:
      ({ values }) =>
      (row) =>
        convert(values[row]),
  };
}

/** `unit` is 0 for months, 1 for days and milliseconds, and 2 for months, days and nanoseconds. */
function interval({ unit }: arrow.Interval): Mapping | undefined {
  if (unit < 2) return unit === 0 ? numbers(types.YEAR_MONTH_INTERVAL) : undefined;
  return {
    type: types.CALENDAR_INTERVAL,
    present({ values }) {
      const words = new DataView(values.buffer, values.byteOffset, values.byteLength);
      return (row) => [values[4 * row], values[4 * row + 1], toWide(words.getBigInt64(16 * row + 8, true) / 1000n)];
    },
  };
}

/** Where a row's bytes or elements begin. */
function startsOf({ valueOffsets, stride }: arrow.Data): (row: number) => number {
  return valueOffsets ? (row) => Number(valueOffsets[row]) : (row) => row * stride;
}

function bytes(type: DataType): Mapping {
  return {
    type,
    present(data) {
      const start = startsOf(data);
      return (row) => data.values.subarray(start(row), start(row + 1));
    },
  };
}

const VIEW_BYTES = 16;
const INLINE_BYTES = 12;

/** A view is a length, and then the bytes themselves, or a prefix, a buffer's number and a position in it. */
function views(type: DataType): Mapping {
  return {
    type,
    present({ values, variadicBuffers }) {
      const words = new DataView(values.buffer, values.byteOffset, values.byteLength);
      return (row) => {
        const at = row * VIEW_BYTES;
        const length = words.getInt32(at, true);
        if (length <= INLINE_BYTES) return values.subarray(at + 4, at + 4 + length);
        const start = words.getInt32(at + 12, true);
        return variadicBuffers[words.getInt32(at + 8, true)].subarray(start, start + length);
      };
    },
  };
}

function dictionary(type: arrow.Dictionary): Mapping {
  const entry = mappingOf(type.dictionary);
  return {
    type: entry.type,
    present(data) {
      const entries = data.dictionary?.data.flatMap((part) => between(cellsOf(entry, part), 0, part.length)) ?? [];
      return (row) => entries[Number(data.values[row])];
    },
  };
}

function between(cells: Cells, start: number, end: number): Value[] {
  return Array.from({ length: end - start }, (_, offset) => cells(start + offset));
}

function list({ children: [field] }: arrow.List): Mapping {
  const element = mappingOf(field.type);
  return {
    type: types.arrayType(element.type),
    present(data) {
      const [start, elements] = [startsOf(data), cellsOf(element, data.children[0])];
      return (row) => between(elements, start(row), start(row + 1));
    },
  };
}

function struct({ children }: arrow.Struct): Mapping {
  const fields = children.map((field) => mappingOf(field.type));
  return {
    type: types.structType(children.map(({ name }, position) => types.structField(name, fields[position].type))),
    present(data) {
      const cells = fields.map((field, position) => cellsOf(field, data.children[position]));
      return (row) => cells.map((cell) => cell(row));
    },
  };
}

function map({ keyType, valueType }: arrow.Map_): Mapping {
  const [key, value] = [mappingOf(keyType), mappingOf(valueType)];
  return {
    type: types.mapType(key.type, value.type),
    present(data) {
      const start = startsOf(data);
      const [keys, values] = [key, value].map((part, position) => cellsOf(part, data.children[0].children[position]));
      return (row) => ({
        keys: between(keys, start(row), start(row + 1)),
        values: between(values, start(row), start(row + 1)),
      });
    },
  };
}
