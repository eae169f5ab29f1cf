// Between the engine's values and a driver's cells, which are mostly text.
import { Buffer } from 'node:buffer';
import { prepareCast } from '../../../codegen/support/cast/index.js';
import { prepareText } from '../../../codegen/support/cast/to-text.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import {
  type DataType,
  decimalType,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  sameType,
  STRING,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import type { Cell, Dialect, RemoteColumn } from './dialect.js';

type Decoder = (cell: Cell) => Value;

/** PostgreSQL's endless dates, as Spark reads them. */
const ENDLESS: Readonly<Record<string, string>> = {
  infinity: '9999-12-31 23:59:59.999',
  '-infinity': '0001-01-01 00:00:00',
};

/** A wider decimal keeps its whole digits as far as they fit, and then no longer compares as the database's does. */
export function decimalColumn(precision: number, scale: number): Omit<RemoteColumn, 'name'> {
  const excess = precision - MAX_DECIMAL_PRECISION;
  if (excess <= 0) return { type: decimalType(precision, scale), comparison: 'exact' };
  return { type: decimalType(MAX_DECIMAL_PRECISION, Math.max(0, scale - excess)) };
}

/** `wanted` differs from the column's own type under a custom schema. */
export function decoderFor(column: RemoteColumn, wanted: DataType, settings: Settings): Decoder {
  // A decimal is read straight from its digits, which the usual type may have no room for.
  const type = column.type.kind === 'decimal' && !isIntegral(wanted) ? wanted : column.type;
  const read = typeDecoder(type, column.spelling, settings);
  const cast = sameType(type, wanted) ? (value: Value) => value : prepareCast(type, wanted, 'ansi', settings);
  return (cell) => {
    try {
      return cell === null ? null : cast(read(cell));
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      return fail(
        error.errorClass,
        `The database's column ${column.name} holds '${String(cell).slice(0, 60)}', which is no ${typeSql(wanted)}. ` +
          'Convert it in the option query, or choose another type with the option customSchema.',
      );
    }
  };
}

function typeDecoder(type: DataType, spelling: RemoteColumn['spelling'], settings: Settings): Decoder {
  switch (type.kind) {
    case 'string':
      return String;
    case 'boolean':
      return (cell) => (cell instanceof Uint8Array ? cell[0] !== 0 : cell !== 'f' && Number(cell) !== 0);
    case 'double':
      return Number;
    case 'float':
      return (cell) => Math.fround(Number(cell));
    case 'binary':
      if (spelling === 'bits') return (cell) => encodeUtf8(String(cell));
      return (cell) => new Uint8Array(cell instanceof Uint8Array ? cell : Buffer.from(String(cell).slice(2), 'hex'));
    case 'array': {
      const decode = typeDecoder(type.element, spelling, settings);
      const decodeItem = (item: Cell): Value =>
        Array.isArray(item)
          ? fail('UNSUPPORTED_FEATURE', 'The array has several dimensions.')
          : item === null
            ? null
            : decode(item);
      return (cell) => (cell as readonly Cell[]).map(decodeItem);
    }
    default: {
      const parse = prepareCast(STRING, type, 'ansi', settings);
      if (spelling === 'time') return (cell) => parse(`1970-01-01 ${String(cell)}`);
      if (spelling === 'year') return (cell) => parse(`${String(cell).padStart(4, '0')}-01-01`);
      return (cell) => parse(withPlainYear(String(cell)));
    }
  }
}

/** 1 BC is the year 0. */
function withPlainYear(text: string): string {
  if (text.endsWith('infinity')) return ENDLESS[text];
  if (!text.endsWith(' BC')) return text;
  return text.slice(0, -' BC'.length).replace(/^\d+/, (year) => `-${String(Number(year) - 1).padStart(4, '0')}`);
}

export function encoderFor(type: DataType, dialect: Dialect, settings: Settings): (value: Value) => Cell {
  const encode = typeEncoder(type, dialect, settings);
  return (value) => (value === null ? null : encode(value));
}

function typeEncoder(type: DataType, dialect: Dialect, settings: Settings): (value: Value) => Cell {
  if (type.kind !== 'array') return dialect.encoder(type, settings.timeZone) ?? prepareText(type, settings);
  const encode = encoderFor(type.element, dialect, settings);
  return (items) => (items as readonly Value[]).map(encode);
}
