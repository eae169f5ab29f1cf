// The reverse of ../timestamps.ts.
import type { WideColumn } from '../../../../codegen/layout/column.js';
import { readWide } from '../../../../codegen/layout/wide.js';
import { MICROS_PER_SECOND, secondOf, sinceUnit } from '../../../../codegen/support/datetime/micros.js';
import { zoneOf } from '../../../../codegen/support/datetime/zone.js';
import { subtractWide } from '../../../../codegen/support/integer.js';
import { systemTimeZone } from '../../../../compiler/settings.js';
import { FIRST_AGREED_MICROS, legacyOffset } from '../../files/julian.js';
import { ORC_EPOCH_MICROS } from '../timestamps.js';
import { integerRuns, unsignedRuns } from './runs.js';

export function timestampStreams({ length, values, rest }: WideColumn): { data: Uint8Array; secondary: Uint8Array } {
  const zone = zoneOf(systemTimeZone());
  const epoch = secondOf(zone.toInstant(ORC_EPOCH_MICROS));
  const [seconds, fractions] = [new Float64Array(length), new Float64Array(length)];
  for (let row = 0; row < length; row++) {
    const instant = readWide(values, rest, row);
    const stored =
      instant >= FIRST_AGREED_MICROS ? instant : subtractWide(zone.toLocal(instant), legacyOffset(zone, instant));
    const second = secondOf(stored);
    const micros = sinceUnit(stored, MICROS_PER_SECOND);
    const roundsUp = second < 0 && micros >= 1000;
    seconds[row] = second + Number(roundsUp) - epoch;
    fractions[row] = roundsUp && second === -1 ? 8 * 1000 * micros : withoutZeros(micros);
  }
  return { data: integerRuns({ values: seconds, rest: null }, 'signed'), secondary: unsignedRuns(fractions) };
}

/** Nanoseconds without their closing zeros, above three bits that hold the zeros' number less one. */
function withoutZeros(micros: number): number {
  if (micros === 0) return 0;
  let zeros = 3;
  for (; micros % 10 === 0; zeros++) micros /= 10;
  return 8 * micros + zeros - 1;
}
