import { writeFileSync } from 'node:fs';
import type { Figure } from '../figures/figure.js';
import { recordFigures } from '../figures/store.js';
import { figureTable } from '../figures/text.js';
import { describeMachine } from '../table.js';
import { agrees, type Contest, ownResult } from './contest.js';
import { report } from './report.js';
import type { RunOptions } from './run-options.js';

export interface Outcome {
  readonly contests: readonly Contest[];
  readonly figures: readonly Figure[];
}

export type Benchmark = (options: RunOptions) => Promise<Outcome>;

/** Runs each benchmark, prints its times and ratios, and keeps them where the options say. */
export async function runBenchmarks(benchmarks: ReadonlyMap<string, Benchmark>, options: RunOptions): Promise<void> {
  const machine = `${describeMachine()}; threads for each engine: ${options.workers}`;
  const everyContest: Contest[] = [];
  console.log(machine);
  for (const [command, benchmark] of benchmarks) {
    const { contests, figures } = await benchmark(options);
    contests.forEach(report);
    if (figures.length > 0) console.log(`\n${figureTable(figures)}`);
    everyContest.push(...contests);
    if (options.jsonFile !== undefined) writeFileSync(options.jsonFile, JSON.stringify(everyContest, timesOnly, 2));
    if (contests.some(hasFault)) process.exitCode = 1;
    if (!options.record) continue;
    if (contests.every(isConfirmed)) {
      recordFigures(figures.map((figure) => ({ ...figure, command: withOptions(command, options), machine })));
    } else {
      console.error("Nothing is recorded, since a rival did not confirm every one of Firesteel's answers.");
      process.exitCode = 1;
    }
  }
}

function timesOnly(key: string, value: unknown): unknown {
  return key === 'rows' || key === 'reference' ? undefined : value;
}

function hasFault(contest: Contest): boolean {
  return Object.values(ownResult(contest)?.queries ?? {}).some(({ error, difference }) => error ?? difference);
}

function isConfirmed(contest: Contest): boolean {
  const own = ownResult(contest);
  return own !== undefined && Object.keys(own.queries).every((name) => agrees(contest, own, name));
}

function withOptions(command: string, { measuringFlags }: RunOptions): string {
  return [command, ...measuringFlags].join(' ').replace(/ --$/, '');
}
