// The generator, the rivals, the query texts and the data. All are installed into .peers when first needed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { giveUp } from '../options.js';
import type { EngineName } from './protocol.js';

export type Suite = 'tpch' | 'tpcds';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const PEERS = join(ROOT, '.peers');
export const PYTHON = join(PEERS, 'bin/python');

const GENERATOR = 'tpcgen-cli==4.0.0';
const SAIL = 'pysail==0.7.2';
const PACKAGES: Readonly<Record<Suite | EngineName, readonly string[]>> = {
  tpch: [GENERATOR, 'duckdb==1.5.5', 'duckdb-extension-tpch==1.5.5'],
  tpcds: [GENERATOR, SAIL],
  firesteel: [],
  duckdb: [],
  spark: ['pyspark==4.1.1'],
  sail: [SAIL, 'pyspark[connect]==4.1.1', 'pandas<3'],
};

export function pythonScript(name: string): string {
  return join(ROOT, 'benchmarks/tpc', name);
}

function execute(program: string, args: readonly string[]): string {
  const { error, status, stdout } = spawnSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return status === 0 ? stdout : giveUp(`This failed: ${program} ${args.join(' ')}\n${error?.message ?? stdout}`);
}

export function install(suite: Suite, engines: readonly EngineName[]): void {
  if (engines.includes('spark') && !process.env.JAVA_HOME && spawnSync('java', ['-version']).status !== 0) {
    giveUp('Spark needs Java 17 or newer. Install it, or leave Spark out: --engines firesteel,duckdb');
  }
  if (!existsSync(PYTHON)) execute('python3', ['-m', 'venv', PEERS]);
  const packages = new Set([suite, ...engines].flatMap((name) => PACKAGES[name]));
  console.error(`Making sure that .peers has ${[...packages].join(', ')}`);
  execute(PYTHON, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...packages]);
}

export function queryTexts(suite: Suite): Record<string, string> {
  return JSON.parse(execute(PYTHON, [pythonScript('query_texts.py'), suite])) as Record<string, string>;
}

export function tableFiles(suite: Suite, scale: number): Record<string, string> {
  const folder = join(PEERS, `data/${suite}-sf${scale}`);
  if (!existsSync(folder)) {
    // Under another name until it is whole, so that an interrupted run is not taken for data.
    const partial = `${folder}.partial`;
    console.error(`Generating ${folder}`);
    rmSync(partial, { recursive: true, force: true });
    execute(join(PEERS, 'bin/tpcgen-cli'), [suite, 'parquet', '-s', String(scale), '--output-dir', partial]);
    renameSync(partial, folder);
  }
  return Object.fromEntries(readdirSync(folder).map((file) => [basename(file, '.parquet'), join(folder, file)]));
}
