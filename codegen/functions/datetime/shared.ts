import { zoneFor, zoneOf, type Zone } from '../../support/datetime/zone.js';
import type { CallSite } from '../record.js';

export function sessionZone({ settings }: CallSite): Zone {
  return zoneOf(settings.timeZone);
}

/** The zone in which the argument at a position is read. */
export function argumentZone({ argumentTypes, settings }: CallSite, position = 0): Zone {
  return zoneFor(argumentTypes[position], settings);
}
