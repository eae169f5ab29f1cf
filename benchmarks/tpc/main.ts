// `npm run bench:tpch` and `npm run bench:tpcds`: the same queries over the same Parquet files, on several engines.
import { againstRivals, worstQuery } from '../figures/figure.js';
import { runContest } from '../harness/contest.js';
import { type Outcome, runBenchmarks } from '../harness/run.js';
import { readCommandLine, type RunOptions } from '../harness/run-options.js';
import { queryTexts, type TpcBenchmark, tpcTables } from './inputs.js';

const USAGE = `Usage: npm run bench:tpch -- [options], or npm run bench:tpcds -- [options]

It runs Firesteel, DuckDB and Spark, unless --engines names others.

  --scale N           the scale factor; 1 by default`;

const TITLES = { tpch: 'TPC-H', tpcds: 'TPC-DS' };

function targetsFor(
  benchmark: TpcBenchmark,
  { scale, cached, memoryBytes }: RunOptions,
): { duckdb?: number; spark?: number; worst?: number } {
  if (memoryBytes !== undefined) return {};
  if (benchmark === 'tpcds') return scale === 1 && !cached ? { duckdb: 2.5, spark: 1 / 5 } : {};
  if (cached) return scale === 1 ? { duckdb: 1 } : {};
  return scale === 10 ? { duckdb: 1.5, spark: 1 / 6, worst: 3 } : {};
}

async function runTpc(benchmark: TpcBenchmark, options: RunOptions): Promise<Outcome> {
  const contest = await runContest(
    {
      title: `${TITLES[benchmark]}, scale factor ${options.scale}`,
      tables: await tpcTables(benchmark, options.scale),
      queries: queryTexts(benchmark),
      engines: ['firesteel', 'duckdb', 'spark'],
    },
    options,
  );
  const targets = targetsFor(benchmark, options);
  return { contests: [contest], figures: [...againstRivals(contest, targets), ...worstQuery(contest, targets.worst)] };
}

const { names, options } = readCommandLine<TpcBenchmark>(USAGE, ['tpch', 'tpcds']);
await runBenchmarks(new Map(names.map((name) => [`npm run bench:${name} --`, () => runTpc(name, options)])), options);
