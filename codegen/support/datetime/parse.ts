// Reads dates and timestamps in the forms that a cast from STRING accepts. Bad text gives null.
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { decodeUtf8, SliceBuffer } from '../utf8.js';
import { fitsLong } from '../integer.js';
import { daysFromCivil, isValidDate } from './calendar.js';
import { clockMicros, fitsInt, joinMicros } from './micros.js';
import { findZone, UTC, zoneOf, type Zone } from './zone.js';

const [SPACE, PLUS, DASH, POINT, ZERO, COLON, LETTER_T, LETTER_Z, DELETE] = [...' +-.0:TZ\x7f'].map((character) =>
  character.charCodeAt(0),
);

/** Scans one text at a time. A part that is malformed reads as NaN, which then spreads to the result. */
class Scanner {
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  private end = 0;

  open(bytes: Uint8Array, start: number, end: number): this {
    while (start < end && (bytes[start] <= SPACE || bytes[start] === DELETE)) start++;
    while (end > start && (bytes[end - 1] <= SPACE || bytes[end - 1] === DELETE)) end--;
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    return this;
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  take(byte: number): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  /** `yyyy`, `yyyy-m` or `yyyy-m-d`. Only the last may be followed by a space or a `T`, which is taken too. */
  date(): number {
    const negative = this.take(DASH);
    if (!negative) this.take(PLUS);
    const year = negative ? 0 - this.digits(4, 7) : this.digits(4, 7);
    const month = this.done ? 1 : this.part(DASH);
    const day = this.done ? 1 : this.part(DASH);
    if (!this.done && !this.take(SPACE) && !this.take(LETTER_T)) return NaN;
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : NaN;
  }

  /** Whether only a time of day follows, as in `T10` and `10:30`. */
  startsWithTime(): boolean {
    const { bytes, at, end } = this;
    return this.take(LETTER_T) || (at + 2 < end && (bytes[at + 1] === COLON || bytes[at + 2] === COLON));
  }

  endsWithSeparator(): boolean {
    return this.bytes[this.end - 1] === LETTER_T;
  }

  /** `h`, `h:m` or `h:m:s[.fraction]`, in microseconds. Only the last may be followed by more. */
  time(): number {
    const hour = this.digits(1, 2);
    const minute = this.done ? 0 : this.part(COLON);
    const second = this.done ? 0 : this.part(COLON);
    const fraction = this.take(POINT) ? this.fraction() : 0;
    return hour < 24 && minute < 60 && second < 60 ? clockMicros(hour, minute, second) + fraction : NaN;
  }

  zone(): Zone | undefined {
    if (this.at + 1 === this.end && this.take(LETTER_Z)) return UTC;
    return findZone(decodeUtf8(this.bytes, this.at, this.end).trim());
  }

  private part(separator: number): number {
    return this.take(separator) ? this.digits(1, 2) : NaN;
  }

  private digits(least: number, most: number): number {
    const { bytes, end, at: start } = this;
    let value = 0;
    let at = start;
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + bytes[at] - ZERO;
    this.at = at;
    return at - start >= least && at - start <= most ? value : NaN;
  }

  private fraction(): number {
    let micros = 0;
    for (let weight = 100_000; !this.done && isDigit(this.bytes[this.at]); weight = (weight / 10) | 0) {
      micros += (this.bytes[this.at++] - ZERO) * weight;
    }
    return micros;
  }
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

const scanner = new Scanner();

function readDate(bytes: Uint8Array, start: number, end: number): number | null {
  const days = scanner.open(bytes, start, end).date();
  return fitsInt(days) ? days : null;
}

/** The time that follows a date. */
function timeAfterDate(): number {
  if (!scanner.done) return scanner.time();
  return scanner.endsWithSeparator() ? NaN : 0;
}

/** A zone in the text overrides the given one. A time alone is taken to be today's. */
function readTimestamp(bytes: Uint8Array, start: number, end: number, defaultZone: Zone): Wide | null {
  const timeOnly = scanner.open(bytes, start, end).startsWithTime();
  const days = timeOnly ? 0 : scanner.date();
  const time = timeOnly ? scanner.time() : timeAfterDate();
  if (Number.isNaN(days + time)) return null;
  const zone = scanner.done ? defaultZone : scanner.zone();
  if (!zone) return null;
  const instant = zone.toInstant(joinMicros(timeOnly ? zone.dateAt(Date.now() * 1000) : days, time));
  return fitsLong(instant) ? instant : null;
}

/** A zone in the text is dropped, or refused if `allowZone` is false. */
export function readTimestampNtz(bytes: Uint8Array, start: number, end: number, allowZone = true): Wide | null {
  const days = scanner.open(bytes, start, end).date();
  const time = timeAfterDate();
  if (Number.isNaN(days + time) || !(scanner.done || (allowZone && scanner.zone()))) return null;
  const local = joinMicros(days, time);
  return fitsLong(local) ? local : null;
}

/** Null for text that does not fit. */
export type DatetimeReader = (bytes: Uint8Array, start: number, end: number) => Wide | null;

/** Only a TIMESTAMP needs the zone, so only then is it loaded. */
export function castTextReader({ kind }: DataType, zoneId: string): DatetimeReader {
  if (kind === 'date') return readDate;
  if (kind === 'timestampNtz') return readTimestampNtz;
  const zone = zoneOf(zoneId);
  return (bytes, start, end) => readTimestamp(bytes, start, end, zone);
}

const scratch = new SliceBuffer();

export function readFromString(read: DatetimeReader, text: string): Wide | null {
  const { bytes, end } = scratch.clear().appendText(text);
  return read(bytes, 0, end);
}
