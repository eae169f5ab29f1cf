// What lies between a remote session and its server: addresses, tokens, TLS, retries and the life of the process.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { create, toBinary } from '@bufbuild/protobuf';
import { anyPack } from '@bufbuild/protobuf/wkt';
import { Metadata, status } from '@grpc/grpc-js';
import { SparkSession } from 'firesteel';
import { parseAddress } from '../../dist/runtime/connect/client/address.js';
import { RetryInfoSchema, StatusSchema } from '../../dist/runtime/connect/protocol/messages.js';
import { freePort } from '../integration/tools/processes.js';
import { selfSigned } from '../tools/certificate.js';
import { COMMAND, folderWith, run, runModule, sessionFor } from '../tools/fixtures.js';
import { serve } from '../tools/serve.js';
import { relayTo, wireTo } from './servers.js';
import { failure, remoteSessionFor } from './sessions.js';

const TOKEN = 'c2VjcmV0LXRva2Vu';
const UNAVAILABLE = { code: status.UNAVAILABLE, details: 'busy' };
/** Many times what the buffers on the way hold. */
const WIDE_ROWS = "SELECT id, repeat('x', 200) AS text FROM range(100000)";

const server = await serve();
after(() => server.stop());

const hidesToken = (errorClass) => (error) => error.errorClass === errorClass && !inspect(error).includes(TOKEN);

/** Disturbs the first call of that name. */
function once(wanted, disturbance) {
  let isDue = true;
  return (name) => {
    if (name !== wanted || !isDue) return undefined;
    isDue = false;
    return disturbance;
  };
}

test('a connection string is checked at once, and never quoted', () => {
  const wrong = ['http://localhost', 'sc://', 'sc://localhost:0', 'sc://localhost/path', `sc://u:${TOKEN}@localhost`];
  const parameters = [
    TOKEN,
    `token=${TOKEN}%`,
    `token=${TOKEN}%0A`,
    `use_ssl=${TOKEN}`,
    `session_id=${TOKEN}`,
    `x=${TOKEN}%C3%A9`,
  ];
  for (const text of [...wrong, ...parameters.map((parameter) => `sc://localhost/;${parameter}`)]) {
    assert.throws(() => SparkSession.builder().remote(text).create(), hidesToken('INVALID_CONNECT_URL'), text);
  }
  assert.throws(
    () => SparkSession.builder().master('local').remote(server.address).create(),
    failure('CANNOT_CONFIGURE_SPARK_CONNECT_MASTER'),
  );
});

test('a token turns TLS on unless the host is this machine', () => {
  const read = (text) => Object.values((({ target, tls, token }) => ({ target, tls, token }))(parseAddress(text)));
  assert.deepEqual(read('sc://spark.invalid/;token=a%3Bb==;use_ssl=false'), ['spark.invalid:15002', true, 'a;b==']);
  assert.deepEqual(read('sc://[::1]:1/;token=a'), ['[::1]:1', false, 'a']);
});

test('getOrCreate keeps local and remote sessions apart', (context) => {
  const local = sessionFor(context);
  const remote = SparkSession.builder().config('spark.remote', `${server.address}/;token=${TOKEN}`).getOrCreate();
  context.after(() => remote.stop());
  assert.notEqual(remote, local);
  assert.equal(SparkSession.builder().remote(`${server.address}/;token=${TOKEN}`).getOrCreate(), remote);
  assert.equal(SparkSession.builder().master('local').getOrCreate(), local);
  assert.equal(remote.conf.get('spark.remote'), server.address);
});

test('a token and TLS are checked, and no error shows the token', async (context) => {
  const folder = folderWith(context, selfSigned());
  const secure = await serve(['--tls-cert', join(folder, 'cert'), '--tls-key', join(folder, 'key')], {
    env: { FIRESTEEL_TOKEN: 'right-token' },
  });
  const trusting = { 'firesteel.remote.caFile': join(folder, 'cert') };
  const count = (parameters, settings) =>
    remoteSessionFor(context, `sc://localhost:${secure.port}/;${parameters}`, {
      'firesteel.remote.maxRetries': 0,
      ...settings,
    })
      .range(3)
      .count();
  try {
    assert.equal(await count('use_ssl=true;token=right-token', trusting), 3);
    await assert.rejects(count(`use_ssl=true;token=${TOKEN}`, trusting), hidesToken('CONNECT.UNAUTHENTICATED'));
    await assert.rejects(count('use_ssl=true', trusting), failure('CONNECT.UNAUTHENTICATED', /Add \/;token=/));
    await assert.rejects(count('use_ssl=true;token=right-token'), failure('CONNECT.UNAVAILABLE', /self.signed/));
    await assert.rejects(count(`token=${TOKEN}`), failure('CONNECT.UNAVAILABLE', /use_ssl=true/));
  } finally {
    context.after(() => secure.stop());
  }
});

test('parameters reach the server, and a token that it echoes is masked', async (context) => {
  const relay = await relayTo(
    context,
    server.port,
    once('executePlan', { error: { code: status.UNKNOWN, details: `got ${TOKEN}` } }),
  );
  const spark = remoteSessionFor(context, `${relay.address}/;token=${TOKEN};user_id=ada;x-cluster=a%20b`);
  await assert.rejects(spark.range(1).count(), hidesToken('REMOTE_ERROR'));
  const [{ request, headers }] = relay.named('executePlan');
  assert.deepEqual(
    [request.userContext.userId, headers.authorization, headers['x-cluster']],
    ['ada', `Bearer ${TOKEN}`, 'a b'],
  );
});

test('session_id joins a session, which outlives stop', async (context) => {
  const address = `${server.address}/;session_id=${randomUUID()}`;
  const first = remoteSessionFor(context, address);
  first.range(4).createTempView('kept');
  await first.stop();
  await assert.rejects(first.range(1).count(), failure('INVALID_HANDLE.SESSION_CLOSED'));
  assert.equal(await remoteSessionFor(context, address).table('kept').count(), 4);
});

test('a result goes on behind a connection that was reset', async (context) => {
  const wire = await wireTo(context, server.port);
  let count = 0;
  for await (const { id } of remoteSessionFor(context, wire.address).sql(WIDE_ROWS)) {
    assert.equal(id, count++);
    if (id % 40_000 === 0) wire.cut();
  }
  assert.equal(count, 100_000);
});

test('a stream that ends early is reattached, and the query runs once', async (context) => {
  const relay = await relayTo(context, server.port, (name) =>
    /^(executePlan|reattachExecute)$/.test(name) ? { after: 1 } : undefined,
  );
  assert.deepEqual(await remoteSessionFor(context, relay.address).range(2).collect(), [{ id: 0 }, { id: 1 }]);
  assert.equal(relay.named('executePlan').length, 1);
  assert.notEqual(relay.named('reattachExecute').length, 0);
});

for (const [fate, after, sendings] of [
  ['never arrived is sent again', 0, 2],
  ['lost its answer is not repeated', 1, 1],
]) {
  test(`a command that ${fate}`, async (context) => {
    const direct = remoteSessionFor(context, server.address);
    await direct.sql(`CREATE TABLE once${after} (n INT) USING parquet`);
    const relay = await relayTo(context, server.port, once('executePlan', { after, error: UNAVAILABLE }));
    await remoteSessionFor(context, relay.address).sql(`INSERT INTO once${after} VALUES (1)`);
    assert.deepEqual([await direct.table(`once${after}`).count(), relay.named('executePlan').length], [1, sendings]);
  });
}

test('any failure that asks for a retry gets one, and others get none', async (context) => {
  const metadata = new Metadata();
  const details = [anyPack(RetryInfoSchema, create(RetryInfoSchema, { retryDelay: { nanos: 1e6 } }))];
  metadata.set('grpc-status-details-bin', Buffer.from(toBinary(StatusSchema, create(StatusSchema, { details }))));
  const errors = [
    { code: status.ABORTED, details: 'later', metadata },
    undefined,
    { code: status.ABORTED, details: 'never' },
  ];
  const relay = await relayTo(context, server.port, (name) =>
    name === 'analyzePlan' ? { error: errors.shift() } : undefined,
  );
  const spark = remoteSessionFor(context, relay.address);
  assert.deepEqual(await spark.range(1).columns(), ['id']);
  await assert.rejects(spark.range(1).columns(), failure('REMOTE_ERROR', /ABORTED: never/));
  assert.equal(relay.named('analyzePlan').length, 3);
});

test('retries end at their limit, or with a signal', async (context) => {
  const relay = await relayTo(context, server.port, (name) =>
    name === 'analyzePlan' ? { error: UNAVAILABLE } : undefined,
  );
  const limited = remoteSessionFor(context, relay.address, { 'firesteel.remote.maxRetries': 2 });
  await assert.rejects(limited.range(1).schema(), failure('CONNECT.UNAVAILABLE', /busy/));
  assert.equal(relay.named('analyzePlan').length, 3);
  const nobody = remoteSessionFor(context, `sc://127.0.0.1:${await freePort()}`);
  await assert.rejects(nobody.range(1).count(AbortSignal.timeout(200)), { name: 'TimeoutError' });
});

test('a server that has lost the session is an error, and not an empty session', async (context) => {
  const wire = await wireTo(context, server.port);
  const spark = remoteSessionFor(context, wire.address);
  await spark.range(1).createTempView('lost');
  const other = await serve();
  context.after(() => other.stop());
  wire.port = other.port;
  wire.cut();
  await assert.rejects(spark.table('lost').count(), failure('INVALID_HANDLE'));
});

test('a setting that the server refuses fails one action, and is taken back', async (context) => {
  const spark = remoteSessionFor(context, server.address);
  for (let attempt = 0; attempt < 2; attempt++) {
    spark.conf.set('spark.hadoop.any', 'value');
    await assert.rejects(spark.range(1).count(), failure('CANNOT_MODIFY_STATIC_CONFIG'));
  }
  assert.deepEqual([await spark.range(1).count(), spark.conf.getOption('spark.hadoop.any')], [1, undefined]);
});

test('a reader that leaves frees the query, of which only a part was sent', async (context) => {
  const relay = await relayTo(context, server.port);
  const rows = remoteSessionFor(context, relay.address).range(1e12).toLocalIterator();
  assert.deepEqual((await rows.next()).value, { id: 0 });
  const [call] = relay.named('executePlan');
  // Without back-pressure the count would never rest.
  for (let seen; seen !== call.responseCount; await setTimeout(300)) seen = call.responseCount;
  await rows.return();
  while (!relay.named('releaseExecute').some(({ request }) => request.release.case === 'releaseAll'))
    await setTimeout(20);
});

test('the process ends by itself, even in the middle of a result', () => {
  const {
    status: code,
    stdout,
    stderr,
  } = runModule(`
    import { SparkSession } from 'firesteel';
    const spark = SparkSession.builder().remote('${server.address}').create();
    console.log((await spark.range(1e12).toLocalIterator().next()).value, await spark.range(3).count());`);
  assert.deepEqual([code, stdout, stderr], [0, '{ id: 0 } 3\n', '']);
});

test('a local session loads nothing of gRPC, protobuf or Arrow', () => {
  const { stdout, stderr } = runModule(`
    import { createRequire } from 'node:module';
    import { SparkSession } from 'firesteel';
    const { cache } = createRequire(import.meta.url);
    const isLoaded = () => Object.keys(cache).some((path) => /grpc|protobuf|apache-arrow/.test(path));
    console.log(await SparkSession.builder().create().sql('SELECT 1').count(), isLoaded());
    console.log(await SparkSession.builder().remote('${server.address}').create().range(1).count(), isLoaded());`);
  assert.equal(stdout, '1 false\n1 true\n', stderr);
});

test('--remote runs a script on the server', (context) => {
  const path = join(folderWith(context, { 'n.csv': 'n\n1\n2\n' }), 'n.csv');
  const script = 'CREATE TABLE totals USING parquet AS SELECT sum(n) AS total FROM t; SELECT * FROM totals';
  const { stdout, stderr } = run(
    process.execPath,
    [COMMAND, 'sql', '--remote', server.address, '--table', `t=${path}`, '--format', 'csv', '-e', script],
    { cwd: folderWith(context) },
  );
  assert.equal(stdout, 'total\n3\n', stderr);
  return remoteSessionFor(context, server.address).sql('DROP TABLE totals');
});
