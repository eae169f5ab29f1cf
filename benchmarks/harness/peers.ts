// The folder .peers, into which rivals, generators and data go when they are first needed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { giveUp } from '../options.js';
import type { EngineName } from './protocol.js';

export function projectFile(path: string): string {
  return join(fileURLToPath(new URL('../../..', import.meta.url)), path);
}

export const PYTHON = projectFile('.peers/bin/python');
export const SAIL = 'pysail==0.7.2';

const PYTHON_PACKAGES: Readonly<Partial<Record<EngineName, readonly string[]>>> = {
  spark: ['pyspark==4.1.1'],
  sail: [SAIL, 'pyspark[connect]==4.1.1', 'pandas<3'],
};

export function runsInPython(engine: EngineName): boolean {
  return engine in PYTHON_PACKAGES;
}

export function execute(program: string, args: readonly string[]): string {
  const { error, status, stdout } = spawnSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return status === 0 ? stdout : giveUp(`This failed: ${program} ${args.join(' ')}\n${error?.message ?? stdout}`);
}

export function installPackages(packages: readonly string[]): void {
  if (packages.length === 0) return;
  if (!existsSync(PYTHON)) execute('python3', ['-m', 'venv', projectFile('.peers')]);
  console.error(`Making sure that .peers has ${packages.join(', ')}`);
  execute(PYTHON, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...packages]);
}

export function installEngines(engines: readonly EngineName[]): void {
  if (engines.includes('spark') && !process.env.JAVA_HOME && spawnSync('java', ['-version']).status !== 0) {
    giveUp('Spark needs Java 17 or newer. Install it, or leave Spark out: --engines firesteel,duckdb');
  }
  installPackages(engines.flatMap((engine) => PYTHON_PACKAGES[engine] ?? []));
}

/** The path of a file or folder of data, which `generate` makes unless it is there. */
export async function generated(name: string, generate: (path: string) => unknown): Promise<string> {
  const path = projectFile(`.peers/data/${name}`);
  if (existsSync(path)) return path;
  // Under another name until it is whole, so that an interrupted run is not taken for data.
  const partial = `${path}.partial`;
  console.error(`Generating ${path}`);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(partial, { recursive: true, force: true });
  await generate(partial);
  renameSync(partial, path);
  return path;
}
