// How the CSV that is being split is written.
import { Kind, sameBytes, setCell } from './cells';

export const SPACE: u8 = 0x20;

/** The layout of the integers that csv/records.ts writes. A character that is switched off is -1. */
@unmanaged
class Dialect {
  delimiter!: usize;
  delimiterLength!: usize;
  nullValue!: usize;
  nullValueLength!: usize;
  lineEnd!: i32;
  otherLineEnd!: i32;
  quote!: i32;
  escape!: i32;
  escapeOfEscape!: i32;
  comment!: i32;
  multiLine!: i32;
  trimsLeading!: i32;
  trimsTrailing!: i32;
  keepsStrayQuotes!: i32;
  skipsEmptyRows!: i32;
  checksWidth!: i32;
}

export let dialect = changetype<Dialect>(0);

export function useCsvDialect(address: usize): void {
  dialect = changetype<Dialect>(address);
}

/** Whether cells lie between one-byte delimiters, just as they are. */
export function isSimpleDialect(): bool {
  return dialect.delimiterLength === 1 && !dialect.trimsLeading && !dialect.trimsTrailing;
}

export function setText(cell: i32, start: usize, end: usize): void {
  const length = end - start;
  const isNull = length === 0 || (length === dialect.nullValueLength && sameBytes(start, dialect.nullValue, length));
  inline.always(setCell(cell, isNull ? Kind.Null : Kind.Text, start, end));
}
