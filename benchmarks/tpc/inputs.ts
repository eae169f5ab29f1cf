// The TPC benchmarks' query texts and data, from the Python packages that carry them.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { execute, generated, installPackages, projectFile, PYTHON, SAIL } from '../harness/peers.js';
import type { Table } from '../harness/protocol.js';

export type TpcBenchmark = 'tpch' | 'tpcds';

const GENERATOR = 'tpcgen-cli==4.0.0';
const QUERY_PACKAGES = { tpch: ['duckdb==1.5.5', 'duckdb-extension-tpch==1.5.5'], tpcds: [SAIL] };

export function queryTexts(benchmark: TpcBenchmark): Record<string, string> {
  installPackages(QUERY_PACKAGES[benchmark]);
  const script = projectFile('benchmarks/tpc/query_texts.py');
  return JSON.parse(execute(PYTHON, [script, benchmark])) as Record<string, string>;
}

export async function tpcTables(benchmark: TpcBenchmark, scale: number): Promise<Record<string, Table>> {
  const folder = await generated(`${benchmark}-sf${scale}`, (path) => {
    installPackages([GENERATOR]);
    execute(projectFile('.peers/bin/tpcgen-cli'), [benchmark, 'parquet', '-s', String(scale), '--output-dir', path]);
  });
  return Object.fromEntries(
    readdirSync(folder).map((file) => [basename(file, '.parquet'), { format: 'parquet', path: join(folder, file) }]),
  );
}
