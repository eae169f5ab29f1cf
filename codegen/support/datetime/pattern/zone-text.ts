// How the pattern letters V, z, O, X, x and Z spell zones and offsets.
import type { Wide } from '../../../../compiler/types/value.js';
import { secondOf } from '../micros.js';
import { equivalentSecond } from '../region-offsets.js';
import { findZone, formatOffset, UTC, type Zone } from '../zone.js';
import type { FieldToken } from './tokens.js';

interface OffsetStyle {
  readonly zero: string;
  readonly colons: boolean;
  readonly optionalMinutes: boolean;
  readonly seconds: boolean;
}

function offsetStyle({ letter, count }: FieldToken): OffsetStyle {
  const width = letter === 'Z' && count < 4 ? 2 : count;
  const colons = width === 3 || width === 5;
  const numericZero = width === 1 ? '+00' : colons ? '+00:00' : '+0000';
  const zero = letter === 'X' || (letter === 'Z' && count === 5) ? 'Z' : numericZero;
  return { zero, colons, optionalMinutes: width === 1, seconds: width >= 4 };
}

function isGmtStyle({ letter, count }: FieldToken): boolean {
  return letter === 'O' || (letter === 'Z' && count === 4);
}

function offsetText(offset: number, token: FieldToken): string {
  const full = formatOffset(offset);
  if (isGmtStyle(token)) {
    if (offset === 0) return 'GMT';
    return `GMT${token.count === 4 ? full : full.replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
  }
  const { zero, colons, optionalMinutes, seconds } = offsetStyle(token);
  if (offset === 0) return zero;
  const text = full.slice(0, seconds ? undefined : optionalMinutes && full.slice(4, 6) === '00' ? 3 : 6);
  return colons ? text : text.replaceAll(':', '');
}

/** Each English locale abbreviates only the zones near it. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-SG', 'en-ZA'];

function intlName(zone: Zone, instant: Wide, locale: string, timeZoneName: 'short' | 'long'): string {
  const format = new Intl.DateTimeFormat(locale, { timeZone: zone.id, timeZoneName });
  // Intl names few zones before 1970, where Java uses today's names.
  const parts = format.formatToParts(Math.max(0, equivalentSecond(secondOf(instant))) * 1000);
  return parts.find((part) => part.type === 'timeZoneName')?.value ?? zone.id;
}

function zoneName(zone: Zone, instant: Wide, long: boolean): string {
  if (!zone.isRegion) {
    if (/UTC$/.test(zone.id)) return long ? 'Coordinated Universal Time' : 'UTC';
    return long && zone.id === 'GMT' ? 'Greenwich Mean Time' : zone.id;
  }
  const fullName = intlName(zone, instant, 'en-US', 'long');
  if (long || fullName.startsWith('GMT')) return fullName;
  for (const locale of ABBREVIATING_LOCALES) {
    const name = intlName(zone, instant, locale, 'short');
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return fullName.replace(/[^A-Z]/g, '');
}

/** The text is worked out once for each offset. */
export function zoneTextPrinter(token: FieldToken, zone: Zone): (instant: Wide) => string {
  if (token.letter === 'V') return () => zone.id;
  const known = new Map<number, string>();
  return (instant) => {
    const offset = zone.offsetAt(instant);
    let text = known.get(offset);
    if (text === undefined) {
      text = token.letter === 'z' ? zoneName(zone, instant, token.count === 4) : offsetText(offset, token);
      known.set(offset, text);
    }
    return text;
  };
}

/** Common names that are no zone ids, or that mean another zone as names than as ids. */
const NAMED_ZONES: readonly (readonly [id: string, ...names: string[]])[] = [
  ['UTC', 'Coordinated Universal Time', 'Greenwich Mean Time'],
  ['America/Los_Angeles', 'PDT', 'Pacific Standard Time', 'Pacific Daylight Time'],
  ['America/Denver', 'MST', 'MDT', 'Mountain Standard Time', 'Mountain Daylight Time'],
  ['America/Chicago', 'CDT', 'Central Standard Time', 'Central Daylight Time'],
  ['America/New_York', 'EST', 'EDT', 'Eastern Standard Time', 'Eastern Daylight Time'],
  ['America/Halifax', 'AST', 'ADT'],
  ['America/Anchorage', 'AKST', 'AKDT'],
  ['Europe/London', 'BST', 'British Summer Time'],
  ['Europe/Lisbon', 'WEST'],
  ['Europe/Paris', 'CEST', 'Central European Standard Time', 'Central European Summer Time'],
  ['Europe/Bucharest', 'EEST'],
  ['Europe/Moscow', 'MSK'],
  ['Asia/Tokyo', 'Japan Standard Time'],
  ['Asia/Seoul', 'KST'],
  ['Asia/Hong_Kong', 'HKT'],
  ['Asia/Singapore', 'SGT'],
  ['Australia/Sydney', 'AEST', 'AEDT'],
  ['Pacific/Auckland', 'NZST', 'NZDT'],
];

type ZoneMatch = readonly [zone: Zone, length: number];

function matchZoneId(text: string): ZoneMatch | undefined {
  const offset = /^(?:UTC|GMT|UT)?[+-]\d\d:\d\d(?::\d\d)?/.exec(text);
  const candidate = (offset ?? /^[A-Za-z][\w/+-]*/.exec(text))?.[0] ?? '';
  for (const id of [candidate, candidate.replace(/[^A-Za-z].*/, '')]) {
    const zone = findZone(id) ?? findZone(id.toUpperCase());
    if (zone) return [zone, id.length];
  }
  return undefined;
}

function matchZoneName(text: string, long: boolean): ZoneMatch | undefined {
  const upper = text.toUpperCase();
  for (const [id, ...names] of NAMED_ZONES) {
    const name = names.find((known) => known.includes(' ') === long && upper.startsWith(known.toUpperCase()));
    const zone = name && findZone(id);
    if (zone) return [zone, name.length];
  }
  return matchZoneId(text);
}

function offsetShape(token: FieldToken): RegExp {
  if (isGmtStyle(token)) {
    return token.count === 4 ? /^GMT(?:[+-]\d\d:\d\d(?::\d\d)?)?/i : /^GMT(?:[+-]\d\d?(?::\d\d){0,2})?/i;
  }
  const { zero, colons, optionalMinutes, seconds } = offsetStyle(token);
  const parts = `(?:${colons ? ':' : ''}\\d\\d){${optionalMinutes ? 0 : 1},${seconds ? 2 : 1}}`;
  return new RegExp(`^(?:[+-]\\d\\d${parts}${zero === 'Z' ? '|Z' : ''})`, 'i');
}

/** Finds the zone with which a text starts. */
export function zoneTextMatcher(token: FieldToken): (text: string) => ZoneMatch | undefined {
  if (token.letter === 'V') return matchZoneId;
  if (token.letter === 'z') return (text) => matchZoneName(text, token.count === 4);
  const shape = offsetShape(token);
  return (text) => {
    const found = shape.exec(text)?.[0];
    const zone = found === 'Z' ? UTC : found && findZone(found.toUpperCase());
    return zone && found ? [zone, found.length] : undefined;
  };
}
