import { againstRivals, type Figure, timingOf, worstOf, worstQuery } from '../figures/figure.js';
import { type Contest, finishedBy, ownResult, runContest } from '../harness/contest.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { geometricMean } from '../table.js';
import { describeCount, parquetTables, salesCount } from './data.js';

const ROWS = 10_000_000;

const grouped = (keys: string): string => `SELECT count(*), sum(sales * units), max(revenue) FROM (
  SELECT count(*) AS sales, sum(quantity) AS units, sum(price) AS revenue FROM sales GROUP BY ${keys}) AS totals`;

const joined = (key: string): string => `SELECT count(*), sum(quantity * weight) FROM sales JOIN items USING (${key})`;

/** Without a LIMIT, no engine can get by with a heap of the top rows. */
const sorted = (keys: string, rows: number): string => `SELECT count(*), sum(serial) FROM (
  SELECT serial FROM sales ORDER BY ${keys}, serial OFFSET ${Math.floor(rows / 2)}) AS upper_half`;

const windowed = (call: string): string => `SELECT sum(result % 1009 * (serial % 1013)) FROM (
  SELECT serial, ${call} AS result FROM sales) AS results`;

/** Each gives a few numbers, so that making rows is not what is measured, and answers can be compared. */
function queriesOver(rows: number): Record<string, string> {
  return {
    'group-few': grouped('shop'),
    'group-few-strings': grouped('city'),
    'group-many': grouped('item'),
    'group-many-strings': grouped('item_name'),
    'group-64-bit': grouped('item_id'),
    'join-integers': joined('item'),
    'join-strings': joined('item_name'),
    'join-64-bit': joined('item_id'),
    'sort-doubles': sorted('price', rows),
    'sort-strings': sorted('item_name', rows),
    'sort-64-bit': sorted('item_id', rows),
    'window-few': windowed('rank() OVER (PARTITION BY shop ORDER BY price)'),
    'window-many': windowed('sum(quantity) OVER (PARTITION BY item ORDER BY serial ROWS UNBOUNDED PRECEDING)'),
  };
}

async function runOperators(rows: number, options: RunOptions): Promise<Contest> {
  const title = `Operators, ${describeCount(rows)} rows`;
  const tables = await parquetTables(rows);
  return runContest({ title, tables, queries: queriesOver(rows), engines: ['firesteel', 'duckdb'] }, options);
}

export async function operators(options: RunOptions): Promise<Outcome> {
  const contest = await runOperators(salesCount(ROWS, options.scale), options);
  const mean = { work: `${contest.title}, geometric mean`, combine: geometricMean };
  return { contests: [contest], figures: [...againstRivals(contest, { duckdb: 1.2 }, mean), ...worstQuery(contest)] };
}

export async function scaling(options: RunOptions): Promise<Outcome> {
  const rows = salesCount(ROWS / 10, options.scale);
  const contests = [await runOperators(rows, options), await runOperators(10 * rows, options)];
  const [fewer, more] = contests.map(ownResult);
  if (!fewer || !more) return { contests, figures: [] };
  const growth = (label: string, names: readonly string[]): Figure => ({
    work: `${contests[1].title}, ${label}`,
    rival: 'a tenth of the rows',
    ours: timingOf(more, names),
    theirs: timingOf(fewer, names),
  });
  const names = finishedBy([fewer, more]);
  const worst = worstOf(names.map((name) => ({ ...growth('worst query', [name]), note: name })));
  return { contests, figures: [{ ...growth('total', names), target: 12 }, ...worst] };
}
