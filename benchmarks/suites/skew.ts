import { timingOf } from '../figures/figure.js';
import { finishedBy, ownResult, runContest } from '../harness/contest.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { describeCount, parquetTables, salesCount } from './data.js';

const HINTS = { 'shuffled-hash': '/*+ SHUFFLE_HASH(items) */', 'sort-merge': '/*+ MERGE(items) */', default: '' };

function join(hint: string, key: string): string {
  return `SELECT ${hint} count(*), sum(quantity * weight) FROM sales JOIN items ON sales.${key} = items.item`;
}

export async function skew(options: RunOptions): Promise<Outcome> {
  const rows = salesCount(10_000_000, options.scale);
  const queries: Record<string, string> = {};
  for (const [plan, hint] of Object.entries(HINTS)) {
    queries[`${plan}-even`] = join(hint, 'item');
    queries[`${plan}-skewed`] = join(hint, 'skewed_item');
  }
  const title = `Skewed join, ${describeCount(rows)} rows`;
  const tables = await parquetTables(rows);
  const contest = await runContest({ title, tables, queries, engines: ['firesteel', 'duckdb'] }, options);
  const own = ownResult(contest);
  const figures = Object.keys(HINTS).flatMap((plan) => {
    const names = [`${plan}-skewed`, `${plan}-even`];
    if (!own || !names.every((name) => finishedBy([own]).includes(name))) return [];
    const [ours, theirs] = names.map((name) => timingOf(own, [name]));
    return { work: `${contest.title}, ${plan} plan`, rival: 'even keys', ours, theirs, target: 1.5 };
  });
  return { contests: [contest], figures };
}
