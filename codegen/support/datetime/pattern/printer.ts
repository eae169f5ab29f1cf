import { fail } from '../../../../compiler/errors.js';
import type { Wide } from '../../../../compiler/types/value.js';
import { copyBytes, decodeUtf8, encodeUtf8, writeUtf8, type ByteSlice } from '../../utf8.js';
import { civilOf, dayOfYear, MONTH_NAMES, quarterOf, WEEKDAY_NAMES, weekdayOf } from '../calendar.js';
import { dayOf, MICROS_PER_SECOND, timeOfDay } from '../micros.js';
import type { Zone } from '../zone.js';
import { hasEra, patternTokens, type FieldToken, type PatternToken } from './tokens.js';
import { zoneTextPrinter } from './zone-text.js';

/** The fields of the time being printed. */
class Moment {
  instant: Wide = 0;
  days = 0;
  year = 0;
  month = 0;
  day = 0;
  secondOfDay = 0;
  micros = 0;

  get hour(): number {
    return (this.secondOfDay / 3600) | 0;
  }
}

/** Returns the position after what it wrote. */
type Writer = (moment: Moment, bytes: Uint8Array, at: number) => number;
type Field = (moment: Moment) => number;

const ZERO = 0x30;
/** No character of a pattern prints as more bytes than this. */
const MOST_BYTES = 64;

const NUMBER_FIELDS: Readonly<Record<string, Field>> = {
  Q: ({ days }) => quarterOf(days),
  q: ({ days }) => quarterOf(days),
  M: ({ month }) => month,
  L: ({ month }) => month,
  D: ({ days }) => dayOfYear(days),
  d: ({ day }) => day,
  F: ({ day }) => ((day - 1) % 7) + 1,
  H: ({ hour }) => hour,
  k: ({ hour }) => hour || 24,
  K: ({ hour }) => hour % 12,
  h: ({ hour }) => hour % 12 || 12,
  m: ({ secondOfDay }) => ((secondOfDay / 60) | 0) % 60,
  s: ({ secondOfDay }) => secondOfDay % 60,
};

function writeDigits(value: number, leastWidth: number, bytes: Uint8Array, start: number): number {
  if (leastWidth === 2 && value < 100) {
    const tens = (value / 10) | 0;
    bytes[start] = ZERO + tens;
    bytes[start + 1] = ZERO + value - tens * 10;
    return start + 2;
  }
  let width = 1;
  for (let bound = 10; bound <= value; bound *= 10) width++;
  const end = start + Math.max(width, leastWidth);
  for (let at = end - 1, rest = value; at >= start; at--, rest = (rest / 10) | 0) bytes[at] = ZERO + (rest % 10);
  return end;
}

function nameWriter(names: readonly string[], field: Field): Writer {
  const encoded = names.map(encodeUtf8);
  return (moment, bytes, at) => {
    const name = encoded[field(moment)];
    return copyBytes(name, 0, name.length, bytes, at);
  };
}

export function namesOfWidth(names: readonly string[], count: number): string[] {
  return names.map((name) => (count === 4 ? name : name.slice(0, 3)));
}

export function eraNames(count: number): string[] {
  return count === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
}

function yearWriter(count: number, ofEra: boolean): Writer {
  const signedFrom = count < 4 ? Infinity : 10 ** count;
  return (moment, bytes, at) => {
    const year = ofEra && moment.year < 1 ? 1 - moment.year : moment.year;
    if (count === 2) return writeDigits(Math.abs(year) % 100, count, bytes, at);
    if (year < 0 || year >= signedFrom) at = writeUtf8(year < 0 ? '-' : '+', bytes, at);
    return writeDigits(Math.abs(year), count, bytes, at);
  };
}

function fieldWriter(token: FieldToken, pattern: string, zone: Zone | undefined): Writer {
  const { letter, count } = token;
  if (letter === 'y') return yearWriter(count, hasEra(pattern));
  if (letter === 'G') return nameWriter(eraNames(count), ({ year }) => Number(year >= 1));
  if (letter === 'E') return nameWriter(namesOfWidth(WEEKDAY_NAMES, count), ({ days }) => weekdayOf(days));
  if (letter === 'a') return nameWriter(['AM', 'PM'], ({ hour }) => Number(hour >= 12));
  if ('ML'.includes(letter) && count > 2) return nameWriter(namesOfWidth(MONTH_NAMES, count), ({ month }) => month - 1);
  if ('Qq'.includes(letter) && count > 2) {
    const names = ['1st', '2nd', '3rd', '4th'].map((rank) => (count === 3 ? `Q${rank[0]}` : `${rank} quarter`));
    return nameWriter(names, ({ days }) => quarterOf(days) - 1);
  }
  if (letter === 'S') {
    const nanosPerDigit = 10 ** (9 - count);
    return ({ micros }, bytes, at) => writeDigits(((micros * 1000) / nanosPerDigit) | 0, count, bytes, at);
  }
  const field = NUMBER_FIELDS[letter];
  if (field) return (moment, bytes, at) => writeDigits(field(moment), count, bytes, at);
  if (!zone) fail('INVALID_DATETIME_PATTERN', `The pattern '${pattern}' prints a zone, and the value has none.`);
  const zoneText = zoneTextPrinter(token, zone);
  return ({ instant }, bytes, at) => writeUtf8(zoneText(instant), bytes, at);
}

function writersOf(tokens: readonly PatternToken[], pattern: string, zone: Zone | undefined): Writer[] {
  return tokens.flatMap((token): Writer | Writer[] => {
    if (token.kind === 'field') return fieldWriter(token, pattern, zone);
    if (token.kind === 'text') {
      const text = encodeUtf8(token.text);
      return (_moment, bytes, at) => copyBytes(text, 0, text.length, bytes, at);
    }
    const lacksZone = !zone && token.tokens.some((inner) => inner.kind === 'field' && /[VzOXxZ]/.test(inner.letter));
    return lacksZone ? [] : writersOf(token.tokens, pattern, zone);
  });
}

/** Prints timestamps in a pattern, as bytes that last until the next call. Without a zone they are local times. */
export function patternPrinter(pattern: string, zone: Zone | undefined): (micros: Wide) => ByteSlice {
  const writers = writersOf(patternTokens(pattern, 'print'), pattern, zone);
  const moment = new Moment();
  const bytes = new Uint8Array(pattern.length * MOST_BYTES);
  const output: ByteSlice = { bytes, start: 0, end: 0 };
  return (micros) => {
    const local = zone ? zone.toLocal(micros) : micros;
    const time = timeOfDay(local);
    moment.instant = micros;
    moment.days = dayOf(local);
    ({ year: moment.year, month: moment.month, day: moment.day } = civilOf(moment.days));
    moment.secondOfDay = (time / MICROS_PER_SECOND) | 0;
    moment.micros = (time - moment.secondOfDay * MICROS_PER_SECOND) | 0;
    let at = 0;
    for (const write of writers) at = write(moment, bytes, at);
    output.end = at;
    return output;
  };
}

export function patternFormatter(pattern: string, zone: Zone | undefined): (micros: Wide) => string {
  const print = patternPrinter(pattern, zone);
  return (micros) => {
    const { bytes, start, end } = print(micros);
    return decodeUtf8(bytes, start, end);
  };
}
