import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { SparkSession } from 'firesteel';
import { COMMAND, folderWith, run, sessionFor } from '../tools/fixtures.js';
import { serve } from '../tools/serve.js';
import { clientOf, ENDLESS, pageFor } from './page.js';

test('other hosts and origins are refused, and only a POST of the page cancels', async (t) => {
  const { spark, url, send, get, latest, cancel } = await pageFor(t);
  const failure = assert.rejects(spark.sql(ENDLESS).collect(), /cancelled on the web page/);
  const { id } = await latest();
  const key = { 'x-firesteel-instance': (await get()).instance };
  const path = `/api/queries/${id}/cancel`;
  const cases = [
    ['GET', '/', { host: 'localhost:8080' }, 200],
    ['GET', '/', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }, 200],
    ['GET', '/', { host: 'elsewhere.invalid' }, 403],
    ['GET', '/api/queries', { host: '127.0.0.1.elsewhere.invalid' }, 403],
    ['GET', '/api/queries', { origin: 'http://127.0.0.1:1' }, 403],
    ['GET', '/api/queries', { 'sec-fetch-site': 'same-site' }, 403],
    ['GET', path, { origin: url, ...key }, 405],
    ['POST', path, key, 403],
    ['POST', path, { origin: 'null', ...key }, 403],
    ['POST', path, { origin: url }, 403],
    ['GET', '/api/queries/99', {}, 404],
    ['GET', '/package.json', {}, 404],
  ];
  for (const [method, address, headers, status] of cases)
    assert.equal((await send(address, { method, headers })).status, status, JSON.stringify([address, headers]));
  assert.equal((await latest()).status, 'running');
  await cancel(id);
  await failure;
});

test('an export is one file, whose data cannot end its element', async (t) => {
  const { spark, send } = await pageFor(t);
  const sql = "SELECT '</script><!--<script>' AS `<b>`";
  await spark.sql(sql).collect();
  const { headers, body } = await send('/api/queries/1/export');
  assert.match(headers['content-disposition'], /attachment/);
  assert.match(body, /<meta http-equiv="Content-Security-Policy" content="default-src 'none'.*connect-src 'none'/);
  assert.equal(JSON.parse(/id="exported">(.*?)<\/script>/s.exec(body)[1]).report.sql, sql);
  assert.doesNotMatch(body, /<!--|unsafe-inline/);
});

test('the history keeps the newest queries', async (t) => {
  const { spark, get } = await pageFor(t, { 'spark.sql.ui.retainedExecutions': 2 });
  for (const number of [1, 2, 3]) await spark.sql(`SELECT ${number}`).collect();
  assert.deepEqual(
    (await get()).queries.map(({ title }) => title),
    ['SELECT 3', 'SELECT 2'],
  );
});

test('a taken port gives way to a later one, and stop frees it', async (t) => {
  const first = await pageFor(t);
  const port = Number(new URL(first.url).port);
  const second = await pageFor(t, { 'spark.ui.port': port });
  assert.ok(Number(new URL(second.url).port) > port);
  await assert.rejects(pageFor(t, { 'spark.ui.port': port, 'spark.port.maxRetries': 0 }), /Set spark\.ui\.port/);
  await first.spark.stop();
  assert.equal((await pageFor(t, { 'spark.ui.port': port })).url, first.url);
  assert.equal(await sessionFor(t).sparkContext.uiWebUrl, undefined);
});

test('the page keeps neither data nor the process alive', () => {
  const program = `
    import { connect } from 'node:net';
    import { setImmediate } from 'node:timers/promises';
    import { SparkSession } from 'firesteel';
    const spark = SparkSession.builder().config({ 'spark.ui.enabled': true, 'spark.ui.port': 0 }).create();
    const held = async () => (gc(), await setImmediate(), gc(), process.memoryUsage().arrayBuffers);
    const query = () => spark.createDataFrame([[new Uint8Array(2 ** 24)]], 'b BINARY').selectExpr('length(b)').collect();
    await query();
    const before = await held();
    for (let round = 0; round < 4; round++) await query();
    const url = new URL(await spark.sparkContext.uiWebUrl);
    const { queries } = await (await fetch(url + 'api/queries')).json();
    connect(url.port, url.hostname).unref();
    console.log(queries.length, (await held()) - before < 2 ** 25);`;
  const { status, stdout, stderr } = run(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]);
  assert.deepEqual([status, stdout], [0, '5 true\n'], stderr);
  assert.match(stderr, /^Firesteel's web page is at http:\S+\n$/);
});

test('--ui shows the statements of the command line', async (t) => {
  const args = [COMMAND, '-S', '--ui', '--conf', 'spark.ui.port=0'];
  const child = spawn(process.execPath, args, { cwd: folderWith(t) });
  t.after(() => child.kill());
  const [line] = await once(createInterface(child.stderr), 'line');
  child.stdin.write('SELECT 42;');
  assert.equal((await clientOf(/http:\S+/.exec(line)[0]).latest()).sql, 'SELECT 42');
});

test("a server's page shows and cancels the queries of all its callers", async (t) => {
  const { address, page, stop } = await serve(['--ui', '--conf', 'spark.ui.port=0']);
  const callers = [1, 2].map(() => SparkSession.builder().remote(address).create());
  t.after(() => Promise.all(callers.map((caller) => caller.stop())).finally(stop));
  const { get, latest, cancel } = clientOf(page);
  await callers[0].sql('SELECT 42').collect();
  await callers[0].range(3).filter('id > 1').collect();
  const failure = assert.rejects(callers[1].sql(ENDLESS).collect(), { errorClass: 'OPERATION_CANCELED' });
  await cancel((await latest(({ id }) => id === 3)).id);
  await failure;
  assert.deepEqual(
    (await get()).queries.map(({ title }) => title),
    [ENDLESS, 'DataFrame action', 'SELECT 42'],
  );
});
