import { againstRivals } from '../figures/figure.js';
import { runContest } from '../harness/contest.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { median } from '../table.js';
import { parquetTables, salesCount } from './data.js';

const KEYS = ['brand', 'city', 'shop', 'weight', 'quantity'];
const AGGREGATES = ['sum(price)', 'max(quantity * weight)', 'count(*), min(price)', 'avg(price * weight)'];
const FILTERS = ['quantity >', 'price / 1000 >', 'shop + weight >'];

/** No two have the same shape or the same constant, so that no engine can reuse a plan or its code. */
function distinctQueries(): Record<string, string> {
  const shapes = FILTERS.flatMap((filter) =>
    AGGREGATES.flatMap((aggregate) => KEYS.map((key) => ({ filter, aggregate, key }))),
  );
  return Object.fromEntries(
    shapes.map(({ filter, aggregate, key }, index) => [
      `q${index + 1}`,
      `SELECT ${key}, ${aggregate} FROM sales JOIN items USING (item) WHERE ${filter} ${index} GROUP BY ${key}`,
    ]),
  );
}

/** There is one pass, since no query is new in a second. Its first half warms the session. */
export async function small(options: RunOptions): Promise<Outcome> {
  const queries = distinctQueries();
  const tables = await parquetTables(salesCount(1000, options.scale));
  const contest = await runContest(
    { title: 'A new small query in a warm session', tables, queries, engines: ['firesteel', 'duckdb', 'spark'] },
    { ...options, passes: 1 },
  );
  const names = Object.keys(queries);
  const comparison = { names: names.slice(names.length / 2), combine: median };
  return { contests: [contest], figures: againstRivals(contest, { spark: 1 / 15 }, comparison) };
}
