import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { inspect, promisify } from 'node:util';
import { splitRemote } from '../../dist/runtime/sources/files/urls.js';
import { clusterConfiguration } from '../../dist/runtime/sources/stores/hdfs/configuration.js';
import { COMMAND, folderWith, sessionFor } from '../tools/fixtures.js';
import { assertNothingLeft, column, IMPATIENT, namesUnder } from './behaviours.js';
import { hdfsError } from './servers/hdfs.js';
import { FAKES } from './servers/index.js';

test('the name nodes of a path', () => {
  const nodes = (path, values = {}) =>
    clusterConfiguration(splitRemote(path), (key) => values[key], { values: new Map() }).nameNodes;
  assert.deepEqual(nodes('hdfs://one:8020/x'), ['http://one:9870']);
  assert.deepEqual(nodes('swebhdfs://one:99/x'), ['https://one:99']);
  const single = { 'fs.defaultFS': 'hdfs://one', 'dfs.namenode.http-address': '0.0.0.0:50070' };
  for (const path of ['hdfs:/x', 'hdfs:///x', 'hdfs://one:8020/x'])
    assert.deepEqual(nodes(path, single), ['http://one:50070']);
  assert.deepEqual(nodes('hdfs://two/x', single), ['http://two:9870']);
  assert.deepEqual(nodes('hdfs://one/x', { ...single, 'dfs.http.policy': 'HTTPS_ONLY' }), ['https://one:9871']);
  const paired = {
    'dfs.nameservices': 'east, west',
    'dfs.ha.namenodes.east': 'a,b',
    'dfs.namenode.http-address.east.a': 'one:1',
    'dfs.namenode.rpc-address.east.b': 'two:9000',
    'dfs.namenode.http-address.east.b': '0.0.0.0:2',
  };
  assert.deepEqual(nodes('hdfs://east/x', paired), ['http://one:1', 'http://two:2']);
  assert.deepEqual(nodes('hdfs://two:9000/x', paired), ['http://two:2']);
  assert.throws(() => nodes('hdfs://west/x', paired), { message: /lacks dfs.namenode.http-address.west/ });
  assert.throws(() => nodes('hdfs:///x'), { message: /names no host/ });
});

test('a name service goes from its standby to the active name node, and stays there', async (t) => {
  const [standby, active] = [await FAKES.HDFS(t), await FAKES.HDFS(t)];
  standby.fault = () => hdfsError(403, 'StandbyException');
  await active.put('d/file.txt', 'x\n');
  const spark = sessionFor(t, {
    'spark.hadoop.fs.defaultFS': 'hdfs://localhost',
    'spark.hadoop.dfs.ha.namenodes.localhost': 'a,b',
    'spark.hadoop.dfs.namenode.http-address.localhost.a': standby.authority,
    'spark.hadoop.dfs.namenode.http-address.localhost.b': active.authority,
    'firesteel.hdfs.user': 'a&b',
  });
  assert.deepEqual(await column(spark, 'SELECT * FROM text.`hdfs:///d`'), ['x']);
  assert.equal(standby.requests.length, 1);
  assert.equal(active.requests[0].query['user.name'], 'a&b');
});

test('a delegation token is sent, and never shown', async (t) => {
  const store = await FAKES.HDFS(t);
  await store.put('d/file.txt', 'x\n');
  const spark = sessionFor(t, { 'firesteel.hdfs.delegationToken': 'test-ticket' });
  const rows = spark.read.text(`${store.root}/d`);
  const plan = await rows.explainString('extended');
  assert.equal(store.requests[0].query.delegation, 'test-ticket');
  store.fault = ({ target }) => hdfsError(401, 'SecurityException', `Refused ${target}`);
  const failure = await rows.collect().catch((error) => inspect(error, { depth: 9 }));
  assert.match(failure, /SecurityException.*Kerberos/);
  assert.doesNotMatch(`${plan} ${failure} ${await column(spark, 'SET')}`, /test-ticket/);
});

test('a gateway without paged listings serves, and another kind of server is not taken for an empty folder', async (t) => {
  const store = await FAKES.HDFS(t);
  await store.put('d/file.txt', 'x\n');
  const spark = sessionFor(t, IMPATIENT);
  const file = { pathSuffix: 'file.txt', type: 'FILE', length: 2, modificationTime: 1 };
  const answers = {
    'LISTSTATUS_BATCH /d': hdfsError(400, 'IllegalArgumentException'),
    'LISTSTATUS /d': { body: JSON.stringify({ FileStatuses: { FileStatus: [file] } }) },
    'GETFILESTATUS /d/file.txt': { body: JSON.stringify({ FileStatus: file }) },
  };
  store.fault = ({ query, path }) => answers[`${query.op} ${path.replace('/webhdfs/v1', '')}`];
  await spark.sql(`CREATE TABLE t (value STRING) USING text LOCATION '${store.root}/d'`);
  assert.deepEqual(await column(spark, 'SELECT * FROM t'), ['x']);
  for (const answer of [404, { body: '<html>' }]) {
    store.fault = () => answer;
    await assert.rejects(column(spark, 'SELECT * FROM t'), { errorClass: 'FAILED_READ_FILE.NO_HINT' });
  }
});

test('a rename of a table that is cut short is taken back by its next reader', async (t) => {
  const store = await FAKES.HDFS(t);
  const spark = sessionFor(t, IMPATIENT);
  await spark.sql(`CREATE DATABASE d LOCATION '${store.root}/d'`);
  await spark.sql('CREATE TABLE d.t USING json PARTITIONED BY (p) AS SELECT id AS n, id AS p FROM range(2)');
  const files = async () => (await namesUnder(store, 'd')).filter((name) => name.includes('part-'));
  const before = await files();
  store.fault = async () => ((await files()).some((name) => name.startsWith('d/u/')) ? 'drop' : undefined);
  await assert.rejects(spark.sql('ALTER TABLE d.t RENAME TO u').collect(), { errorClass: 'TASK_WRITE_FAILED' });
  store.fault = undefined;
  assert.notDeepEqual(await files(), before);
  assert.deepEqual(await column(spark, 'SELECT * FROM d.t'), ['0 0', '1 1']);
  assert.deepEqual(await files(), before);
  await assertNothingLeft(store, 'd');
});

test('a record that names a file outside its folder is not carried out', async (t) => {
  const store = await FAKES.HDFS(t);
  const plan = { roots: ['/d'], arrivals: [], removals: ['../kept'], moves: [], texts: [] };
  const record = { version: 1, phase: 'committed', transaction: 'abandoned', holder: 'abandoned', stamp: '', plan };
  await store.put('d/.firesteel/log-000000000001', JSON.stringify(record));
  await store.put('kept', 'x');
  const write = sessionFor(t).range(1).write.mode('append').json(`${store.root}/d`);
  await assert.rejects(write, { errorClass: 'UNFINISHED_WRITE', message: /outside its folder/ });
  assert.ok((await store.names()).includes('kept'));
});

test('--table finds the format of a remote folder', async (t) => {
  const store = await FAKES.HDFS(t);
  await store.put('d/p=1/file.csv', 'n\n5\n');
  const args = [COMMAND, 'sql', '--table', `t=${store.root}/d`, '--format', 'hive', '-e', 'SELECT n + p FROM t'];
  assert.equal((await promisify(execFile)(process.execPath, args, { cwd: folderWith(t) })).stdout, '6\n');
});
