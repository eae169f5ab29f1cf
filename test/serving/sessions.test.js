import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ServedSessions } from '../../dist/runtime/serving/index.js';
import { folderWith } from '../tools/fixtures.js';

const MISSING = { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' };

test('the sessions of a server', async (t) => {
  const sessions = new ServedSessions({
    settings: { 'spark.master': 'local[2]', 'spark.sql.warehouse.dir': folderWith(t) },
  });
  t.after(() => sessions.close());
  const [one, other] = [sessions.open(), sessions.open()];

  await t.test('keep their settings, views and functions apart', async () => {
    await one.sql('SET spark.sql.ansi.enabled=false');
    await one.sql('CREATE TEMPORARY VIEW own AS SELECT 1');
    await one.sql('CREATE TEMPORARY FUNCTION own() RETURN 1');
    await assert.rejects(other.sql('SELECT 1 / 0').collect(), { errorClass: 'DIVIDE_BY_ZERO' });
    await assert.rejects(other.table('own').collect(), MISSING);
    await assert.rejects(other.sql('SELECT own()').collect(), { errorClass: 'UNRESOLVED_ROUTINE' });
  });

  await t.test('share global views, also those made at the same time', async () => {
    await Promise.all([one.range(1).createGlobalTempView('a'), other.range(2).createGlobalTempView('b')]);
    assert.deepEqual([await other.table('global_temp.a').count(), await one.table('global_temp.b').count()], [1, 2]);
    await one.sql('DROP VIEW global_temp.b');
    await other.sql('USE default');
    await assert.rejects(other.table('global_temp.b').collect(), MISSING);
  });

  await t.test('lose no row when they write to one table at once', async () => {
    await one.sql('CREATE TABLE log (id INT) USING csv');
    await Promise.all([one, other, one, other].map((spark, id) => spark.sql(`INSERT INTO log VALUES (${id})`)));
    assert.equal(await other.table('log').count(), 4);
  });

  await t.test('share the rows of a cached table, whatever their settings', async () => {
    await one.sql('CREATE TABLE numbers USING csv AS SELECT 1 AS id');
    await one.sql('CACHE TABLE numbers');
    await other.sql('SET spark.sql.shuffle.partitions=3');
    let queries = 0;
    one.state.watchers.add(() => (queries++, () => {}));
    const read = async (spark) => (await spark.table('numbers').collect()).length;
    assert.deepEqual([await read(other), await read(one), queries], [1, 1, 2]);
    await other.sql('INSERT INTO numbers VALUES (2)');
    queries = 0;
    assert.deepEqual([await read(other), await read(one), queries], [2, 2, 3]);
  });

  await t.test('are not failed by a command that another left unseen', async () => {
    const careless = sessions.open();
    await careless.sql('DROP TABLE missing').query.command.ended;
    assert.equal(await other.range(3).count(), 3);
    await careless.stop();
  });

  await t.test('end their commands and free their cached rows when they stop', async () => {
    const leaver = sessions.open();
    await leaver.sql('CACHE TABLE log');
    await leaver.sql('CACHE TABLE mine AS SELECT id FROM range(5)');
    const frame = leaver.range(7).cache();
    await frame.count();
    const { cache } = leaver.state;
    const plans = [frame.query.plan, leaver.state.capture().names.value.views.get('["mine"]').plan];
    const isCached = () => plans.map((plan) => cache.find(plan) !== undefined);
    assert.deepEqual(isCached(), [true, true]);
    const endless = leaver.sql(
      'CREATE TABLE endless USING csv AS SELECT sum(hash(id)) AS n FROM range(10000000000000)',
    );
    const ended = assert.rejects(endless.then(), { errorClass: 'INVALID_HANDLE.SESSION_CLOSED' });
    await other.sql('CREATE TABLE meanwhile (a INT) USING csv');
    await leaver.stop();
    await ended;
    assert.deepEqual(isCached(), [false, false]);
    assert.equal(await other.catalog.isCached('log'), true);
    assert.equal(sessions.size, 2);
  });
});
