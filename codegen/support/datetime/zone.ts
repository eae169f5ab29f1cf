import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { addWide, subtractWide } from '../integer.js';
import { dayOf, joinMicros, MICROS_PER_SECOND, secondOf, SECONDS_PER_DAY } from './micros.js';
import { RegionOffsets } from './region-offsets.js';

/** Converts between instants and local times. Both are microseconds since 1970; offsets are seconds. */
export class Zone {
  constructor(
    readonly id: string,
    private readonly fixedOffset: number,
    private readonly region?: RegionOffsets,
  ) {}

  get isRegion(): boolean {
    return this.region !== undefined;
  }

  offsetAt(instant: Wide): number {
    return this.region === undefined ? this.fixedOffset : this.region.at(secondOf(instant));
  }

  toLocal(instant: Wide): Wide {
    return addWide(instant, this.offsetAt(instant) * MICROS_PER_SECOND);
  }

  /** A time in a gap moves forward by the gap. One that occurs twice takes the preferred offset, or else the first. */
  toInstant(local: Wide, preferredOffset?: number): Wide {
    const offset = this.region ? localOffset(this.region, secondOf(local), preferredOffset) : this.fixedOffset;
    return subtractWide(local, offset * MICROS_PER_SECOND);
  }

  dateAt(instant: Wide): number {
    return dayOf(this.toLocal(instant));
  }

  startOfDay(days: number): Wide {
    return this.toInstant(joinMicros(days, 0));
  }
}

function localOffset(region: RegionOffsets, second: number, preferred: number | undefined): number {
  if (preferred !== undefined && region.at(second - preferred) === preferred) return preferred;
  const before = region.at(second - SECONDS_PER_DAY);
  if (region.at(second - before) === before) return before;
  const after = region.at(second + SECONDS_PER_DAY);
  return region.at(second - after) === after ? after : before;
}

export const UTC = new Zone('UTC', 0);

const MAX_OFFSET = 18 * 3600;
const UTC_NAMES = /^(?:(?:Etc\/)?(?:UTC|UCT|GMT0?|Universal|Zulu|Greenwich)|UT|Z)$/;
const OFFSET_ID = /^(UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)|:(\d\d):(\d\d))?|(\d\d)(\d\d)(\d\d)?)$/;

/** The abbreviations that Java accepts as zone ids. */
const SHORT_IDS: Readonly<Record<string, string>> = {
  ACT: 'Australia/Darwin',
  AET: 'Australia/Sydney',
  AGT: 'America/Argentina/Buenos_Aires',
  ART: 'Africa/Cairo',
  AST: 'America/Anchorage',
  BET: 'America/Sao_Paulo',
  BST: 'Asia/Dhaka',
  CAT: 'Africa/Harare',
  CNT: 'America/St_Johns',
  CST: 'America/Chicago',
  CTT: 'Asia/Shanghai',
  EAT: 'Africa/Addis_Ababa',
  ECT: 'Europe/Paris',
  EST: '-05:00',
  HST: '-10:00',
  IET: 'America/Indiana/Indianapolis',
  IST: 'Asia/Kolkata',
  JST: 'Asia/Tokyo',
  MIT: 'Pacific/Apia',
  MST: '-07:00',
  NET: 'Asia/Yerevan',
  NST: 'Pacific/Auckland',
  PLT: 'Asia/Karachi',
  PNT: 'America/Phoenix',
  PRT: 'America/Puerto_Rico',
  PST: 'America/Los_Angeles',
  SST: 'Pacific/Guadalcanal',
  VST: 'Asia/Ho_Chi_Minh',
};

/** Ids come from data too, so the cache is bounded. Null marks an id that names no zone. */
const MAX_CACHED_ZONES = 4096;
const zones = new Map<string, Zone | null>();

export function findZone(id: string): Zone | undefined {
  let zone = zones.get(id);
  if (zone === undefined) {
    if (zones.size >= MAX_CACHED_ZONES) zones.clear();
    zones.set(id, (zone = createZone(id) ?? null));
  }
  return zone ?? undefined;
}

export function zoneOf(id: string): Zone {
  return (
    findZone(id) ??
    fail(
      'INVALID_TIMEZONE',
      `'${id}' is not a time zone. Give a region such as 'Europe/Paris', or an offset: '+01:00'.`,
    )
  );
}

/** The zone in which values of the type are read: none shifts a TIMESTAMP_NTZ. */
export function zoneFor(type: DataType, settings: Settings): Zone {
  return type.kind === 'timestampNtz' ? UTC : zoneOf(settings.timeZone);
}

function createZone(id: string): Zone | undefined {
  if (Object.hasOwn(SHORT_IDS, id)) return findZone(SHORT_IDS[id]);
  if (UTC_NAMES.test(id)) return new Zone(id, 0);
  const offset = OFFSET_ID.exec(id);
  return offset ? createOffsetZone(offset) : createRegionZone(id);
}

function createOffsetZone([, prefix = '', sign, ...groups]: RegExpExecArray): Zone | undefined {
  const [hours, minutes = 0, seconds = 0] = groups.filter((group) => group !== undefined).map(Number);
  const size = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || size > MAX_OFFSET) return undefined;
  const offset = sign === '-' ? 0 - size : size;
  return new Zone(offset === 0 ? prefix || 'Z' : prefix + formatOffset(offset), offset);
}

function createRegionZone(id: string): Zone | undefined {
  if (!/^[A-Z][\w/+-]+$/.test(id)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset', year: 'numeric' });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  // Intl ignores the case of letters, and Java does not.
  const canonical = format.resolvedOptions().timeZone;
  if (canonical !== id && canonical.toLowerCase() === id.toLowerCase()) return undefined;
  return new Zone(id, 0, new RegionOffsets(format));
}

/** Such as `+05:30`, with seconds only where there are some. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 ? [size % 60] : [])];
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}
