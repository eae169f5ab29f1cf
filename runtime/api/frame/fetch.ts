// A query's rows as JavaScript objects: all, the first or the last.
import { abortable, type ActionOptions, collectRows, optionsOf, streamRows } from '../session/actions.js';
import type { Query } from '../session/query.js';
import type { RowOptions } from '../values/rows.js';
import { checkRowCount, limited } from './rows.js';

type Options = (ActionOptions & RowOptions) | AbortSignal | undefined;

export async function rowsOf(query: Query, given: Options): Promise<object[]> {
  const options = optionsOf(given);
  return collectRows(await abortable(query.result(options.signal), options.signal), options);
}

export async function firstRows(query: Query, count: number, options: Options): Promise<object[]> {
  return rowsOf(query.step(limited(query.plan, 'limit', count)), options);
}

export async function lastRows(query: Query, count: number, options: Options): Promise<object[]> {
  checkRowCount(count);
  const rows: object[] = [];
  for await (const row of streamRows((signal) => query.result(signal), options)) {
    if (rows.push(row) > 2 * count) rows.splice(0, rows.length - count);
  }
  return rows.slice(Math.max(0, rows.length - count));
}
