// The current time, counts since 1970, and conversions between zones.
import { fail } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  DATE,
  INT,
  isFloating,
  LONG,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import { checkedMicros, floorUnits, MICROS_PER_MILLISECOND, MICROS_PER_SECOND } from '../../support/datetime/micros.js';
import { zoneOf } from '../../support/datetime/zone.js';
import { remembering } from '../../support/remember.js';
import { scalar, type CallSite, type Implementation, type ScalarRecord } from '../record.js';
import { doubleToLong, multiplyWide } from '../../support/integer.js';
import { castToAccepted, requireAccepted } from '../arguments.js';

function currentAs(type: DataType): (args: readonly Expression[], context: BindContext) => Expression {
  return (_args, context) =>
    literal(context.evaluate(context.cast(literal(context.session.now(), TIMESTAMP), type)), type);
}

function countSinceEpoch(name: string, units: string, size: number): ScalarRecord {
  return scalar(name, {
    summary: `The whole ${units} from 1970-01-01 00:00 UTC to a timestamp.`,
    example: [`${name}(TIMESTAMP'1970-01-01 00:01:00Z')`, `${(60 * MICROS_PER_SECOND) / size}`],
    parameters: ['any'],
    coerce: ([instant], context) => [requireAccepted(instant, TIMESTAMP, context)],
    returns: LONG,
    call: (instant: Wide) => floorUnits(instant, size),
  });
}

function timestampFromCount(name: string, units: string, size: number): ScalarRecord {
  return scalar(name, {
    summary: `The timestamp a number of ${units} after 1970-01-01 00:00 UTC.`,
    example: [`unix_seconds(${name}(${(60 * MICROS_PER_SECOND) / size}))`, '60'],
    parameters: ['any'],
    coerce: ([count], context) => [requireAccepted(count, 'integral', context)],
    returns: TIMESTAMP,
    call: (count: Wide) => checkedMicros(multiplyWide(count, size)),
  });
}

function prepareTimestampSeconds({ argumentTypes: [type] }: CallSite): Implementation {
  if (isFloating(type)) {
    return (seconds: number) => (Number.isFinite(seconds) ? doubleToLong(seconds * MICROS_PER_SECOND) : null);
  }
  const scale = type.kind === 'decimal' ? type.scale : 0;
  if (scale <= 6) return (seconds: Wide) => checkedMicros(multiplyWide(seconds, 10 ** (6 - scale)));
  const perMicrosecond = 10n ** BigInt(scale - 6);
  return (seconds: Wide) => {
    if (BigInt(seconds) % perMicrosecond !== 0n) {
      fail(
        'NUMERIC_VALUE_OUT_OF_RANGE',
        'A timestamp holds no less than a microsecond. Round the seconds to 6 digits.',
      );
    }
    return checkedMicros(toWide(BigInt(seconds) / perMicrosecond));
  };
}

export const INSTANT_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('current_timestamp', {
    summary: 'The time at which the query started.',
    example: ["current_timestamp() > TIMESTAMP'2024-01-01'", 'true'],
    aliases: ['now'],
    parameters: [],
    rewrite: currentAs(TIMESTAMP),
  }),
  scalar('localtimestamp', {
    summary: "The time at which the query started, as the session's clock shows it.",
    example: ['typeof(localtimestamp())', 'timestamp_ntz'],
    parameters: [],
    rewrite: currentAs(TIMESTAMP_NTZ),
  }),
  scalar('current_date', {
    summary: "The date on which the query started, in the session's time zone.",
    example: ['current_date() = to_date(now())', 'true'],
    aliases: ['curdate'],
    parameters: [],
    display: () => 'current_date()',
    rewrite: currentAs(DATE),
  }),
  scalar('current_timezone', {
    summary: "The session's time zone.",
    example: ['typeof(current_timezone())', 'string'],
    parameters: [],
    rewrite: (_args, { settings }) => literal(settings.timeZone, STRING),
  }),
  countSinceEpoch('unix_seconds', 'seconds', MICROS_PER_SECOND),
  countSinceEpoch('unix_millis', 'milliseconds', MICROS_PER_MILLISECOND),
  countSinceEpoch('unix_micros', 'microseconds', 1),
  scalar('timestamp_seconds', {
    summary: 'The timestamp a number of seconds after 1970-01-01 00:00 UTC. The number may have a fraction.',
    example: ['unix_millis(timestamp_seconds(1.5))', '1500'],
    parameters: ['any'],
    coerce: ([seconds], context) => [requireAccepted(seconds, 'numeric', context)],
    returns: TIMESTAMP,
    nulls: 'propagateOrNull',
    nullable: ([seconds]) => seconds.nullable || isFloating(seconds.type),
    prepare: prepareTimestampSeconds,
  }),
  timestampFromCount('timestamp_millis', 'milliseconds', MICROS_PER_MILLISECOND),
  timestampFromCount('timestamp_micros', 'microseconds', 1),
  scalar('unix_date', {
    summary: 'The days from 1970-01-01 to a date.',
    example: ["unix_date(DATE'1971-01-01')", '365'],
    parameters: ['any'],
    coerce: ([date], context) => [requireAccepted(date, DATE, context)],
    returns: INT,
    call: (days: number) => days,
  }),
  scalar('date_from_unix_date', {
    summary: 'The date a number of days after 1970-01-01.',
    example: ['date_from_unix_date(365)', '1971-01-01'],
    parameters: [INT],
    returns: DATE,
    call: (days: number) => days,
  }),
  scalar('from_utc_timestamp', {
    summary: 'Moves a timestamp by the offset of a zone, so that a time in UTC reads as the time there.',
    example: ["from_utc_timestamp('2024-08-15 12:00:00', 'Asia/Tokyo')", '2024-08-15 21:00:00'],
    parameters: [TIMESTAMP, STRING],
    returns: TIMESTAMP,
    prepare: () => {
      const zoneNamed = remembering(zoneOf);
      return (instant: Wide, zone: string) => checkedMicros(zoneNamed(zone).toLocal(instant));
    },
  }),
  scalar('to_utc_timestamp', {
    summary: 'Moves a timestamp against the offset of a zone, so that a time there reads as the time in UTC.',
    example: ["to_utc_timestamp('2024-08-15 21:00:00', 'Asia/Tokyo')", '2024-08-15 12:00:00'],
    parameters: [TIMESTAMP, STRING],
    returns: TIMESTAMP,
    prepare: () => {
      const zoneNamed = remembering(zoneOf);
      return (local: Wide, zone: string) => checkedMicros(zoneNamed(zone).toInstant(local));
    },
  }),
  scalar('convert_timezone', {
    summary: "What a clock in the target zone shows at a time in the source zone, which is the session's by default.",
    example: ["convert_timezone('Europe/Paris', 'UTC', TIMESTAMP_NTZ'2024-08-15 12:00:00')", '2024-08-15 10:00:00'],
    parameters: [STRING, 'any', { accepts: TIMESTAMP_NTZ, optional: true }],
    coerce: (args, context) => {
      const [source, target, time] = args.length === 3 ? args : [context.call('current_timezone'), ...args];
      return [source, castToAccepted(target, STRING, context), castToAccepted(time, TIMESTAMP_NTZ, context)];
    },
    returns: TIMESTAMP_NTZ,
    prepare: () => {
      const zoneNamed = remembering(zoneOf);
      return (source: string, target: string, local: Wide) =>
        checkedMicros(zoneNamed(target).toLocal(zoneNamed(source).toInstant(local)));
    },
  }),
];
