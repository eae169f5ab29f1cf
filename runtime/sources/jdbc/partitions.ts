// Divides a table among connections. The bounds only place the cuts: every row falls into exactly one part.
import { prepareCast } from '../../../codegen/support/cast/index.js';
import { zoneOf } from '../../../codegen/support/datetime/zone.js';
import { invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { fail } from '../../../compiler/errors.js';
import { isDatetime } from '../../../compiler/types/cast-rules.js';
import { isNumeric, LONG, STRING, typeSql } from '../../../compiler/types/data-type.js';
import { toWide, type Wide } from '../../../compiler/types/value.js';
import type { JdbcSpec } from './database.js';
import type { Dialect, RemoteColumn } from './dialect.js';
import type { Conditions } from './filters.js';
import { countOption } from './options.js';

/** Adds the conditions that pick out one part. */
export type Part = (conditions: Conditions) => void;

const RANGE_OPTIONS = ['partitionColumn', 'lowerBound', 'upperBound', 'numPartitions'];
const MOST_PARTS = 10_000;

export function partsOf(spec: JdbcSpec, columns: readonly RemoteColumn[], dialect: Dialect): Part[] {
  const { options } = spec;
  const listed = textOption(options, 'predicates');
  if (listed !== undefined) return predicatesOf(listed).map((sql) => (conditions) => conditions.sql.push(sql));
  const given = RANGE_OPTIONS.map((name) => textOption(options, name));
  if (given.slice(0, 3).every((text) => text === undefined)) return [() => {}];
  if (given.includes(undefined))
    fail('INVALID_OPTIONS', `Give all of the options ${RANGE_OPTIONS.join(', ')}, or none.`);
  if (textOption(options, 'query') !== undefined) {
    fail('INVALID_OPTIONS', "partitionColumn does not go with query. Write dbtable as '(SELECT ...) AS name'.");
  }
  const column = partitionColumnOf(given[0] as string, columns);
  const cuts = cutsOf(spec, column);
  const name = dialect.quote(column.name);
  return [undefined, ...cuts].map((from, index) => (conditions) => {
    if (from !== undefined) conditions.sql.push(conditions.comparison(column, '>=', from));
    if (index === cuts.length) return;
    const below = conditions.comparison(column, '<', cuts[index]);
    conditions.sql.push(index === 0 ? `${below} OR ${name} IS NULL` : below);
  });
}

function predicatesOf(json: string): string[] {
  try {
    const list: unknown = JSON.parse(json);
    if (Array.isArray(list) && list.length > 0 && list.every((item) => typeof item === 'string')) return list;
  } catch {
    // Text that is not JSON gets the same message.
  }
  return invalidOption('predicates', json, 'a list of conditions in SQL');
}

/** A number is compared with whole bounds, whatever its own type is. */
function partitionColumnOf(written: string, columns: readonly RemoteColumn[]): RemoteColumn {
  const name = written.replace(/^(["`])(.*)\1$/, '$2');
  const column =
    columns.find((candidate) => candidate.name === name) ??
    columns.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase()) ??
    invalidOption('partitionColumn', written, `one of ${columns.map((candidate) => candidate.name).join(', ')}`);
  if (isNumeric(column.type)) return { ...column, type: LONG };
  if (isDatetime(column.type) && column.spelling === undefined) return column;
  return fail(
    'INVALID_OPTIONS',
    `partitionColumn must be a number, a date or a timestamp, but ${name} is ${typeSql(column.type)}.`,
  );
}

function cutsOf({ options, settings }: JdbcSpec, { type }: RemoteColumn): Wide[] {
  const parse = prepareCast(STRING, type, 'try', settings);
  const [lower, upper] = ['lowerBound', 'upperBound'].map((name) => {
    const text = textOption(options, name) as string;
    return BigInt((parse(text) as Wide | null) ?? invalidOption(name, text, `a ${typeSql(type)}`));
  });
  if (lower > upper) fail('INVALID_OPTIONS', 'The option lowerBound lies above upperBound.');
  const count = Math.min(countOption(options, 'numPartitions', 1), Number(upper - lower), MOST_PARTS);
  const cuts = Array.from({ length: count - 1 }, (_, index) =>
    toWide(lower + ((upper - lower) * BigInt(index + 1)) / BigInt(count)),
  );
  // Without its offset, a time that the clock repeats can sort before an earlier cut, and parts would overlap.
  if (type.kind !== 'timestamp') return cuts;
  const zone = zoneOf(settings.timeZone);
  return cuts.filter((cut) => zone.toInstant(zone.toLocal(cut)) === cut);
}
