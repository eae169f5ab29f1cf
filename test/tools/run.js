// Runs the *.test.js files: with the argument `integration` those under test/integration, and otherwise the rest.
// Node 20 takes no patterns, and given a folder it would run the tools too.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const wantsIntegration = process.argv[2] === 'integration';
const files = readdirSync('test', { recursive: true })
  .filter((name) => name.endsWith('.test.js') && name.startsWith('integration') === wantsIntegration)
  .map((name) => join('test', name))
  .sort();
if (files.length === 0) throw new Error('There are no test files.');
// Integration tests install packages and start JVMs, so they take turns.
const flags = ['--test', '--test-reporter=spec', ...(wantsIntegration ? ['--test-concurrency=1'] : [])];
const { status } = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' });
process.exitCode = status ?? 1;
