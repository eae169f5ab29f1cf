import { spawnSync } from 'node:child_process';
import { againstRivals, type Figure, timingOf } from '../figures/figure.js';
import { type Contest, finishedBy, ownResult, runContest } from '../harness/contest.js';
import { ENVIRONMENT } from '../harness/engine-process.js';
import { firstSeconds, warmSeconds } from '../harness/measure.js';
import type { Outcome } from '../harness/run.js';
import type { RunOptions } from '../harness/run-options.js';
import { salesCount, salesTable } from './data.js';

const EMPTY_STARTS = 10;

function timeEmptyProcess(): number {
  const began = performance.now();
  spawnSync(process.execPath, ['--eval', '0'], { env: ENVIRONMENT });
  return (performance.now() - began) / 1000;
}

/** The target is four times an empty process's time, and 100 ms more. */
function againstEmptyProcess(contest: Contest): Figure[] {
  const own = ownResult(contest);
  if (!own || finishedBy([own]).length === 0) return [];
  const empty = { seconds: Array.from({ length: EMPTY_STARTS }, timeEmptyProcess) };
  const theirs = { seconds: warmSeconds(empty), firstSeconds: firstSeconds(empty), peakBytes: 0 };
  const ours = timingOf(own, finishedBy([own]));
  return [{ work: contest.title, rival: 'empty node', ours, theirs, target: 4 + 0.1 / theirs.seconds }];
}

export async function start(options: RunOptions): Promise<Outcome> {
  const sales = await salesTable(salesCount(1000, options.scale), 'csv', ['serial', 'city', 'quantity', 'price']);
  const contest = await runContest(
    {
      title: 'Process start to the first answer',
      tables: { sales },
      queries: { aggregate: 'SELECT city, count(*), sum(price * quantity) FROM sales GROUP BY city' },
      engines: ['firesteel', 'duckdb', 'spark'],
      fromStart: true,
    },
    options,
  );
  return {
    contests: [contest],
    figures: [...againstEmptyProcess(contest), ...againstRivals(contest, { spark: 1 / 25 })],
  };
}
