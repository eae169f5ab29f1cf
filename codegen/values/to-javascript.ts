// SQL values as users receive them.
import {
  formatCalendarInterval,
  formatDayTimeInterval,
  formatYearMonthInterval,
} from '../support/datetime/interval-print.js';
import { formatDate, formatTimestamp } from '../support/datetime/print.js';
import { UTC } from '../support/datetime/zone.js';
import type { DataType, MapType, StructType } from '../../compiler/types/data-type.js';
import { shortestFloat } from '../../compiler/types/number-text.js';
import type { CalendarInterval, MapValue, Value, Wide } from '../../compiler/types/value.js';
import { Decimal } from './decimal.js';
import { mapToJson } from './json.js';
import { objectMaker } from './objects.js';

/**
 * - `natural`: BIGINT is a `number` when that is exact, and TIMESTAMP a `Date`.
 * - `lossless`: BIGINT is always a `bigint`, and TIMESTAMP an ISO string with microseconds.
 * - `json`: only what JSON can hold. What a JSON number would damage is a string.
 */
export type ValueStyle = 'natural' | 'lossless' | 'json';

type Converter = (value: never) => unknown;

/** Converts a value that may be null. Undefined where the value serves as it is. */
export function converterFor(type: DataType, style: ValueStyle): ((value: Value) => unknown) | undefined {
  const convert = presentConverter(type, style);
  return convert && ((value) => (value === null ? null : convert(value as never)));
}

function presentConverter(type: DataType, style: ValueStyle): Converter | undefined {
  switch (type.kind) {
    case 'long':
      if (style === 'json') return (value: Wide) => (typeof value === 'bigint' ? String(value) : value);
      return style === 'lossless' ? BigInt : undefined;
    case 'float':
      return style === 'json' ? (value: number) => doubleToJson(shortestFloat(value)) : undefined;
    case 'double':
      return style === 'json' ? doubleToJson : undefined;
    case 'decimal': {
      const toDecimal = (value: Wide): Decimal => new Decimal(BigInt(value), type.scale);
      return style === 'json' ? (value: Wide) => toDecimal(value).toString() : toDecimal;
    }
    case 'binary':
      return style === 'json' ? (value: Uint8Array) => Buffer.from(value).toString('base64') : undefined;
    case 'date':
      return formatDate;
    case 'timestamp':
      return style === 'natural' ? toDate : (value: Wide) => `${isoDateTime(value)}Z`;
    case 'timestampNtz':
      return isoDateTime;
    case 'yearMonthInterval':
      return (value: number) => formatYearMonthInterval(value, type);
    case 'dayTimeInterval':
      return (value: Wide) => formatDayTimeInterval(value, type);
    case 'calendarInterval':
      return (value: CalendarInterval) => formatCalendarInterval(value);
    case 'array': {
      const convert = converterFor(type.element, style);
      return convert && ((items: readonly Value[]) => items.map(convert));
    }
    case 'map':
      return mapConverter(type, style);
    case 'struct':
      return structConverter(type, style);
    default:
      return undefined;
  }
}

function doubleToJson(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}

function toDate(micros: Wide): Date {
  if (typeof micros === 'number') return new Date(Math.floor(micros / 1000));
  return new Date(Number(micros / 1000n) - (micros % 1000n < 0n ? 1 : 0));
}

function isoDateTime(micros: Wide): string {
  const [seconds, fraction = ''] = formatTimestamp(micros, UTC).replace(' ', 'T').split('.');
  return `${seconds}.${fraction.padEnd(6, '0')}`;
}

const unchanged = (value: Value): unknown => value;

function mapConverter(type: MapType, style: ValueStyle): Converter {
  const convertKey = converterFor(type.key, style) ?? unchanged;
  const convertValue = converterFor(type.value, style) ?? unchanged;
  return ({ keys, values }: MapValue) => {
    const entries = keys.map((key, index) => [convertKey(key), convertValue(values[index])] as const);
    return style === 'json' ? mapToJson(entries) : new Map(entries);
  };
}

function structConverter({ fields }: StructType, style: ValueStyle): Converter {
  const converters = fields.map((field) => converterFor(field.type, style) ?? unchanged);
  const makeObject = objectMaker(fields.map((field) => field.name));
  return (values: readonly Value[]) => makeObject(converters.map((convert, index) => convert(values[index])));
}
