// Installs the package as users do, outside the checkout. It needs git and the npm registry.
import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { folderWith, ROOT, run } from '../tools/fixtures.js';

const QUERY = "SELECT count(*) AS n, sum(quantity) AS items FROM orders WHERE status = 'shipped'";
const ANSWER = '{"n":9,"items":19}\n';

const PROGRAM = `import { SparkSession } from 'firesteel';
const spark = SparkSession.builder().master('local[2]').config('firesteel.pool.always', true).create();
spark.read.csv('orders.csv', { header: true, inferSchema: true }).createOrReplaceTempView('orders');
for await (const row of spark.sql(${JSON.stringify(QUERY)})) console.log(JSON.stringify(row));`;

const TYPED_PROGRAM = `import { SparkSession, type Row } from 'firesteel';
export const rows: Row[] = await (await SparkSession.builder().create().sql('SELECT 1')).collect();`;

const REQUIRING_PROGRAM = `import firesteel = require('firesteel');
export = firesteel.SparkSession.builder().create().range(1).collect() satisfies Promise<firesteel.Row[]>;`;

function succeed(program, args, cwd) {
  const { status, stdout, stderr } = run(program, args, { cwd, timeout: 900_000 });
  assert.equal(status, 0, `${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

function install(t, source, flags) {
  const files = {
    'package.json': '{ "type": "module" }',
    'main.js': PROGRAM,
    'typed.ts': TYPED_PROGRAM,
    'requiring.cts': REQUIRING_PROGRAM,
  };
  const folder = folderWith(t, files);
  cpSync(join(ROOT, 'examples/data/orders.csv'), join(folder, 'orders.csv'));
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, source], folder);
  return folder;
}

function checkRuns(folder) {
  assert.equal(succeed(process.execPath, ['main.js'], folder), ANSWER);
  const args = ['sql', '--conf', 'firesteel.pool.always=true', '--table', 'orders=orders.csv', '--format', 'json'];
  assert.equal(succeed(join(folder, 'node_modules/.bin/firesteel'), [...args, '-e', QUERY], folder), ANSWER);
}

test('the packed package runs, with and without optional dependencies, and its types check', (t) => {
  const destination = folderWith(t);
  const name = succeed('npm', ['pack', '--pack-destination', destination], ROOT).trim().split('\n').at(-1);
  checkRuns(install(t, join(destination, name), []));

  const bare = install(t, join(destination, name), ['--omit=optional']);
  assert.equal(existsSync(join(bare, 'node_modules/@napi-rs/nice')), false);
  checkRuns(bare);
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  succeed(
    join(ROOT, 'node_modules/.bin/tsc'),
    ['--noEmit', '--strict', '--module', 'nodenext', ...types, 'typed.ts', 'requiring.cts'],
    bare,
  );
});

test('the latest commit installs from a git URL and runs', (t) => {
  checkRuns(install(t, `git+${pathToFileURL(ROOT)}`, ['--omit=optional']));
});
