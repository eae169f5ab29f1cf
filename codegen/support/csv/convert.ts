// Turns the cells of CSV into values of a given type.
import { fail } from '../../../compiler/errors.js';
import { typeSql, type DataType } from '../../../compiler/types/data-type.js';
import { toWide, type Value } from '../../../compiler/types/value.js';
import { parseJavaDouble } from '../cast/from-text.js';
import { SAFE_DIGITS } from '../decimal.js';
import { fitsBits, INTEGRAL_BITS } from '../integer.js';
import { datetimeParser, intervalParser, parseGroupedDecimal } from '../text-format/values.js';
import { encodeUtf8 } from '../utf8.js';
import type { CsvOptions } from './options.js';

/** Null for text that does not fit. */
type CellParser = (text: string) => Value;

function integerParser(bits: number): CellParser {
  return (text) => {
    if (!/^[+-]?\d+$/.test(text)) return null;
    const value = text.length <= SAFE_DIGITS ? Number(text) + 0 : toWide(BigInt(text));
    return fitsBits(value, bits) ? value : null;
  };
}

function floatParser(round: (value: number) => number, options: CsvOptions): CellParser {
  return (text) => {
    if (text === options.nanValue) return NaN;
    if (text === options.positiveInfinity) return Infinity;
    if (text === options.negativeInfinity) return -Infinity;
    const value = parseJavaDouble(text);
    // A cast takes words such as 'inf' in any case, and CSV only Java's own.
    if (value === null || (!Number.isFinite(value) && !/\d|NaN|Infinity/.test(text))) return null;
    return round(value);
  };
}

function parseBoolean(text: string): Value {
  const word = text.toLowerCase();
  return word === 'true' || (word === 'false' ? false : null);
}

export function cellParser(type: DataType, options: CsvOptions): CellParser {
  switch (type.kind) {
    case 'null':
      return () => null;
    case 'boolean':
      return parseBoolean;
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
      return integerParser(INTEGRAL_BITS[type.kind]);
    case 'float':
      return floatParser(Math.fround, options);
    case 'double':
      return floatParser(Number, options);
    case 'decimal':
      return (text) => parseGroupedDecimal(text, type);
    case 'string':
      return String;
    case 'binary':
      return encodeUtf8;
    case 'date':
    case 'timestamp':
    case 'timestampNtz':
      return datetimeParser(type, options);
    case 'calendarInterval':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return intervalParser(type, options);
    default:
      return fail('UNSUPPORTED_DATATYPE', `A CSV cell cannot hold ${typeSql(type)}. Read it as a STRING.`);
  }
}

/** Gives null for a cell that stands for null, and undefined for one that does not fit the type. */
export function cellConverter(type: DataType, options: CsvOptions): (cell: string | null) => Value | undefined {
  const parse = cellParser(type, options);
  return (cell) => (cell === null || cell === options.nullValue ? null : (parse(cell) ?? undefined));
}
