/**
 * An exact integer: a `number` whenever it is a safe integer (never -0), and a `bigint` only beyond.
 * Each integer thus has one form, so `===`, `<` and `Map` keys work on it as they are.
 */
export type Wide = number | bigint;

export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

export type CalendarInterval = readonly [months: number, days: number, microseconds: Wide];

/**
 * A SQL value in literals and in generated code. Values are never changed once made.
 *
 * | Type | Value |
 * |---|---|
 * | BOOLEAN | boolean |
 * | TINYINT, SMALLINT, INT | number, never -0 |
 * | BIGINT | Wide |
 * | FLOAT, DOUBLE | number; a FLOAT has been through `Math.fround` |
 * | DECIMAL | Wide, unscaled: the type holds the scale |
 * | STRING | string; a byte that is not valid UTF-8 is the lone surrogate U+DC00 + byte |
 * | BINARY | a plain Uint8Array, never a Buffer |
 * | DATE | number of days since 1970-01-01 |
 * | TIMESTAMP, TIMESTAMP_NTZ | Wide, microseconds since 1970-01-01 00:00 |
 * | year-month interval | number of months |
 * | day-time interval | Wide, microseconds |
 * | calendar interval | CalendarInterval |
 * | ARRAY, STRUCT | array of elements, or of fields by position |
 * | MAP | MapValue |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[] | MapValue;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function toWide(value: bigint): Wide {
  return value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value;
}
