import { MICROS_PER_SECOND } from '../../../codegen/support/datetime/micros.js';
import { findZone, UTC, type Zone, zoneOf } from '../../../codegen/support/datetime/zone.js';
import { addWide, multiplyWide, wrapLong } from '../../../codegen/support/integer.js';
import { systemTimeZone } from '../../../compiler/settings.js';
import type { Wide } from '../../../compiler/types/value.js';
import { corrupt } from '../files/corrupt.js';
import { FIRST_AGREED_MICROS, legacyOffset, rebaseJulianMicros } from '../files/julian.js';
import type { StoredPlan } from './plan.js';
import type { StripeStreams } from './stripe.js';

/** Seconds count from this time on the writer's clock. */
export const ORC_EPOCH_MICROS = Date.UTC(2015, 0) * 1000;

/**
 * A TIMESTAMP in ORC is a reading of the writer's clock. As in Spark, it becomes the instant at which the clock of
 * this machine, not that of the session, reads the same.
 */
export function timestampReader({ id, kind }: StoredPlan, streams: StripeStreams): () => Wide {
  const [seconds, fractions] = [streams.integers(id, 'data', 'signed'), streams.integers(id, 'secondary', 'unsigned')];
  const { writerTimeZone, dialect } = streams;
  const reader = kind === 'instant' ? UTC : zoneOf(systemTimeZone());
  const writer =
    kind === 'instant' || writerTimeZone === undefined
      ? reader
      : (findZone(writerTimeZone) ?? corrupt(`the time zone ${writerTimeZone} is unknown`));
  const epoch = writer.toInstant(ORC_EPOCH_MICROS);
  return () => {
    const whole = addWide(multiplyWide(seconds.next(), MICROS_PER_SECOND), epoch);
    const fraction = Number(fractions.next());
    const micros = Math.floor(nanosOf(fraction) / 1000);
    // Writers round the seconds of a time before 1970 towards zero, going by its milliseconds.
    const isEarly = whole < 0 || (whole === 0 && keepsZeros(fraction));
    const written = addWide(whole, isEarly && micros >= 1000 ? micros - MICROS_PER_SECOND : micros);
    const instant = wrapLong(writer === reader ? written : sameClockIn(reader, writer, written));
    if (instant >= FIRST_AGREED_MICROS) return instant;
    return dialect.isProleptic
      ? reader.toInstant(addWide(instant, legacyOffset(reader, instant)))
      : rebaseJulianMicros(instant, reader);
  };
}

/**
 * That rounding gives the last second of 1969 the same number as the first of 1970, and other readers take it for the
 * later one. Our writer tells them apart by keeping the closing zeros of its nanoseconds, which writers otherwise drop.
 */
function keepsZeros(stored: number): boolean {
  return stored % (8 * 1000) === 0;
}

/** The lowest three bits count the zeros that were dropped. */
function nanosOf(stored: number): number {
  const zeros = stored & 7;
  return Math.floor(stored / 8) * (zeros === 0 ? 1 : 10 ** (zeros + 1));
}

function sameClockIn(reader: Zone, writer: Zone, instant: Wide): Wide {
  const clock = addWide(instant, legacyOffset(writer, instant));
  const guess = addWide(clock, 0 - legacyOffset(reader, instant));
  return addWide(clock, 0 - legacyOffset(reader, guess));
}
