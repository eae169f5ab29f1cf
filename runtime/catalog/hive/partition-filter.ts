// The tests that the metastore applies to partitions. The caller tests each again, so keeping too many does no harm.
import type { Value } from '../../../compiler/types/value.js';
import type { ColumnPredicate } from '../../sources/source.js';
import type { HiveColumn } from './client/objects.js';

/** The metastore parses a chain of `or` by recursion. A longer list is sent as its range. */
const LONGEST_LIST = 100;
const MILLISECONDS_PER_DAY = 86_400_000;
/** The filter's strings have no escapes, and the metastore may use one as a pattern. */
const PLAIN_TEXT = /^[\w .:/-]+$/;
/** The metastore's database orders text by its own collation, which agrees with ours on the likes of 2024-01-31. */
const ORDERED_TEXT = /^\d[\d-]*$/;

/** Undefined when no predicate can be sent. A predicate's column is a position among the partition keys. */
export function metastoreFilter(
  keys: readonly HiveColumn[],
  predicates: readonly ColumnPredicate[],
): string | undefined {
  const tests = predicates.flatMap((predicate) => testsFor(keys[predicate.column], predicate));
  return tests.length > 0 ? tests.join(' and ') : undefined;
}

function testsFor(key: HiveColumn | undefined, predicate: ColumnPredicate): string[] {
  if (!key || !/^[a-z]\w*$/i.test(key.name)) return [];
  const test = (operator: string, value: Value): string[] => {
    const literal = literalFor(key.type, value, operator === '=' ? PLAIN_TEXT : ORDERED_TEXT);
    return literal === undefined ? [] : [`${key.name} ${operator} ${literal}`];
  };
  if ('value' in predicate) {
    // Some databases ignore trailing spaces, so that a greater text counts as equal.
    return test(key.type === 'string' && predicate.operator === '>' ? '>=' : predicate.operator, predicate.value);
  }
  if (predicate.operator !== 'in') return [];
  const { values } = predicate;
  const choices = values.flatMap((value) => test('=', value));
  if (choices.length === 0 || choices.length < values.length) return [];
  if (choices.length <= LONGEST_LIST) return [`(${choices.join(' or ')})`];
  if (values.some((value) => test('<=', value).length === 0)) return [];
  const sorted = (values as readonly (number | bigint | string)[]).toSorted((left, right) => (left < right ? -1 : 1));
  return [...test('>=', sorted[0]), ...test('<=', sorted[sorted.length - 1])];
}

function literalFor(type: string, value: Value, allowedText: RegExp): string | undefined {
  if (type === 'string') return typeof value === 'string' && allowedText.test(value) ? `"${value}"` : undefined;
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  if (/^(tiny|small|big)?int$/.test(type)) return String(value);
  if (type !== 'date') return undefined;
  const day = new Date(Number(value) * MILLISECONDS_PER_DAY);
  // Java's dates follow the Julian calendar up to 1582.
  return day.getUTCFullYear() > 1582 && day.getUTCFullYear() <= 9999 ? day.toISOString().slice(0, 10) : undefined;
}
