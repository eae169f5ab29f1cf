// The package's entry points, and the bytecode that they load.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { compileFunction, createContext, runInContext, runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import * as imported from 'firesteel';
import { folderWith, ROOT, run } from './tools/fixtures.js';

const REPORT = `
const script = new (require('./dist/runtime/start/engine-script.cjs').EngineScript)();
const { SparkSession } = script.run().api();
SparkSession.builder().create().sql('SELECT 1 +').collect().catch((error) => console.log(script.usesCache, error.errorClass));`;

function copyOfPackage(context) {
  const folder = folderWith(context);
  const filter = (path) => !path.endsWith('.d.ts');
  for (const part of ['dist/bundle', 'dist/runtime/start', 'dist/compiler/parser'])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true, filter });
  return folder;
}

function report(cwd, flags = []) {
  const { stdout, stderr } = run(process.execPath, [...flags, '--eval', REPORT], {
    cwd,
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  return (stdout + stderr).trim();
}

function replaceInFile(path, text, replacement) {
  writeFileSync(path, readFileSync(path, 'latin1').replaceAll(text, replacement), 'latin1');
}

test('import and require give the same exports', () => {
  assert.deepEqual({ ...createRequire(import.meta.url)('firesteel') }, { ...imported });
  assert.equal(typeof imported.SparkSession.builder, 'function');
});

test('saved bytecode serves only the text, the Node and the flags that it was made with', (context) => {
  const folder = copyOfPackage(context);
  const [source, cache] = ['engine.cjs', 'engine.cache'].map((name) => join(folder, 'dist/bundle', name));
  assert.equal(report(folder), 'true PARSE_SYNTAX_ERROR');
  assert.equal(report(folder, ['--no-lazy-feedback-allocation']), 'false PARSE_SYNTAX_ERROR');

  replaceInFile(source, 'PARSE_SYNTAX_ERROR', 'PARSE_SYNTAX_FAULT');
  assert.equal(report(folder), 'false PARSE_SYNTAX_FAULT');
  replaceInFile(source, 'PARSE_SYNTAX_FAULT', 'PARSE_SYNTAX_ERROR');

  const saved = readFileSync(cache);
  for (const damaged of [saved.subarray(0, -1000), Buffer.concat([saved.subarray(0, -1), Buffer.from('?')])]) {
    writeFileSync(cache, damaged);
    assert.equal(report(folder), 'false PARSE_SYNTAX_ERROR');
  }
  rmSync(cache);
  assert.equal(report(folder), 'false PARSE_SYNTAX_ERROR');
});

test('a bundled program runs if the package is external, and is told so if it is not', (context) => {
  const program = `import { SparkSession } from 'firesteel';
    const spark = SparkSession.builder().master('local[1]').config('firesteel.pool.always', true).create();
    spark.sql('SELECT sum(id) AS total FROM range(10)').collect().then(([row]) => console.log(row.total));`;
  const folder = folderWith(context, {
    'main.js': program,
    'main.cjs': "require('firesteel');",
    'node_modules/.keep': '',
  });
  symlinkSync(ROOT, join(folder, 'node_modules/firesteel'));
  const runBundled = (format, name, external, entry = 'main.js') => {
    const outfile = join(folder, name);
    buildSync({
      entryPoints: [join(folder, entry)],
      outfile,
      bundle: true,
      platform: 'node',
      format,
      external,
      logLevel: 'error',
    });
    return run(process.execPath, [outfile]);
  };
  assert.equal(runBundled('esm', 'out.mjs', ['firesteel']).stdout, '45\n');
  assert.equal(runBundled('cjs', 'out.cjs', ['firesteel']).stdout, '45\n');
  const advice = /^Error: .* mark the package firesteel as external/m;
  assert.match(runBundled('esm', 'whole.mjs', []).stderr, advice);
  assert.match(runBundled('cjs', 'whole.cjs', []).stderr, advice);
  assert.match(runBundled('cjs', 'whole.cjs', [], 'main.cjs').stderr, advice);
});

test("a CommonJS program gets tables of its own build of Arrow, and its modules' functions", (context) => {
  const module = `import { functions } from '${import.meta.resolve('firesteel')}';
    export const twice = functions.udf((n) => 2 * n, 'int');`;
  const path = join(folderWith(context, { 'twice.mjs': module }), 'twice.mjs');
  const program = `const { tableFromIPC, tableToIPC } = require('apache-arrow');
    const spark = require('firesteel').SparkSession.builder().create();
    spark.sql("CREATE TEMPORARY FUNCTION twice AS 'twice' USING FILE '${path}'");
    spark.sql('SELECT twice(21) AS n').toArrow().then((table) => console.log(tableFromIPC(tableToIPC(table)).get(0).toJSON()));`;
  const { stdout, stderr } = run(process.execPath, ['--eval', program]);
  assert.equal(stdout, '{ n: 42 }\n', stderr);
});

test("under a test runner's own context, values are of that context", async () => {
  const builtIn = Object.getOwnPropertyNames(runInNewContext('globalThis'));
  const shared = Object.getOwnPropertyNames(globalThis).filter((name) => !builtIn.includes(name));
  const context = createContext(Object.fromEntries(shared.map((name) => [name, globalThis[name]])));
  const load = (path) => {
    const module = { exports: {} };
    const require = (name) => (name.endsWith('engine.cjs') ? load(name) : createRequire(path)(name));
    const names = ['exports', 'require', 'module', '__dirname'];
    const body = compileFunction(readFileSync(path, 'utf8'), names, { parsingContext: context });
    body.call(module.exports, module.exports, require, module, dirname(path));
    return module.exports;
  };
  const { SparkSession } = load(join(ROOT, 'dist/runtime/start/engine-script.cjs')).loadEngine().api();
  const [{ instant }] = await SparkSession.builder().create().sql('SELECT timestamp_millis(5) AS instant').collect();
  assert.ok(instant instanceof runInContext('Date', context));
});

test("in a package that has been moved, the web page still names the user's line", (context) => {
  const folder = copyOfPackage(context);
  const program = `const spark = require('./dist/bundle/index.cjs').SparkSession.builder().config({ 'spark.ui.enabled': true, 'spark.ui.port': 0 }).create();
    spark.range(3).count().then(async () => {
      const { queries } = await (await fetch((await spark.sparkContext.uiWebUrl) + '/api/queries')).json();
      console.log(queries[0].title);
    });`;
  writeFileSync(join(folder, 'main.cjs'), program);
  const { stdout, stderr } = run(process.execPath, ['main.cjs'], { cwd: folder });
  assert.equal(stdout, 'count at main.cjs:2\n', stderr);
});
