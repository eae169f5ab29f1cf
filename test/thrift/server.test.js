import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import { CommandContext } from '../../dist/runtime/api/commands/context.js';
import { tables } from '../../dist/runtime/thrift/metadata/catalog.js';
import { nameTest } from '../../dist/runtime/thrift/metadata/patterns.js';
import { FETCH_TYPE, OPERATION_STATE, ORIENTATION } from '../../dist/runtime/thrift/protocol/structs.js';
import { hiveFor, hiveSettings } from '../hive/fixtures.js';
import { ENDLESS } from './questions.js';
import { serverFor } from './servers.js';

async function until(condition) {
  while (!condition()) await sleep(10);
}

/** The number of queries that the server's engine is running. */
function runningQueries(sessions) {
  const counter = { count: 0 };
  sessions.operator.range(0).query.state.watchers.add(() => {
    counter.count++;
    return ({ kind }) => (counter.count -= kind === 'finished' || kind === 'failed' ? 1 : 0);
  });
  return counter;
}

test('statements, results and sessions of the Thrift server', async (t) => {
  const { open, sessions } = await serverFor(t);
  const client = await open();
  const running = runningQueries(sessions);

  await t.test('a result that would never fit is paged, and closing it ends its query', async () => {
    const operation = await client.start('SELECT id FROM range(1000000000000)');
    const { operationState, hasResultSet } = await client.wait(operation);
    assert.deepEqual([operationState, hasResultSet], [OPERATION_STATE.finished, true]);
    for (let page = 0; page < 8; page++) {
      const { rows, offset } = await client.fetch(operation, { maxRows: 50_001 });
      assert.deepEqual(
        [offset, rows.length, rows[0][0], rows.at(-1)[0]],
        [page * 50_001, 50_001, offset, offset + 50_000],
      );
    }
    assert.equal((await client.fetch(operation, { orientation: ORIENTATION.prior, maxRows: 1 })).rows[0][0], 350_006);
    await assert.rejects(client.fetch(operation, { orientation: ORIENTATION.first }), /row 1 is more than 4 MB behind/);
    await assert.rejects(client.fetch(operation, { orientation: 5 }), /UNSUPPORTED_FEATURE/);
    await assert.rejects(client.fetch(operation, { maxRows: 0 }), /one row or more/);
    assert.equal(running.count, 1);
    await client.call('CloseOperation', { operationHandle: operation });
    assert.equal(running.count, 0);
    await assert.rejects(client.fetch(operation), /Invalid OperationHandle/);
  });

  await t.test('a page of long values ends early, and loses none', async () => {
    const operation = await client.start("SELECT id, repeat('x', 1000000) || id FROM range(20)");
    const { rows } = await client.fetch(operation);
    assert.ok(rows.length < 20);
    rows.push(...(await client.fetch(operation)).rows);
    assert.deepEqual(
      rows.map(([id]) => id),
      [...Array(20).keys()],
    );
  });

  await t.test('an error in a late row fails that fetch and every later one', async () => {
    const operation = await client.start('SELECT 1 / (id - 3000000) FROM range(0, 4000000, 1, 40)');
    const readAll = async () => {
      while ((await client.fetch(operation, { maxRows: 500_000 })).rows.length > 0);
    };
    await assert.rejects(readAll(), { sqlState: '22012' });
    await assert.rejects(client.fetch(operation), /DIVIDE_BY_ZERO/);
  });

  await t.test('a synchronous statement gives its error at once', async () => {
    assert.deepEqual(await client.sql('SELECT 2', { runAsync: false }), [[2]]);
    await assert.rejects(client.start('SELECT a', { runAsync: false }), /UNRESOLVED_COLUMN[^]*line 1, column 8/);
  });

  await t.test('a cancelled write leaves no table, and holds up nobody meanwhile', async () => {
    const operationHandle = await client.start(`CREATE TABLE endless USING parquet AS ${ENDLESS}`);
    await until(() => running.count === 1);
    const other = await open();
    await other.sql('CREATE TABLE quick (a INT) USING parquet');
    await other.close();
    const behind = await client.start('SELECT 1');
    await client.call('CancelOperation', { operationHandle: behind });
    assert.equal((await client.wait(behind)).operationState, OPERATION_STATE.canceled);
    await client.call('CancelOperation', { operationHandle });
    assert.equal((await client.wait(operationHandle)).operationState, OPERATION_STATE.canceled);
    assert.equal(running.count, 0);
    assert.deepEqual(await client.sql('SHOW TABLES'), [['default', 'quick', false]]);
  });

  await t.test('cancelling a query that has ended keeps its rows', async () => {
    const operationHandle = await client.start('SELECT 3', { runAsync: false });
    await client.call('CancelOperation', { operationHandle });
    assert.deepEqual((await client.read(operationHandle)).rows, [[3]]);
  });

  await t.test('a timeout ends a query', async () => {
    const { operationState, errorMessage } = await client.wait(await client.start(ENDLESS, { queryTimeout: 1 }));
    assert.equal(operationState, OPERATION_STATE.timedOut);
    assert.match(errorMessage, /timeout of 1 s/);
    await assert.rejects(client.sql('SET spark.sql.thriftServer.queryTimeout=soon'), /INVALID_CONF_VALUE/);
  });

  await t.test('a client that leaves takes its session and its query along', async () => {
    const leaver = await open();
    leaver.start(ENDLESS, { runAsync: false }).catch(() => undefined);
    await until(() => running.count === 1);
    leaver.socket.destroy();
    await until(() => running.count === 0 && sessions.size === 1);
  });

  await t.test('the log holds warnings, and is read once', async () => {
    const operation = await client.start('SET firesteel.no.such=1');
    await client.wait(operation);
    const log = async () => (await client.fetch(operation, { fetchType: FETCH_TYPE.log })).rows.join('\n');
    assert.match(
      await log(),
      /^The statement has started.\nWarning: There is no setting firesteel.no.such.*\nThe result is ready/,
    );
    assert.equal(await log(), '');
  });

  await t.test('a handle needs its secret', async () => {
    const { guid, secret } = client.opened.sessionHandle.sessionId;
    const sessionHandle = { sessionId: { guid, secret: Buffer.alloc(secret.length) } };
    await assert.rejects(client.call('GetCatalogs', { sessionHandle }), /Invalid SessionHandle/);
  });

  await t.test('results that are never closed make room for new ones', async () => {
    const handles = [];
    while (handles.length < 201) handles.push((await client.call('GetTableTypes')).operationHandle);
    await assert.rejects(client.fetch(handles[0]), /Invalid OperationHandle/);
    assert.equal((await client.fetch(handles[1])).rows.length, 2);
  });

  await t.test('a session that cannot open as asked does not stay', async () => {
    const opening = (key, value) => open({ session: { configuration: new Map([[key, value]]) } });
    await assert.rejects(opening('use:database', 'x; DROP TABLE quick'), /SCHEMA_NOT_FOUND/);
    await assert.rejects(opening('set:hiveconf:spark.local.dir', '.'), /CANNOT_MODIFY_STATIC_CONFIG/);
    await breathe();
    assert.equal(sessions.size, 1);
  });

  await t.test('GetInfo', async () => {
    const info = async (infoType) => (await client.call('GetInfo', { infoType })).infoValue.stringValue;
    assert.deepEqual([await info(17), await info(18), await info(47)], ['Spark SQL', '4.1.1', 'ada']);
    assert.match(await info(10006), /,PIVOT,/);
    await assert.rejects(info(9999), /UNSUPPORTED_FEATURE/);
  });
});

test('an idle session expires', async (t) => {
  const { open, sessions } = await serverFor(t, { settings: { 'hive.server2.idle.session.timeout': '50ms' } });
  const client = await open();
  await until(() => sessions.size === 0);
  await assert.rejects(client.sql('SELECT 1'), /Invalid SessionHandle/);
});

test('a pattern is no regular expression', () => {
  assert.deepEqual(['a.c', 'abc', 'a%c'].filter(nameTest('a.c|a\\%c')), ['a.c', 'a%c']);
  assert.equal(nameTest(`${'%a'.repeat(100)}b`)('a'.repeat(200)), false);
});

test('a metadata call fetches only the tables that its pattern names', async (t) => {
  const { fake, sql, warehouse } = await hiveFor(t);
  await sql(...['orders', 'items', 'shops'].map((name) => `CREATE TABLE ${name} (id INT) USING parquet`));
  const { sessions } = await serverFor(t, {
    settings: { ...hiveSettings(fake.uri), 'spark.sql.warehouse.dir': warehouse },
  });
  const { state } = sessions.open();
  const before = fake.callsOf('get_table_req').length;
  const { rows } = await tables({ tableName: 'ord%' }, new CommandContext(state, state.capture(), new Map()));
  assert.deepEqual([rows.map((row) => row[2]), fake.callsOf('get_table_req').length - before], [['orders'], 1]);
});
