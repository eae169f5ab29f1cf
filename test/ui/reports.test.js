// What the page is told about queries.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith } from '../tools/fixtures.js';
import { ENDLESS, pageFor, SKEWED_JOIN } from './page.js';

const namesIn = ({ operators }) => operators.map(({ name }) => name);
const kindsOf = ({ findings }) => findings.map(({ kind }) => kind);

test('a query has its SQL or its action, in every session that shares the workers', async (t) => {
  const { spark, get, latest } = await pageFor(t);
  await spark.newSession().sql('-- note\nSELECT\n  1').showString();
  await spark.sql('CREATE TABLE t USING parquet AS SELECT 2 AS n');
  await (await spark.compile('SELECT :n')).run({ n: 3 });
  await spark.range(4).count();
  await spark.range(5).write.json(join(folderWith(t), 'out'));
  await assert.rejects(spark.sql('SELECT 1 / id FROM range(1)').collect());
  assert.deepEqual(
    (await get()).queries.reverse().map(({ title, status }) => `${status}: ${title.replace(/\.js:\d+$/, '')}`),
    [
      'finished: SELECT 1',
      'finished: CREATE TABLE t USING parquet AS SELECT 2 AS n',
      'finished: SELECT :n',
      'finished: count at reports.test',
      'finished: json at reports.test',
      'failed: SELECT 1 / id FROM range(1)',
    ],
  );
  assert.match((await latest()).error, /DIVIDE_BY_ZERO/);
});

test('operators have their rows and code, and stages their tasks', async (t) => {
  const { spark, latest } = await pageFor(t, { 'firesteel.pool.always': true });
  await spark
    .sql('SELECT id * 2 FROM range(0, 1000, 1, 4) WHERE id < 100 UNION ALL SELECT id FROM range(0, 7, 1, 1)')
    .collect();
  const { plans, measures, stages, resultRows, progress, milliseconds } = await latest();
  const [{ operators, pipelines }] = plans;
  const rowsOf = (wanted) => operators.flatMap(({ name }, at) => (name === wanted ? [measures[0][at].rows] : []));
  assert.deepEqual([rowsOf('Range'), rowsOf('Result'), resultRows, progress], [[1000, 7], [107], 107, 1]);
  const filter = operators.findIndex(({ name }) => name === 'Filter');
  assert.equal(operators[filter + 1].pipeline, operators[filter].pipeline);
  assert.equal(measures[0][filter + 1].rows, 100);
  assert.match(pipelines.find(({ id }) => id === operators[filter].pipeline).code, /< 100/);
  const [{ tasks, quantiles, totals }] = stages;
  assert.deepEqual(
    [quantiles.rowsIn, quantiles.rowsOut],
    [
      [7, 250, 250, 250, 250],
      [0, 0, 0, 7, 100],
    ],
  );
  for (const task of tasks) assert.ok([1, 2].includes(task.worker) && task.start < milliseconds);
  const charged = measures[0].reduce((sum, operator) => sum + operator.milliseconds, 0);
  assert.ok(charged > 0 && charged <= totals.milliseconds);
});

test('a stage of many tasks keeps a sample, and exact totals', async (t) => {
  const { spark, latest } = await pageFor(t);
  await spark.range(0, 1500, 1, 1500).collect();
  const [{ tasks, taskCount, totals }] = (await latest()).stages;
  assert.deepEqual([taskCount, totals.rowsOut, tasks.length <= 512], [1500, 1500, true]);
});

test('a query that is planned again keeps both plans', async (t) => {
  const { spark, latest } = await pageFor(t, { 'spark.sql.autoBroadcastJoinThreshold': '10k' });
  await spark
    .sql(
      'SELECT count(*) FROM range(40000) a JOIN range(30000) b ON a.id = b.id WHERE hash(b.id) % 1000 + 1 < 2 AND hash(b.id) % 1000 + 1 > 0 OR b.id * b.id = 1',
    )
    .collect();
  const { plans } = await latest();
  const joins = plans.map((plan) => namesIn(plan).filter((name) => name.endsWith('Join')));
  assert.deepEqual(joins, [['SortMergeJoin'], ['BroadcastHashJoin']]);
});

test('a running query shows progress, and can be cancelled', async (t) => {
  const { spark, latest, cancel } = await pageFor(t);
  const failure = assert.rejects(spark.sql(ENDLESS).collect(), { errorClass: 'OPERATION_CANCELED' });
  const { id, status, progress } = await latest((report) => report.progress > 0);
  assert.deepEqual([status, progress < 1], ['running', true]);
  assert.equal(await cancel(id), 202);
  await failure;
  assert.deepEqual([(await latest()).status, await cancel(id)], ['cancelled', 409]);
});

test('each finding appears where it holds, and only there', async (t) => {
  const { spark, latest } = await pageFor(t);
  const findingsFor = async (frame) => (await frame.collect(), latest());
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, number) => [`${number}.txt`, 'line\n']));
  let calls = 0;
  await spark.udf.register('numbered', () => ++calls, 'INT');
  await spark.udf.register('doubled', (id) => 2 * id, 'BIGINT');
  const cases = [
    [spark.sql(SKEWED_JOIN), 'skew', /one partition holds 80%.*by buyer/],
    [spark.sql('SELECT * FROM range(30), range(20)'), 'cartesian', /600 pairs. It has no condition/],
    [spark.sql('SELECT * FROM range(30) a JOIN range(20) b ON a.id < b.id'), 'cartesian', /no equality/],
    [spark.read.text(folderWith(t, files)), 'smallFiles', /40 files of 5 B/],
    [spark.sql('SELECT numbered() FROM range(3)'), 'callingThread', /numbered is stuck.*reads calls/],
    [spark.sql(SKEWED_JOIN.replace('< 8', '< 0'))],
    [spark.sql('SELECT * FROM range(30), (SELECT max(id) FROM range(20))')],
    [spark.sql('SELECT doubled(id) FROM range(3)')],
    [spark.sql('WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT * FROM r')],
  ];
  for (const [frame, kind, words] of cases) {
    const report = await findingsFor(frame);
    assert.deepEqual(kindsOf(report), kind ? [kind] : [], report.title);
    for (const { title, evidence } of report.findings) assert.match(`${title} ${evidence}`, words);
  }
  spark.conf.set('firesteel.spill.always', true);
  const spilled = await findingsFor(spark.sql('SELECT * FROM range(20000) ORDER BY hash(id)'));
  assert.deepEqual(kindsOf(spilled), ['spill']);
  assert.ok(spilled.measures[0][namesIn(spilled.plans[0]).indexOf('Sort')].spilledBytes > 0);
});

test('no secret reaches the page or an export', async (t) => {
  const { spark, send, get } = await pageFor(t, { 'app.api.key': 'from-a-setting' });
  const users = spark.createDataFrame([
    { password: 'a', note: 'b' },
    { password: 'c', note: 'd' },
  ]);
  await users.repartition(2).createOrReplaceTempView('users');
  await spark.sql("SELECT * FROM users WHERE password = 'in-a-filter'").collect();
  await spark.table('users').filter("password IN ('in-a-list', 'in-a-list-too')").collect();
  await spark.sql("SELECT concat(note, '${app.api.key}'), aes_encrypt(note, 'in-a-cipher-call') FROM users").collect();
  await assert.rejects(spark.sql("SELECT int(concat(note, 'db://ada:in-a-url@host')) FROM users").collect());
  const { queries } = await get();
  assert.equal(queries.length, 4);
  for (const { id } of queries) {
    const { body } = await send(`/api/queries/${id}/export`);
    assert.match(body, /redacted/);
    assert.doesNotMatch(body, new RegExp(`in-a-|from-a-setting|${Buffer.from('in-a-').toString('hex')}`, 'i'));
  }
});
