// From the values of a physical type to those of the requested Spark type, a page or a dictionary at a time.
import type { BytesColumn, Column, Int32Column, WideColumn } from '../../../codegen/layout/column.js';
import { readWide } from '../../../codegen/layout/wide.js';
import { floorUnits, joinMicros } from '../../../codegen/support/datetime/micros.js';
import { zoneOf } from '../../../codegen/support/datetime/zone.js';
import { fitsLong, multiplyWide, powerOfTen } from '../../../codegen/support/integer.js';
import { fail } from '../../../compiler/errors.js';
import type { DataType, DecimalType } from '../../../compiler/types/data-type.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import { openEndedView } from '../files/byte-reader.js';
import type { ColumnMemory } from '../files/column-memory.js';
import { FIRST_AGREED_MICROS, FIRST_GREGORIAN_DAY, rebaseJulianDays, rebaseJulianMicros } from '../files/julian.js';
import { kernels } from '../files/kernels.js';
import { isUnsigned, type LeafNode } from './schema.js';

export interface Calendar {
  readonly mode: 'LEGACY' | 'CORRECTED' | 'EXCEPTION';
  readonly timeZone: string;
}

export interface LeafPlan {
  readonly node: LeafNode;
  /** Undefined when only the leaf's levels are wanted. */
  readonly type: DataType | undefined;
  readonly calendar: Calendar;
}

export type Converter = (stored: never, memory: ColumnMemory) => Column;

const JULIAN_DAY_OF_EPOCH = 2440588;
const EXACT_BYTES = 6;

const unchanged = (stored: Column): Column => stored;

/** Undefined when Spark does not read the one type as the other. */
export function converterFor({ node, type, calendar }: LeafPlan): Converter | undefined {
  if (type === undefined) return unchanged;
  if (type.kind === 'decimal') return decimalConverter(node, type);
  switch (node.physical) {
    case 'BOOLEAN':
      return type.kind === 'boolean' ? unchanged : undefined;
    case 'INT32':
      return int32Converter(node, type, calendar);
    case 'INT64':
      return int64Converter(node, type, calendar);
    case 'INT96':
      return type.kind === 'timestamp' || type.kind === 'timestampNtz' ? int96Converter(type, calendar) : undefined;
    case 'FLOAT':
      return type.kind === 'float' || type.kind === 'double' ? unchanged : undefined;
    case 'DOUBLE':
      return type.kind === 'double' ? unchanged : undefined;
    default:
      if (type.kind === 'float' && node.annotation.kind === 'float16' && node.fixedLength === 2) return readHalfFloats;
      return type.kind === 'string' || type.kind === 'binary' ? unchanged : undefined;
  }
}

function int32Converter(node: LeafNode, type: DataType, calendar: Calendar): Converter | undefined {
  switch (type.kind) {
    case 'int':
    case 'yearMonthInterval':
      return unchanged;
    case 'byte':
      return mapInt32((value) => (value << 24) >> 24);
    case 'short':
      return mapInt32((value) => (value << 16) >> 16);
    case 'date':
      return calendar.mode === 'CORRECTED' ? unchanged : mapInt32((days) => rebaseDays(days, calendar));
    case 'long':
      return (stored: Int32Column, memory) => widen(stored, memory.wide(stored.length), isUnsigned(node));
    case 'double':
      return (stored: Int32Column, memory) => widen(stored, memory.float64(stored.length), isUnsigned(node));
    case 'timestampNtz':
      if (node.annotation.kind !== 'date') return undefined;
      return ({ length, values }: Int32Column, memory) =>
        memory.wideOf(length, (row) => joinMicros(rebaseDays(values[row], calendar), 0));
    default:
      return undefined;
  }
}

function mapInt32(convert: (value: number) => number): Converter {
  return (stored: Int32Column) => {
    const { values, length } = stored;
    for (let row = 0; row < length; row++) values[row] = convert(values[row]);
    return stored;
  };
}

function widen<Target extends Column & { values: Float64Array }>(
  { values, length }: Int32Column,
  target: Target,
  unsigned: boolean,
): Target {
  if (unsigned) for (let row = 0; row < length; row++) target.values[row] = values[row] >>> 0;
  else kernels.int32ToDoubles(values.byteOffset, length, target.values.byteOffset);
  return target;
}

function mapWide(
  { length, values, rest }: WideColumn,
  memory: ColumnMemory,
  convert: (value: Wide) => Wide,
): WideColumn {
  return memory.wideOf(length, (row) => convert(readWide(values, rest, row)));
}

function int64Converter({ annotation }: LeafNode, type: DataType, calendar: Calendar): Converter | undefined {
  if (type.kind === 'long' || type.kind === 'dayTimeInterval') return unchanged;
  if (annotation.kind !== 'timestamp' || (type.kind !== 'timestamp' && type.kind !== 'timestampNtz')) return undefined;
  const rebases = type.kind === 'timestamp' && calendar.mode !== 'CORRECTED';
  if (annotation.unit === 'micros' && !rebases) return unchanged;
  const toMicros = {
    millis: millisToMicros,
    micros: (micros: Wide) => micros,
    nanos: (nanos: Wide) => floorUnits(nanos, 1000),
  }[annotation.unit];
  return (stored: WideColumn, memory) =>
    mapWide(stored, memory, rebases ? (value) => rebaseMicros(toMicros(value), calendar) : toMicros);
}

function millisToMicros(millis: Wide): Wide {
  const micros = multiplyWide(millis, 1000);
  if (fitsLong(micros)) return micros;
  return fail('ARITHMETIC_OVERFLOW', `${millis} milliseconds lie outside the range of a timestamp.`);
}

/** Nanoseconds of the day, then the Julian day. Spark lets the sum wrap around, in writing as in reading. */
function int96Converter(type: DataType, calendar: Calendar): Converter {
  return ({ length, bytes, starts }: BytesColumn, memory) => {
    const view = openEndedView(bytes);
    return memory.wideOf(length, (row) => {
      const at = starts[row];
      const nanos = view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);
      const days = view.getInt32(at + 8, true) - JULIAN_DAY_OF_EPOCH;
      let micros: Wide = days * 86400e6 + Math.trunc(nanos / 1000);
      if (Math.abs(days) > 1e5 || !Number.isSafeInteger(nanos)) {
        micros = toWide(BigInt.asIntN(64, BigInt(days) * 86400_000_000n + view.getBigInt64(at, true) / 1000n));
      }
      return type.kind === 'timestamp' ? rebaseMicros(micros, calendar) : micros;
    });
  };
}

function rebaseDays(days: number, { mode }: Calendar): number {
  if (mode === 'CORRECTED' || days >= FIRST_GREGORIAN_DAY) return days;
  return mode === 'LEGACY' ? rebaseJulianDays(days) : failAncient();
}

function rebaseMicros(micros: Wide, { mode, timeZone }: Calendar): Wide {
  if (mode === 'CORRECTED' || micros >= FIRST_AGREED_MICROS) return micros;
  return mode === 'LEGACY' ? rebaseJulianMicros(micros, zoneOf(timeZone)) : failAncient();
}

function failAncient(): never {
  return fail(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
    'It holds a date before 1582-10-15 or a time before 1900, and does not name its calendar. ' +
      'Set the options datetimeRebaseMode and int96RebaseMode to LEGACY or CORRECTED.',
  );
}

function decimalConverter(node: LeafNode, type: DecimalType): Converter | undefined {
  const stored = storedDecimal(node);
  if (stored === undefined || type.scale < stored.scale) return undefined;
  if (type.precision - type.scale < stored.precision - stored.scale) return undefined;
  const factor = powerOfTen(type.scale - stored.scale);
  return (column: Column, memory) => {
    const unscaled = unscaledValues(column, memory, isUnsigned(node));
    return factor === 1 ? unscaled : mapWide(unscaled, memory, (value) => multiplyWide(value, factor));
  };
}

function storedDecimal({ annotation, physical }: LeafNode): { precision: number; scale: number } | undefined {
  if (!/INT32|INT64|BYTE_ARRAY/.test(physical)) return undefined;
  if (annotation.kind === 'decimal') return annotation;
  if (annotation.kind !== 'none' && annotation.kind !== 'integer') return undefined;
  return physical === 'INT32' || physical === 'INT64'
    ? { precision: physical === 'INT32' ? 10 : 20, scale: 0 }
    : undefined;
}

function unscaledValues(column: Column, memory: ColumnMemory, unsigned: boolean): WideColumn {
  if (column.layout === 'int32') return widen(column, memory.wide(column.length), unsigned);
  if (column.layout === 'bytes') return readBigEndian(column, memory);
  const stored = column as WideColumn;
  return unsigned ? mapWide(stored, memory, (value) => (value < 0 ? BigInt(value) + 2n ** 64n : value)) : stored;
}

function readBigEndian({ length, bytes, starts, ends }: BytesColumn, memory: ColumnMemory): WideColumn {
  const column = memory.wide(length);
  for (let row = 0; row < length; row++) {
    const [start, end] = [starts[row], ends[row]];
    let value = start < end && bytes[start] >= 0x80 ? -1 : 0;
    for (let at = start; at < end; at++) value = value * 256 + bytes[at];
    // Near the limit a sum may have been rounded into the safe range, hence the margin.
    if (end - start <= EXACT_BYTES || Math.abs(value) < 2 ** 52) column.values[row] = value;
    else
      memory.setWide(
        column,
        row,
        toWide(bytes.subarray(start, end).reduce((sum, byte) => (sum << 8n) + BigInt(byte), value < 0 ? -1n : 0n)),
      );
  }
  return column;
}

function readHalfFloats({ length, bytes, starts }: BytesColumn, memory: ColumnMemory): Column {
  const column = memory.float64(length);
  for (let row = 0; row < length; row++) {
    const bits = bytes[starts[row]] | (bytes[starts[row] + 1] << 8);
    const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
    const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
    const magnitude = exponent < 31 ? finite : fraction === 0 ? Infinity : NaN;
    column.values[row] = bits >> 15 ? -magnitude : magnitude;
  }
  return column;
}
