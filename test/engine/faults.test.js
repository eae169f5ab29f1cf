import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs, { readdirSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { SparkSession } from '../../dist/runtime/api/index.js';
import { Arena } from '../../dist/runtime/columns/arena.js';
import { folderWith, ROOT } from '../tools/fixtures.js';

const ENDLESS = 'SELECT count(*) FROM range(1000000) a JOIN range(1000000) b ON a.id * 3 + b.id * 5 < 0';
const ENDLESS_SORT = 'SELECT id FROM range(100000000000) ORDER BY hash(id)';
const GROUPED =
  'SELECT count(*) AS groups, sum(n) AS total FROM (SELECT count(*) AS n FROM range(3000000) GROUP BY id % 500000)';

/** From the modules before bundling, so that the test sees the arena that the session uses. */
function sessionFor(t, settings = {}) {
  const spark = SparkSession.builder().master('local[2]').config(settings).create();
  t.after(() => spark.stop());
  return spark;
}

/** The threads that start during a test. */
function watchWorkers(t) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  t.after(() => process.off('worker', note));
  return workers;
}

/** Gives the bytes of shared memory that the test's session holds. */
function watchArena(t) {
  const { mock } = t.mock.method(Arena, 'create');
  return () => mock.calls[0].result.usedBytes;
}

async function until(condition) {
  while (!condition()) await sleep(5);
}

function spillingSession(t, settings = {}) {
  const folder = folderWith(t);
  const spark = sessionFor(t, { 'spark.local.dir': folder, 'firesteel.memory.limit': '4m', ...settings });
  return { spark, files: () => readdirSync(folder, { recursive: true }) };
}

test('a small query starts no thread, and a large one leaves the event loop free', async (t) => {
  const workers = watchWorkers(t);
  const spark = sessionFor(t);
  await spark.sql('SELECT id % 3, count(*) FROM range(1000) a JOIN range(500) b USING (id) GROUP BY 1').collect();
  assert.equal(workers.length, 0);
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  await spark.sql(GROUPED).collect();
  clearInterval(timer);
  assert.equal(workers.length, 2);
  assert.ok(turns > 3);
});

test('a small input that grows huge moves to a worker, where it can be cancelled', { timeout: 120_000 }, async (t) => {
  const workers = watchWorkers(t);
  const spark = sessionFor(t);
  const exploded = (rows, each) =>
    `SELECT sum(n) AS n FROM range(${rows}) LATERAL VIEW explode(sequence(id, id + ${each - 1})) AS n`;
  assert.deepEqual(await spark.sql(exploded(10, 3)).collect(), [{ n: 165 }]);
  assert.equal(workers.length, 0);
  assert.deepEqual(await spark.sql(exploded(1000, 1000)).collect(), [{ n: 999_000_000 }]);
  assert.equal(workers.length, 2);
  const same = '(SELECT id % 2 AS k, id FROM range(3000))';
  for (const sql of [
    exploded(10_000, 1_000_000),
    'SELECT sum(aggregate(sequence(id, 1000000), 0L, (sum, n) -> sum + n)) FROM range(10000)',
    `SELECT /*+ SHUFFLE_HASH(b, c, d) */ sum(hash(a.id, b.id, c.id, d.id)) FROM ${same} a JOIN ${same} b USING (k) JOIN ${same} c USING (k) JOIN ${same} d USING (k)`,
    'WITH RECURSIVE r(n) MAX RECURSION LEVEL 100000000 AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT max(n) FROM r',
  ]) {
    const frame = await spark.sql(sql);
    await assert.rejects(frame.collect(AbortSignal.timeout(200)), { name: 'TimeoutError' });
  }
});

test("a dead worker's task runs again, and its memory comes back", async (t) => {
  const [workers, usedBytes] = [watchWorkers(t), watchArena(t)];
  const spark = sessionFor(t);
  await spark.sql('SELECT 1').collect();
  const result = spark.sql(GROUPED).collect();
  await until(() => usedBytes() > 0);
  await Promise.all(workers.slice().map((worker) => worker.terminate()));
  assert.deepEqual(await result, [{ groups: 500_000, total: 3_000_000 }]);
  assert.ok(workers.length > 2);
  assert.equal(usedBytes(), 0);
});

test('a signal stops a query that is deep in one batch, and the session goes on', { timeout: 60_000 }, async (t) => {
  const spark = sessionFor(t, { 'spark.sql.crossJoin.enabled': true });
  await spark.sql(GROUPED).collect();
  await assert.rejects(spark.sql(ENDLESS).collect({ signal: AbortSignal.timeout(500) }), { name: 'TimeoutError' });
  assert.deepEqual(await spark.sql(GROUPED).collect(), [{ groups: 500_000, total: 3_000_000 }]);
});

test('spill files and shared memory go on success, failure and cancellation', async (t) => {
  const usedBytes = watchArena(t);
  const { spark, files } = spillingSession(t);
  assert.match(await spark.sql(GROUPED).explainString('analyze'), /spill: [1-9]/);
  assert.deepEqual([files(), usedBytes()], [[], 0]);

  const failing = spark.sql('SELECT 1 / (id - 899999) AS ratio FROM range(900000) ORDER BY ratio').collect();
  await assert.rejects(failing, { errorClass: 'DIVIDE_BY_ZERO', message: /line 1, column 8/ });
  assert.deepEqual([files(), usedBytes()], [[], 0]);

  const controller = new AbortController();
  const cancelled = spark.sql(ENDLESS_SORT).collect({ signal: controller.signal });
  await until(() => files().length > 1);
  controller.abort();
  await assert.rejects(cancelled, { name: 'AbortError' });
  await until(() => files().length === 0 && usedBytes() === 0);
});

test("a killed process's spill files go at the next start", { timeout: 60_000 }, async (t) => {
  const folder = folderWith(t);
  const program = `
    import { SparkSession } from 'firesteel';
    const settings = { 'spark.local.dir': process.argv[1], 'firesteel.memory.limit': '4m' };
    await SparkSession.builder().master('local[1]').config(settings).create().sql(process.argv[2]).collect();`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', program, folder, ENDLESS_SORT], {
    cwd: ROOT,
  });
  t.after(() => child.kill('SIGKILL'));
  await until(() => readdirSync(folder).length > 0);
  child.kill('SIGKILL');
  await once(child, 'exit');
  assert.equal(readdirSync(folder).length, 1);
  await sessionFor(t, { 'spark.local.dir': folder }).sql('SELECT 1').collect();
  await until(() => readdirSync(folder).length === 0);
});

test('a full disk is an error that names the file and a way out', async (t) => {
  const { spark, files } = spillingSession(t, { 'firesteel.spill.always': true });
  const full = t.mock.method(fs, 'writeSync', () => {
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  syncBuiltinESMExports();
  const error = await spark
    .sql('SELECT id FROM range(100) ORDER BY -id')
    .collect()
    .catch((thrown) => thrown);
  full.mock.restore();
  syncBuiltinESMExports();
  assert.equal(error.errorClass, 'SPILL_OUT_OF_MEMORY');
  assert.match(error.message, /spill file .* the disk is full.*spark\.local\.dir/);
  assert.deepEqual(files(), []);
});

test('spill files are spread over several folders', async (t) => {
  const root = folderWith(t);
  const spark = sessionFor(t, {
    'spark.local.dir': `${join(root, 'one')}, ${join(root, 'two')}`,
    'firesteel.memory.limit': '4m',
  });
  await spark.sql(GROUPED).collect();
  assert.deepEqual(readdirSync(root, { recursive: true }).sort(), ['one', 'two']);
});

test('a short query is not kept waiting by a long one', { timeout: 60_000 }, async (t) => {
  const spark = sessionFor(t);
  const controller = new AbortController();
  const long = spark.sql('SELECT sum(id % 7) FROM range(100000000000000)').collect({ signal: controller.signal });
  assert.deepEqual(await spark.sql('SELECT count(*) AS n FROM range(200000) WHERE id % 2 = 0').collect(), [
    { n: 100_000 },
  ]);
  controller.abort();
  await assert.rejects(long, { name: 'AbortError' });
});

test('rows stream with back-pressure, and a limit ends the scan', { timeout: 60_000 }, async (t) => {
  const usedBytes = watchArena(t);
  const spark = sessionFor(t);
  for await (const { id } of spark.range(1e15)) {
    if (id < 10) continue;
    await sleep(200);
    assert.ok(usedBytes() < 64 * 2 ** 20);
    break;
  }
  assert.deepEqual(await spark.sql('SELECT id FROM range(1000000000000000) WHERE id % 5 = 4 LIMIT 2').collect(), [
    { id: 4 },
    { id: 9 },
  ]);
  assert.equal(usedBytes(), 0);
});
