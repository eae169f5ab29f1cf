// Converts a column of cells in their usual spellings. A cell in any other is marked for the general converters.
import { Kind } from './cells';
import { digits, isNegative, nonDigits, readNumber, scale } from './numbers';

/** The first two are also what a column's null flags hold. */
const enum Status {
  Plain,
  Null,
  Unusual,
}

const NO_POINT = -1;
const MAX_SAFE: u64 = 9007199254740991;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
/** The bytes of `0000-00-`, and the places of its dashes. */
const YEAR_AND_MONTH_ZEROS: u64 = 0x2d30302d30303030;
const DASHES: u64 = 0xff0000ff00000000;
const DAYS_IN_MONTH = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

/** `plainKinds` has a bit for each kind of cell that the column's parser takes. */
export function classifyCells(
  kinds: usize,
  starts: usize,
  ends: usize,
  count: i32,
  plainKinds: i32,
  statuses: usize,
): void {
  const texts = i8x16.splat(u8(Kind.Text));
  let row = 0;
  if ((plainKinds >> Kind.Text) & 1) {
    for (; row + 16 <= count && i8x16.all_true(i8x16.eq(v128.load(kinds + row), texts)); row += 16)
      v128.store(statuses + row, i8x16.splat(u8(Status.Plain)));
  }
  for (; row < count; row++) {
    const kind: i32 = load<u8>(kinds + row);
    store<u8>(
      statuses + row,
      kind === Kind.Null ? Status.Null : (plainKinds >> kind) & 1 ? Status.Plain : Status.Unusual,
    );
    if (kind !== Kind.Null) continue;
    store<i32>(starts + 4 * row, 0);
    store<i32>(ends + 4 * row, 0);
  }
}

/** The bitwise or of all statuses. */
export function combinedStatus(statuses: usize, count: i32): i32 {
  store<u64>(statuses + count, 0);
  let combined: u64 = 0;
  for (let row = 0; row < count; row += 8) combined |= load<u64>(statuses + row);
  for (let shift = 32; shift >= 8; shift >>= 1) combined |= combined >> shift;
  return u8(combined);
}

function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS_OF_TEN + 8 * exponent);
}

/** Integers and decimals, times ten to `targetScale`, of up to `greatest`. Stored as doubles, or as 32-bit integers. */
export function parseScaled(
  text: usize,
  starts: usize,
  ends: usize,
  count: i32,
  statuses: usize,
  values: usize,
  point: i32,
  targetScale: i32,
  greatest: f64,
  isInt32: bool,
): void {
  for (let row = 0; row < count; row++) {
    let value: f64 = 0;
    if (load<u8>(statuses + row) === Status.Plain) {
      const isRead = inline.always(
        readNumber(text + load<usize>(starts + 4 * row), text + load<usize>(ends + 4 * row), point),
      );
      if (isRead && scale <= targetScale && digits <= MAX_SAFE)
        value = f64(i64(digits)) * powerOfTen(targetScale - scale);
      else value = Infinity;
      if (value > greatest) store<u8>(statuses + row, Status.Unusual);
      if (isNegative) value = 0 - value;
    }
    if (isInt32) store<i32>(values + 4 * row, i32(value));
    else store<f64>(values + 8 * row, value);
  }
}

/**
 * Stores BIGINTs as a wide column does. Where `rest` is 0, it stops at the first value that needs it, and returns false.
 * The least BIGINT is left to the general converter.
 */
export function parseLongs(
  text: usize,
  starts: usize,
  ends: usize,
  count: i32,
  statuses: usize,
  values: usize,
  rest: usize,
): bool {
  for (let row = 0; row < count; row++) {
    let value: i64 = 0;
    if (load<u8>(statuses + row) === Status.Plain) {
      const isRead = inline.always(
        readNumber(text + load<usize>(starts + 4 * row), text + load<usize>(ends + 4 * row), NO_POINT),
      );
      if (isRead && i64(digits) >= 0) value = isNegative ? -i64(digits) : i64(digits);
      else store<u8>(statuses + row, Status.Unusual);
    }
    const nearest = f64(value);
    store<f64>(values + 8 * row, nearest);
    if (abs(nearest) <= f64(MAX_SAFE)) continue;
    if (rest === 0) return false;
    store<f64>(rest + 16 * row, f64(value & ~i64(0x7ff)) - nearest + f64(value & 0x7ff));
  }
  return true;
}

export function parseDoubles(
  text: usize,
  starts: usize,
  ends: usize,
  count: i32,
  statuses: usize,
  values: usize,
  point: i32,
): void {
  for (let row = 0; row < count; row++) {
    let value: f64 = 0;
    if (load<u8>(statuses + row) === Status.Plain) {
      const isRead = inline.always(
        readNumber(text + load<usize>(starts + 4 * row), text + load<usize>(ends + 4 * row), point),
      );
      // Whether -0 is negative depends on the format.
      if (!isRead || (isNegative && digits === 0)) value = NaN;
      else value = digits <= MAX_SAFE ? f64(i64(digits)) / powerOfTen(scale) : longQuotient(digits, powerOfTen(scale));
      if (isNaN(value)) store<u8>(statuses + row, Status.Unusual);
      if (isNegative) value = -value;
    }
    store<f64>(values + 8 * row, value);
  }
}

/** The nearest double to the quotient, found from the exact remainder. NaN when it is too close to call. */
function longQuotient(dividend: u64, divisor: f64): f64 {
  const upper = f64(dividend & ~u64(0x7ff));
  const quotient = upper / divisor;
  const product = quotient * divisor;
  const correction = (upper - product - productError(quotient, divisor, product) + f64(dividend & 0x7ff)) / divisor;
  const above = quotient + correction * (1 + 1e-9);
  return above === quotient + correction * (1 - 1e-9) ? above : NaN;
}

/** What rounding took from a product, by Dekker's method. */
function productError(left: f64, right: f64, product: f64): f64 {
  const leftHigh = upperHalf(left);
  const rightHigh = upperHalf(right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}

function upperHalf(value: f64): f64 {
  const scaled = value * 134217729;
  return scaled - (scaled - value);
}

/** Takes `true` and `false` in lower case. */
export function parseBooleans(
  text: usize,
  starts: usize,
  ends: usize,
  count: i32,
  statuses: usize,
  values: usize,
): void {
  for (let row = 0; row < count; row++) {
    const start = load<usize>(starts + 4 * row);
    const length = load<usize>(ends + 4 * row) - start;
    const isTrue = length === 4 && load<u32>(text + start) === 0x65757274;
    const isFalse = length === 5 && load<u64>(text + start) << 24 === 0x65736c6166000000;
    store<bool>(values + row, isTrue);
    if (!isTrue && !isFalse && load<u8>(statuses + row) === Status.Plain) store<u8>(statuses + row, Status.Unusual);
  }
}

/** Takes yyyy-MM-dd. */
export function parseDates(text: usize, starts: usize, ends: usize, count: i32, statuses: usize, values: usize): void {
  for (let row = 0; row < count; row++) {
    store<i32>(values + 4 * row, 0);
    if (load<u8>(statuses + row) !== Status.Plain) continue;
    const at = text + load<usize>(starts + 4 * row);
    const yearAndMonth = load<u64>(at) ^ YEAR_AND_MONTH_ZEROS;
    const dayDigits = u64(load<u16>(at, 8) ^ 0x3030);
    const hasShape =
      text + load<usize>(ends + 4 * row) === at + 10 &&
      ((yearAndMonth & DASHES) | nonDigits(yearAndMonth) | nonDigits(dayDigits)) === 0;
    const pairs = 10 * yearAndMonth + (yearAndMonth >> 8);
    const year = 100 * i32(u8(pairs)) + i32(u8(pairs >> 16));
    const month = i32(u8(pairs >> 40));
    const day = i32(u8(10 * dayDigits + (dayDigits >> 8)));
    if (hasShape && isDate(year, month, day)) store<i32>(values + 4 * row, daysFromCivil(year, month, day));
    else store<u8>(statuses + row, Status.Unusual);
  }
}

/** Leaves 29 February to the general converter. */
function isDate(year: i32, month: i32, day: i32): bool {
  return year > 0 && month > 0 && month <= 12 && day > 0 && day <= i32(load<u8>(DAYS_IN_MONTH + month));
}

/** V8 leaves divisions in WebAssembly as they are, so these multiply and shift instead. */
function daysFromCivil(year: i32, month: i32, day: i32): i32 {
  const years = year - i32(month <= 2);
  const centuries = (years * 5243) >> 19;
  const monthsSinceMarch = month - 3 + 12 * i32(month <= 2);
  return (
    365 * years + (years >> 2) - centuries + (centuries >> 2) + ((979 * monthsSinceMarch + 15) >> 5) + day - 719469
  );
}
