import { againstRivals } from '../figures/figure.js';
import { runContest } from '../harness/contest.js';
import type { QueryText } from '../harness/measure.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { describeCount, itemsTable, salesCount, salesTable } from './data.js';
import { OBJECT_QUERIES } from './object-queries.js';

export async function objects(options: RunOptions): Promise<Outcome> {
  const rows = salesCount(1_000_000, options.scale);
  const queries: Record<string, QueryText> = {};
  for (const [name, { sql }] of Object.entries(OBJECT_QUERIES)) {
    queries[name] = (engine) => (engine === 'arquero' ? name : sql);
  }
  const tables = {
    sales: await salesTable(rows, 'json', ['serial', 'city', 'item', 'quantity', 'price']),
    items: await itemsTable(rows, 'json', ['item', 'brand', 'weight']),
  };
  const title = `${describeCount(rows)} JavaScript objects, loading included`;
  const contest = await runContest(
    { title, tables, queries, engines: ['firesteel', 'arquero', 'alasql'], asObjects: true },
    options,
  );
  return { contests: [contest], figures: againstRivals(contest, { arquero: 1, alasql: 1 }) };
}
