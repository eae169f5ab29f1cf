// Printing and parsing with datetime patterns.
import { castNode } from '../../../compiler/analyzer/bind-cast.js';
import { fail, unsupported } from '../../../compiler/errors.js';
import { literal, type Expression } from '../../../compiler/plan/expression.js';
import type { BindContext, ParameterDetails } from '../../../compiler/plan/signature.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import {
  DATE,
  isNumeric,
  LONG,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeSql,
  type DataType,
} from '../../../compiler/types/data-type.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import type { Wide } from '../../../compiler/types/value.js';
import { MICROS_PER_SECOND } from '../../support/datetime/micros.js';
import { patternParser } from '../../support/datetime/pattern/parser.js';
import { patternPrinter } from '../../support/datetime/pattern/printer.js';
import { remembering } from '../../support/remember.js';
import { decodeUtf8 } from '../../support/utf8.js';
import { scalar, type CallSite, type Example, type ScalarDefinition, type ScalarRecord } from '../record.js';
import { multiplyWide, quotientWide, wrapLong } from '../../support/integer.js';
import { sessionZone } from './shared.js';

const DEFAULT_PATTERN: ParameterDetails = { accepts: STRING, default: literal('yyyy-MM-dd HH:mm:ss', STRING) };
const OPTIONAL_PATTERN: ParameterDetails = { accepts: STRING, optional: true };

/** Compiles the second argument when a row first needs it. A constant one is not looked at again. */
function patternArgument<Compiled>(
  { constants, settings }: CallSite,
  compile: (pattern: string) => Compiled,
): (bytes: Uint8Array, start: number, end: number) => Compiled {
  if (settings.values.get('spark.sql.legacy.timeParserPolicy')?.toUpperCase() === 'LEGACY') {
    unsupported('spark.sql.legacy.timeParserPolicy=LEGACY');
  }
  const constant = constants[1];
  let compiled: Compiled | undefined;
  if (typeof constant === 'string') return () => (compiled ??= compile(constant));
  const known = remembering(compile);
  return (bytes, start, end) => known(decodeUtf8(bytes, start, end));
}

function printing(microsPerUnit: number): Pick<ScalarDefinition, 'returns' | 'strings' | 'prepare'> {
  return {
    returns: STRING,
    strings: 'bytes',
    prepare: (site) => {
      const printerFor = patternArgument(site, (pattern) => patternPrinter(pattern, sessionZone(site)));
      return (time: Wide, pattern: Uint8Array, start: number, end: number) =>
        printerFor(pattern, start, end)(wrapLong(multiplyWide(time, microsPerUnit)));
    },
  };
}

function parsing(name: string, type: DataType, lenient: boolean): ScalarRecord {
  return scalar(name, {
    summary: 'Reads text in a datetime pattern.',
    internal: true,
    parameters: [STRING, STRING],
    returns: type,
    nulls: 'propagateOrNull',
    strings: 'bytes',
    prepare: (site) => {
      const zone = type.kind === 'timestampNtz' ? undefined : sessionZone(site);
      const parserFor = patternArgument(site, (pattern) => patternParser(pattern, zone));
      const fails = site.settings.ansi && !lenient;
      return (bytes: Uint8Array, start: number, end: number, pattern: Uint8Array, from: number, to: number) => {
        const micros = parserFor(pattern, from, to)(bytes, start, end);
        if (micros !== null || !fails) return micros;
        return fail(
          'CANNOT_PARSE_TIMESTAMP',
          `'${decodeUtf8(bytes, start, end)}' is not a time in the pattern '${decodeUtf8(pattern, from, to)}'. ` +
            'try_to_timestamp and try_to_date give NULL instead.',
        );
      };
    },
  });
}

function convert(value: Expression, type: DataType, context: BindContext): Expression {
  return context.name.startsWith('try_') ? context.cast(value, type, 'try') : context.cast(value, type);
}

/** Without a pattern this is a cast. A value that is already a date or a timestamp ignores the pattern. */
function readAs(type: DataType, [value, pattern]: readonly Expression[], context: BindContext): Expression {
  if (!pattern || value.type.kind === 'date') return convert(value, type, context);
  const withoutZone = type.kind === 'timestampNtz';
  if (isDatetime(value.type)) {
    // Beside a pattern, Spark takes the microseconds of one kind of timestamp for the other, with no shift.
    const inUtc = { ...context.settings, timeZone: 'UTC' };
    return context.cast(castNode(value, withoutZone ? type : TIMESTAMP, 'ansi', inUtc), type);
  }
  if (isNumeric(value.type)) context.mismatch(`A pattern reads text, not ${typeSql(value.type)}. Cast it to STRING.`);
  const parser = withoutZone ? 'parse_timestamp_ntz' : 'parse_timestamp';
  const parsed = context.call(context.name.startsWith('try_') ? `try_${parser}` : parser, value, pattern);
  return context.cast(parsed, type);
}

function toDate(name: string, summary: string, example: Example): ScalarRecord {
  return scalar(name, {
    summary,
    example,
    parameters: [[STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ], OPTIONAL_PATTERN],
    rewrite: (args, context) => readAs(DATE, args, context),
  });
}

function toTimestamp(name: string, summary: string, type?: DataType): ScalarRecord {
  return scalar(name, {
    summary,
    example: [`${name}('15.08.2024 18:30', 'dd.MM.yyyy HH:mm')`, '2024-08-15 18:30:00'],
    parameters: [[STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ, 'numeric'], OPTIONAL_PATTERN],
    rewrite: ([value, ...rest], context) => {
      const target = type ?? defaultTimestampType(context.settings);
      const asText = target.kind === 'timestampNtz' && isNumeric(value.type);
      return readAs(target, [asText ? context.cast(value, STRING) : value, ...rest], context);
    },
  });
}

const UNIX_TIME: ParameterDetails = { accepts: [STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ], exact: true };

function readUnixSeconds(args: readonly Expression[], context: BindContext): Expression {
  return context.call('seconds_since_epoch', readAs(TIMESTAMP, args, context));
}

export const TEXT_FUNCTIONS: readonly ScalarRecord[] = [
  scalar('date_format', {
    summary: 'Prints a timestamp in a datetime pattern.',
    example: ["date_format(DATE'2024-08-15', 'EEE, d MMM yyyy')", 'Thu, 15 Aug 2024'],
    parameters: [TIMESTAMP, STRING],
    ...printing(1),
  }),
  scalar('from_unixtime', {
    summary: "Prints seconds since 1970 as a time in the session's zone.",
    example: ["from_unixtime(1723723200, 'yyyy-MM')", '2024-08'],
    parameters: [LONG, DEFAULT_PATTERN],
    nullable: true,
    ...printing(MICROS_PER_SECOND),
  }),
  toDate('to_date', 'Reads a date, in a pattern or else as a cast does.', [
    "to_date('15/08/24', 'dd/MM/yy')",
    '2024-08-15',
  ]),
  toDate('try_to_date', 'The same as to_date, with NULL for bad text.', ["try_to_date('2023-02-29')", 'NULL']),
  toTimestamp('to_timestamp', 'Reads a timestamp, in a pattern or else as a cast does.'),
  toTimestamp('try_to_timestamp', 'The same as to_timestamp, with NULL for bad text.'),
  toTimestamp('to_timestamp_ltz', 'Reads a timestamp that stands for an instant.', TIMESTAMP),
  toTimestamp('to_timestamp_ntz', 'Reads a timestamp without a time zone.', TIMESTAMP_NTZ),
  scalar('unix_timestamp', {
    summary: 'The seconds since 1970 of a timestamp, of text in a pattern, or of the start of the query.',
    example: ["unix_timestamp('1970-01-02 +00:00', 'yyyy-MM-dd XXX')", '86400'],
    parameters: [
      { ...UNIX_TIME, optional: true },
      { ...OPTIONAL_PATTERN, exact: true },
    ],
    coerce: ([value, pattern], context) => [
      value ?? context.call('current_timestamp'),
      pattern ?? DEFAULT_PATTERN.default,
    ],
    rewrite: readUnixSeconds,
  }),
  scalar('to_unix_timestamp', {
    summary: 'The seconds since 1970 of a timestamp, or of text in a pattern.',
    example: ["to_unix_timestamp('1970-01-02 +00:00', 'yyyy-MM-dd XXX')", '86400'],
    parameters: [UNIX_TIME, { ...DEFAULT_PATTERN, exact: true }],
    rewrite: readUnixSeconds,
  }),
  scalar('seconds_since_epoch', {
    summary: 'The whole seconds in a timestamp, rounded toward 1970.',
    internal: true,
    parameters: ['anyTimestamp'],
    returns: LONG,
    call: (micros: Wide) => quotientWide(micros, MICROS_PER_SECOND),
  }),
  parsing('parse_timestamp', TIMESTAMP, false),
  parsing('try_parse_timestamp', TIMESTAMP, true),
  parsing('parse_timestamp_ntz', TIMESTAMP_NTZ, false),
  parsing('try_parse_timestamp_ntz', TIMESTAMP_NTZ, true),
];
