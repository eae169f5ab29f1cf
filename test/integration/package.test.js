// Tries the package as a new user would. It needs git and the npm registry. All but the last test share one install.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { Client } from '../thrift/client.js';
import { folderWith, ROOT, run } from '../tools/fixtures.js';
import { serve } from '../tools/serve.js';
import { installIn, installPackage, succeed } from './tools/package.js';

const ORDERS = join(ROOT, 'examples/data/orders.csv');
const QUERY = "SELECT count(*) AS n, sum(quantity) AS items FROM orders WHERE status = 'shipped'";
const ANSWER = '{"n":9,"items":19}\n';

/** With an argument, it runs on that server. Otherwise it also takes the rows through a table. */
const PROGRAM = `async function main(address) {
  const builder = SparkSession.builder().config('firesteel.pool.always', true);
  const spark = (address ? builder.remote(address) : builder.master('local[2]')).create();
  if (!address) {
    const rows = spark.read.csv('orders.csv', { header: true, inferSchema: true });
    await rows.filter((row) => row.quantity > 0).write.mode('overwrite').option('compression', 'zstd').saveAsTable('orders');
  }
  for await (const row of spark.sql(${JSON.stringify(QUERY)})) console.log(JSON.stringify(row));
}
main(process.argv[2]);`;

const TYPED_PROGRAM = `import { Catalog, functions as F, SparkSession, type Row } from 'firesteel';
export async function main(): Promise<[Row[], string, number]> {
  const spark = SparkSession.builder().create();
  const people = spark.createDataFrame([{ name: 'Ada', age: 36 }]).filter(F.col('age').gt(1));
  const [{ name }] = await people.select('name').collect();
  // @ts-expect-error: the types are not any.
  spark.sqll('SELECT 1');
  // @ts-expect-error: only its type is exported.
  console.log(Catalog);
  // @ts-expect-error: only a builder makes one.
  new SparkSession();
  return [await (await spark.sql('SELECT 1')).collect(), name, (await people.toArrow()).numRows];
}`;

const REQUIRING_PROGRAM = `import firesteel = require('firesteel');
export = firesteel.SparkSession.builder().create().range(1).collect() satisfies Promise<firesteel.Row[]>;`;

const PROGRAMS = {
  'main.mjs': `import { SparkSession } from 'firesteel';\n${PROGRAM}`,
  'main.cjs': `const { SparkSession } = require('firesteel');\n${PROGRAM}`,
  'typed.mts': TYPED_PROGRAM,
  'typed.cts': TYPED_PROGRAM,
  'requiring.cts': REQUIRING_PROGRAM,
};

function addPrograms(folder) {
  for (const [name, text] of Object.entries(PROGRAMS)) writeFileSync(join(folder, name), text);
  cpSync(ORDERS, join(folder, 'orders.csv'));
}

function checkCommandLine(folder) {
  const args = ['sql', '--conf', 'firesteel.pool.always=true', '--table', 'orders=orders.csv', '--format', 'json'];
  assert.equal(succeed(join(folder, 'node_modules/.bin/firesteel'), [...args, '-e', QUERY], folder), ANSWER);
}

let project;
let command;

before(() => {
  project = mkdtempSync(join(tmpdir(), 'firesteel-package-'));
  command = installPackage(project);
  addPrograms(project);
});

after(() => rmSync(project, { recursive: true, force: true }));

test('the command line runs without native addons and optional peers', () => {
  for (const name of ['@napi-rs/nice', 'pg', 'mysql2', '@aws-sdk/client-s3'])
    assert.equal(existsSync(join(project, 'node_modules', name)), false, name);
  checkCommandLine(project);
});

for (const [resolution, module, files] of [
  ['nodenext', 'nodenext', ['typed.mts', 'typed.cts', 'requiring.cts']],
  ['bundler', 'esnext', ['typed.mts']],
]) {
  test(`its types pass strict TypeScript with ${resolution} resolution`, () => {
    const modules = ['--module', module, '--moduleResolution', resolution, '--target', 'es2022'];
    const flags = ['--noEmit', '--strict', '--skipLibCheck', 'false', '--types', 'node', ...modules];
    assert.equal(succeed(join(ROOT, 'node_modules/.bin/tsc'), [...flags, ...files], project), '');
  });
}

test('a bundle that keeps the package external runs', () => {
  const options = { entryPoints: [join(project, 'main.mjs')], bundle: true, platform: 'node', external: ['firesteel'] };
  for (const [format, name] of Object.entries({ esm: 'bundled.mjs', cjs: 'bundled.cjs' })) {
    buildSync({ ...options, format, outfile: join(project, name) });
    assert.equal(succeed(process.execPath, [name], project), ANSWER);
  }
});

/** The npm package `node` carries the binaries. */
for (const version of ['this', '20.0.0', 'latest']) {
  test(`on Node, version ${version}`, async (t) => {
    const node =
      version === 'this'
        ? process.execPath
        : join(installIn(folderWith(t), `node@${version}`), 'node_modules/.bin/node');
    t.diagnostic(succeed(node, ['--version']).trim());
    const flags = ['--table', `orders=${ORDERS}`, '--conf', 'firesteel.pool.always=true'];

    await t.test('import and require query on the pool', () => {
      for (const program of ['main.mjs', 'main.cjs'])
        assert.deepEqual(run(node, [program], { cwd: project }), { status: 0, stdout: ANSWER, stderr: '' });
    });

    await t.test('--table reads a partitioned folder', (t) => {
      const cwd = folderWith(t, { 'sales/day=1/a.json': '{"n":5}\n' });
      assert.equal(succeed(node, [command, '-S', '--table', 'sales=sales', '-e', 'TABLE sales'], cwd), '5\t1\n');
    });

    await t.test('serve answers a remote session, and its page shows the query', async (t) => {
      const { address, page, stop } = await serve([...flags, '--ui', '--conf', 'spark.ui.port=0'], { node, command });
      t.after(stop);
      assert.equal(succeed(node, ['main.mjs', address], project), ANSWER);
      assert.match(await (await fetch(page)).text(), /<script/);
      assert.match(await (await fetch(`${page}/api/queries`)).text(), /sum\(quantity\)/);
    });

    await t.test('serve --thrift answers', async (t) => {
      const { port, stop } = await serve([...flags, '--thrift'], { node, command });
      t.after(stop);
      assert.deepEqual(await (await Client.open(port)).sql(QUERY), [[9, 19]]);
    });
  });
}

test('the latest commit installs from a git URL, with optional dependencies, and runs', (t) => {
  const folder = installIn(folderWith(t), `git+${pathToFileURL(ROOT)}`);
  addPrograms(folder);
  assert.equal(succeed(process.execPath, ['main.mjs'], folder), ANSWER);
  checkCommandLine(folder);
});
