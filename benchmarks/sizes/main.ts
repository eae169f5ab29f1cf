// `npm run bench:sizes`: how the cost of a query grows with its size.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { chosen, positive } from '../options.js';
import { describeMachine, printTable } from '../table.js';
import { SHAPES } from './shapes.js';

const { values: options } = parseArgs({
  options: {
    shapes: { type: 'string' },
    factors: { type: 'string', default: '1,10' },
    timeout: { type: 'string', default: '120' },
  },
});
const factors = options.factors.split(',').map((factor) => positive('factors', factor));
const timeout = positive('timeout', options.timeout) * 1000;
const TRIAL = fileURLToPath(new URL('trial.js', import.meta.url));

function measure(name: string, size: number): string {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-sizes-'));
  const run = spawnSync(process.execPath, [TRIAL, name, String(size), folder], { encoding: 'utf8', timeout });
  rmSync(folder, { recursive: true, force: true });
  console.error(`${name} at ${size}: ${run.status === 0 ? run.stdout.trim() : (run.error?.message ?? run.stderr)}`);
  if (run.status === 0) return run.stdout.trim();
  process.exitCode = 1;
  return 'failed';
}

const rows = chosen('shapes', options.shapes, Object.keys(SHAPES)).map((name) => {
  const { title, size } = SHAPES[name];
  return [title, size.toLocaleString('en'), ...factors.map((factor) => measure(name, Math.round(size * factor)))];
});
console.log(`CPU seconds of all threads, from the query's text to its rows. ${describeMachine()}.\n`);
printTable(['Shape', 'Size', ...factors.map((factor) => `${factor} × size`)], rows);
