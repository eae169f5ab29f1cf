import { statSync } from 'node:fs';
import { againstRivals } from '../figures/figure.js';
import { type Contest, runContest } from '../harness/contest.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { SALES_COLUMNS, salesCount, salesTable } from './data.js';

/** As many rows as fill a gigabyte. */
const FILES = [
  { format: 'csv', title: 'CSV', rows: 11_000_000, target: 1 },
  { format: 'json', title: 'JSON lines', rows: 5_200_000, target: 2 },
] as const;

const QUERIES = {
  aggregate: `SELECT city, count(*), sum(quantity), sum(price), max(sold_on) FROM sales WHERE shop < 90 GROUP BY city`,
};

async function runFile({ format, title, rows }: (typeof FILES)[number], options: RunOptions): Promise<Contest> {
  const sales = { ...(await salesTable(salesCount(rows, options.scale), format)), columns: SALES_COLUMNS };
  const gigabytes = (statSync(sales.path).size / 1e9).toPrecision(2);
  return runContest(
    {
      title: `Aggregate over ${gigabytes} GB of ${title}`,
      tables: { sales },
      queries: QUERIES,
      engines: ['firesteel', 'duckdb'],
    },
    options,
  );
}

export async function text(options: RunOptions): Promise<Outcome> {
  const contests: Contest[] = [];
  for (const file of FILES) contests.push(await runFile(file, options));
  return {
    contests,
    figures: contests.flatMap((contest, index) => againstRivals(contest, { duckdb: FILES[index].target })),
  };
}
