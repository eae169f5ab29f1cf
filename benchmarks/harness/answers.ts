import type { Cell, Rows } from './protocol.js';

type Row = Rows[number];

const DOUBLE_TOLERANCE = 1e-9;

/**
 * Says how two answers differ, or gives undefined. Order does not count, since ORDER BY leaves ties in these queries.
 * With `exact`, decimals agree to the last digit. Without, they may be rounded: DuckDB divides decimals as doubles.
 */
export function difference(expected: Rows, actual: Rows, exact: boolean): string | undefined {
  if (expected.length !== actual.length) return `${actual.length} rows, where ${expected.length} are expected`;
  const sameRow = (left: Row, right: Row): boolean =>
    left.length === right.length && left.every((cell, index) => sameCell(cell, right[index], exact));
  const displaced = expected.flatMap((row, index) => (sameRow(row, actual[index]) ? [] : [index]));
  const unmatched = displaced.map((index) => actual[index]);
  for (const index of displaced) {
    const match = unmatched.findIndex((row) => sameRow(expected[index], row));
    if (match < 0) return `it lacks ${JSON.stringify(expected[index])}, and has ${JSON.stringify(actual[index])} there`;
    unmatched.splice(match, 1);
  }
  return undefined;
}

function sameCell(left: Cell, right: Cell, exact: boolean): boolean {
  if (left === right) return true;
  if (left === null || right === null || left === '' || right === '') return false;
  if (exact && typeof left === 'string' && typeof right === 'string') return false;
  const gap = Math.abs(Number(left) - Number(right));
  const isDouble = [left, right].some((cell) => typeof cell === 'number' && !Number.isInteger(cell));
  const rounding =
    exact || (!isDouble && lastDigit(left) === lastDigit(right)) ? 0 : Math.max(lastDigit(left), lastDigit(right));
  return gap <= rounding + (isDouble ? DOUBLE_TOLERANCE * Math.abs(Number(left)) : 0);
}

/** The worth of the last digit after a decimal's point. */
function lastDigit(cell: string | number): number {
  const fraction = typeof cell === 'string' ? cell.split('.')[1] : undefined;
  return fraction ? 10 ** -fraction.length : 0;
}
