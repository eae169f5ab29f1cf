import { CALENDAR_INTERVAL, type DataType, INT, LONG, childTypes } from '../../compiler/types/data-type.js';

/** Arrays may be longer than `length`, and what they hold at a null row has no meaning. */
interface Nullable {
  readonly length: number;
  /** A byte a row, 1 for null. Null when no row is. */
  readonly nulls: Uint8Array | null;
}

export interface FlagColumn extends Nullable {
  readonly layout: 'flag';
  readonly values: Uint8Array;
}

export interface Int32Column extends Nullable {
  readonly layout: 'int32';
  readonly values: Int32Array;
}

export interface Float64Column extends Nullable {
  readonly layout: 'float64';
  readonly values: Float64Array;
}

/** Exact integers of up to 128 bits, as sums of three doubles. See wide.ts. */
export interface WideColumn extends Nullable {
  readonly layout: 'wide';
  /** The nearest double to each value. */
  readonly values: Float64Array;
  /** Two doubles a row for what is left over, zeros at a safe integer. Null only when all values are safe. */
  readonly rest: Float64Array | null;
}

/**
 * Rows are any ranges of `bytes`, so a column can point into a page or a dictionary without a copy. The range of a
 * null row is valid too. `bytes` is a plain Uint8Array: a Buffer would make generated code polymorphic.
 */
export interface BytesColumn extends Nullable {
  readonly layout: 'bytes';
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Row `i` is the children's rows from `offsets[i]` to `offsets[i + 1]`. An array has one child, a map two. */
export interface ListColumn extends Nullable {
  readonly layout: 'list';
  readonly offsets: Int32Array;
  readonly children: readonly Column[];
}

/** Each child has a row for each of the struct's rows. */
export interface StructColumn extends Nullable {
  readonly layout: 'struct';
  readonly children: readonly Column[];
}

export type Column = FlagColumn | Int32Column | Float64Column | WideColumn | BytesColumn | ListColumn | StructColumn;
export type Layout = Column['layout'];

/** Whoever is handed a batch may read it only until the call returns, unless the giver says otherwise. */
export interface Batch {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  /** A column's rows as dictionary codes too, if its source has them at hand. */
  readonly encoded?: (column: number) => EncodedColumn | undefined;
  /** Rows that do not count, in order. Only a scan leaves any, and only for generated code, which steps over them. */
  readonly gaps?: Int32Array;
}

/** Row `i` is `dictionary`'s row `codes[i]`. A null row's code is `dictionary.length`. */
export interface EncodedColumn {
  /** The same object for as long as it holds, so that work on its entries can be kept. It has no nulls. */
  readonly dictionary: Column;
  readonly codes: Int32Array;
}

/** The usual number of rows in a batch: small enough for a few columns to stay in the processor's cache. */
export const BATCH_ROWS = 4096;

const LAYOUTS: Record<DataType['kind'], Layout> = {
  null: 'flag',
  boolean: 'flag',
  byte: 'int32',
  short: 'int32',
  int: 'int32',
  date: 'int32',
  yearMonthInterval: 'int32',
  float: 'float64',
  double: 'float64',
  long: 'wide',
  decimal: 'wide',
  timestamp: 'wide',
  timestampNtz: 'wide',
  dayTimeInterval: 'wide',
  string: 'bytes',
  binary: 'bytes',
  array: 'list',
  map: 'list',
  struct: 'struct',
  calendarInterval: 'struct',
};

export function layoutOf(type: DataType): Layout {
  return LAYOUTS[type.kind];
}

export function isNestedLayout(layout: Layout): boolean {
  return layout === 'list' || layout === 'struct';
}

/** The types of a list or struct column's children. */
export function childColumnTypes(type: DataType): readonly DataType[] {
  return type.kind === CALENDAR_INTERVAL.kind ? [INT, INT, LONG] : childTypes(type);
}
