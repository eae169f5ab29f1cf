import type { Wide } from '../../../../compiler/types/value.js';
import { civilOf, daysFromCivil, isValidDate } from '../calendar.js';
import { clockMicros, joinMicros } from '../micros.js';
import type { Zone } from '../zone.js';

/** Each pattern letter that gives a number has a slot, with the range of its values. */
const RANGES: Readonly<Record<string, readonly [least: number, most: number]>> = {
  G: [0, 1],
  y: [-999_999_999, 999_999_999],
  M: [1, 12],
  d: [1, 31],
  D: [1, 366],
  a: [0, 1],
  H: [0, 23],
  k: [1, 24],
  K: [0, 11],
  h: [1, 12],
  m: [0, 59],
  s: [0, 59],
  S: [0, 999_999_999],
};
const LETTERS = Object.keys(RANGES);
const LEAST = Object.values(RANGES).map(([least]) => least);
const MOST = Object.values(RANGES).map(([, most]) => most);
const [ERA, YEAR, MONTH, DAY, DAY_OF_YEAR, HALF, HOUR, HOUR_FROM_ONE, HALF_HOUR, CLOCK_HOUR, MINUTE, SECOND, NANOS] =
  LETTERS.keys();

export function slotOf(letter: string): number {
  return LETTERS.indexOf(letter === 'L' ? 'M' : letter);
}

/** The fields that have been read from one text. */
export class ParsedFields {
  private readonly values = new Int32Array(LETTERS.length);
  /** One bit for each slot that has a value. Restoring it forgets what a failed optional section read. */
  present = 0;
  zone: Zone | undefined = undefined;
  private outOfRange = false;

  clear(): void {
    this.present = 0;
    this.zone = undefined;
    this.outOfRange = false;
  }

  /** False if the field already has another value. */
  set(slot: number, value: number): boolean {
    if (this.has(slot)) return this.values[slot] === value;
    if (value < LEAST[slot] || value > MOST[slot]) this.outOfRange = true;
    this.values[slot] = value;
    this.present |= 1 << slot;
    return true;
  }

  /** The local time, with 1970-01-01 00:00 for what is missing. Null if the fields describe no time. */
  resolve(): Wide | null {
    if (this.outOfRange) return null;
    const days = this.date();
    const time = clockMicros(this.hour(), this.get(MINUTE, 0), this.get(SECOND, 0));
    return Number.isNaN(days + time) ? null : joinMicros(days, time + Math.floor(this.get(NANOS, 0) / 1000));
  }

  private has(slot: number): boolean {
    return (this.present & (1 << slot)) !== 0;
  }

  private get(slot: number, fallback: number): number {
    return this.has(slot) ? this.values[slot] : fallback;
  }

  private date(): number {
    const written = this.get(YEAR, 1970);
    if (this.has(ERA) && written < 1) return NaN;
    const year = this.has(YEAR) && this.get(ERA, 1) === 0 ? 1 - written : written;
    if (this.has(DAY_OF_YEAR)) {
      const days = daysFromCivil(year, 1, 1) + this.values[DAY_OF_YEAR] - 1;
      const { year: reached, month, day } = civilOf(days);
      return reached === year && this.get(MONTH, month) === month && this.get(DAY, day) === day ? days : NaN;
    }
    const month = this.get(MONTH, 1);
    const day = this.get(DAY, 1);
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : NaN;
  }

  private hour(): number {
    if (this.has(HOUR_FROM_ONE) && !this.set(HOUR, this.values[HOUR_FROM_ONE] % 24)) return NaN;
    if (this.has(CLOCK_HOUR) && !this.set(HALF_HOUR, this.values[CLOCK_HOUR] % 12)) return NaN;
    if (!this.has(HOUR)) return this.get(HALF, 0) * 12 + this.get(HALF_HOUR, 0);
    const hour = this.values[HOUR];
    return this.set(HALF, Number(hour >= 12)) && this.set(HALF_HOUR, hour % 12) ? hour : NaN;
  }
}
