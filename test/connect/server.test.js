import assert from 'node:assert/strict';
import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { status } from '@grpc/grpc-js';
import { batchOfRows } from '../../dist/runtime/columns/builder.js';
import { encodeBatches } from '../../dist/runtime/connect/protocol/arrow.js';
import * as proto from '../../dist/runtime/connect/protocol/messages.js';
import { selfSigned } from '../tools/certificate.js';
import { folderWith } from '../tools/fixtures.js';
import { planOf, REATTACHABLE, relation, rowsIn, rowsOf, serverFor, sql } from './raw-client.js';

const INT = { kind: 'int' };
const SMALL_BATCHES = { 'spark.sql.execution.arrow.maxRecordsPerBatch': '2' };
const range = (end) => relation('range', { end: BigInt(end), step: 1n });
const arrowOf = (...values) =>
  encodeBatches(
    [{ name: 'n', type: INT, nullable: true }],
    [
      batchOfRows(
        [INT],
        values.map((value) => [value]),
      ),
    ],
    'UTC',
  );

async function until(condition) {
  while (!(await condition())) await setTimeout(10);
}

test('sessions share tables, and keep their own views and settings', async (t) => {
  const { connect } = await serverFor(t);
  const one = connect();
  await one.rows(sql('CREATE TABLE shared USING parquet AS SELECT 7 AS n'));
  await one.rows(sql('CREATE TEMPORARY VIEW own AS SELECT 1'));
  await one.rows(sql('SET spark.sql.ansi.enabled = false'));
  assert.deepEqual(await one.rows(sql('SELECT 1 / 0 FROM own')), [[null]]);
  for (const other of [connect(), connect({ ...one.ids, userContext: { userId: 'other' } })]) {
    assert.deepEqual(await other.rows(sql('TABLE shared')), [[7]]);
    await assert.rejects(other.rows(sql('TABLE own')), { errorClass: 'TABLE_OR_VIEW_NOT_FOUND', sqlState: '42P01' });
    await assert.rejects(other.rows(sql('SELECT 1 / 0')), { classes: /java.lang.ArithmeticException/ });
  }
});

test('a session that was released, has expired or was lost is not opened anew', async (t) => {
  const { connect, sessions } = await serverFor(t, {
    settings: { 'spark.connect.session.manager.defaultSessionTimeout': '300ms' },
  });
  const version = (client) => client.call('analyzePlan', { analyze: { case: 'sparkVersion', value: {} } });
  const [released, idle] = [connect(), connect()];
  await version(released);
  await released.call('releaseSession');
  await assert.rejects(version(released), { errorClass: 'INVALID_HANDLE.SESSION_CLOSED' });
  await version(idle);
  await until(() => sessions.size === 0);
  await assert.rejects(version(idle), { errorClass: 'INVALID_HANDLE.SESSION_CLOSED', message: /expired/ });
  const lost = connect({ clientObservedServerSideSessionId: randomUUID() });
  await assert.rejects(version(lost), { errorClass: 'INVALID_HANDLE.SESSION_CHANGED' });
  await assert.rejects(version(connect({ sessionId: 'one' })), { errorClass: 'INVALID_HANDLE.FORMAT' });
});

test('a broken stream goes on after its last response, until that is released', async (t) => {
  const client = (await serverFor(t, { settings: SMALL_BATCHES })).connect();
  const operationId = randomUUID();
  const request = { operationId, plan: planOf(range(7)), requestOptions: REATTACHABLE };
  const stream = client.stream('executePlan', request);
  const { value: first } = await stream.next();
  await stream.return();
  const reattach = (lastResponseId) => client.responses('reattachExecute', { operationId, lastResponseId });
  const rest = await reattach(first.responseId);
  assert.deepEqual(rowsOf([first, ...rest]).flat(), [0, 1, 2, 3, 4, 5, 6]);
  assert.equal(rest.at(-1).responseType.case, 'resultComplete');

  await client.call('releaseExecute', {
    operationId,
    release: { case: 'releaseUntil', value: { responseId: rest[0].responseId } },
  });
  assert.deepEqual(rowsOf(await reattach(rest[0].responseId)).flat(), [4, 5, 6]);
  await assert.rejects(reattach(undefined), { errorClass: 'INVALID_CURSOR.POSITION_NOT_AVAILABLE' });
  await assert.rejects(reattach('99'), { errorClass: 'INVALID_CURSOR.POSITION_NOT_FOUND' });
  await client.call('releaseExecute', { operationId, release: { case: 'releaseAll', value: {} } });
  await assert.rejects(reattach(undefined), { errorClass: 'INVALID_HANDLE.OPERATION_ABANDONED' });
  await assert.rejects(client.responses('executePlan', request), {
    errorClass: 'INVALID_HANDLE.OPERATION_ALREADY_EXISTS',
  });
});

test('an endless result waits for its reader, and ends when it is interrupted or abandoned', async (t) => {
  const client = (
    await serverFor(t, { settings: { 'spark.connect.execute.manager.detachedTimeout': '20ms' } })
  ).connect();
  const start = async (operationId, tags) => {
    const stream = client.stream('executePlan', {
      operationId,
      tags,
      plan: planOf(range(1e15)),
      requestOptions: REATTACHABLE,
    });
    await stream.next();
    return stream;
  };
  const [tagged, left] = [randomUUID(), randomUUID()];
  const stream = await start(tagged, ['report']);
  const interrupt = (tag) => client.call('interrupt', { interrupt: { case: 'operationTag', value: tag } });
  assert.deepEqual((await interrupt('other')).interruptedIds, []);
  assert.deepEqual((await interrupt('report')).interruptedIds, [tagged]);
  await assert.rejects(
    async () => {
      for await (const response of stream) assert.equal(response.responseType.case, 'arrowBatch');
    },
    { errorClass: 'OPERATION_CANCELED' },
  );

  await (await start(left, [])).return();
  const probe = { operationId: left, lastResponseId: 'none' };
  await until(() =>
    client.responses('reattachExecute', probe).catch((error) => error.errorClass.endsWith('ABANDONED')),
  );
});

test('a batch comes in chunks of the size that the client prefers', async (t) => {
  const client = (await serverFor(t)).connect();
  const value = { allowArrowBatchChunking: true, preferredArrowChunkSize: 2000n };
  const requestOptions = [{ requestOption: { case: 'resultChunkingOptions', value } }];
  const responses = await client.responses('executePlan', {
    plan: planOf(sql("SELECT repeat('x', 5000)")),
    requestOptions,
  });
  const chunks = responses.map(({ responseType }) => responseType.value);
  assert.deepEqual(
    chunks.map((chunk) => `${chunk.chunkIndex} of ${chunk.numChunksInBatch}`),
    ['0 of 3', '1 of 3', '2 of 3'],
  );
  assert.deepEqual(rowsIn(Buffer.concat(chunks.map(({ data }) => data))), [['x'.repeat(5000)]]);
});

test('local data is uploaded in chunks, checked by its hash and held to a limit', async (t) => {
  const client = (await serverFor(t, { settings: { 'spark.sql.session.localRelationSizeLimit': '1k' } })).connect();
  const data = arrowOf(1, null, 3);
  const hash = createHash('sha256').update(data).digest('hex');
  const begin = (name, totalBytes) => ({
    payload: {
      case: 'beginChunk',
      value: { name, totalBytes: BigInt(totalBytes), initialChunk: { data: data.subarray(0, 9) } },
    },
  });
  const rest = { payload: { case: 'chunk', value: { data: data.subarray(9) } } };
  const upload = async (name) =>
    (await client.call('addArtifacts', [begin(name, data.length), rest])).artifacts[0].isCrcSuccessful;
  assert.deepEqual([await upload('cache/other'), await upload(`cache/${hash}`)], [false, true]);
  const { statuses } = await client.call('artifactStatus', { names: ['cache/other', `cache/${hash}`] });
  assert.deepEqual([statuses['cache/other'].exists, statuses[`cache/${hash}`].exists], [false, true]);
  assert.deepEqual((await client.rows(relation('chunkedCachedLocalRelation', { dataHashes: [hash, hash] }))).flat(), [
    1,
    null,
    3,
    1,
    null,
    3,
  ]);
  await assert.rejects(client.call('addArtifacts', [begin('cache/cut', 20)]), /lacks its last 11 bytes/);
  await assert.rejects(client.call('addArtifacts', [begin('cache/big', 2000)]), {
    errorClass: 'LOCAL_RELATION_SIZE_LIMIT_EXCEEDED',
  });
});

test('local data takes its stated schema, or is refused', async (t) => {
  const client = (await serverFor(t)).connect();
  const local = (schema) => client.rows(relation('localRelation', { data: arrowOf(1, null), schema }));
  assert.deepEqual(await local('n STRING'), [['1'], [null]]);
  await assert.rejects(local('n INT NOT NULL'), { errorClass: 'NOT_NULL_ASSERT_VIOLATION' });
  await assert.rejects(local('a INT, b INT'), /has 1 columns, and its schema 2/);
  await assert.rejects(local('{"type":'), /not valid JSON/);
});

test('an empty message of each kind is answered or refused, and never an internal error', async (t) => {
  const client = (await serverFor(t)).connect();
  const kinds = (schema) => schema.oneofs[0].fields.map(({ localName }) => localName);
  const input = range(1);
  const plans = [
    ...kinds(proto.RelationSchema).flatMap((kind) =>
      [{}, { input, left: input, right: input }].map((value) => planOf(relation(kind, value))),
    ),
    ...kinds(proto.CatalogSchema).map((kind) => planOf(relation('catalog', { catType: { case: kind, value: {} } }))),
    ...kinds(proto.ExpressionSchema).map((kind) =>
      planOf(relation('project', { input, expressions: [{ exprType: { case: kind, value: {} } }] })),
    ),
    ...kinds(proto.CommandSchema).map((kind) => ({
      opType: { case: 'command', value: { commandType: { case: kind, value: {} } } },
    })),
    {
      opType: {
        case: 'compressedOperation',
        value: { data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8), compressionCodec: 1 },
      },
    },
  ];
  const failures = [];
  const note = (request) => (error) =>
    /^(?!INTERNAL_ERROR)[A-Z]/.test(error.errorClass) || failures.push([request, error.message]);
  for (const plan of plans) await client.responses('executePlan', { plan }).catch(note(plan));
  for (const kind of kinds(proto.AnalyzePlanRequestSchema))
    await client.call('analyzePlan', { analyze: { case: kind, value: {} } }).catch(note(kind));
  assert.deepEqual(failures, []);
  await assert.rejects(client.call('config', Uint8Array.of(255, 255, 255)), { errorClass: 'CONNECT_INVALID_PLAN' });
  assert.deepEqual(await client.rows(input), [[0]]);
});

test("an error's details hold its place, and are given once", async (t) => {
  const client = (await serverFor(t)).connect();
  const { errorId, classes } = await client.rows(sql('SELECT 1 + nothing')).catch((error) => error);
  assert.equal(JSON.parse(classes)[0], 'org.apache.spark.sql.AnalysisException');
  const { errors } = await client.call('fetchErrorDetails', { errorId });
  assert.equal(errors[0].sparkThrowable.queryContexts[0].fragment, 'nothing');
  assert.deepEqual((await client.call('fetchErrorDetails', { errorId })).errors, []);
  await assert.rejects(client.rows(sql('SELECT 1 +')), { classes: /^\["[\w.]*ParseException/ });
});

test('a token, a message limit and confinement hold', async (t) => {
  const outside = folderWith(t, { 'secret.txt': 'hidden' });
  const settings = { 'spark.connect.grpc.maxInboundMessageSize': '10k' };
  const { connect, sessions } = await serverFor(t, { token: 'right', settings, allowPaths: [folderWith(t)] });
  for (const token of [undefined, 'wrong'])
    await assert.rejects(connect({ token }).rows(range(1)), { code: status.UNAUTHENTICATED });
  assert.equal(sessions.size, 0);
  const client = connect({ token: 'right' });
  assert.deepEqual(await client.rows(range(1)), [[0]]);
  await assert.rejects(client.rows(sql(`SELECT '${'x'.repeat(20_000)}'`)), { code: status.RESOURCE_EXHAUSTED });
  const readType = { case: 'dataSource', value: { format: 'text', paths: [join(outside, 'secret.txt')] } };
  await assert.rejects(client.rows(relation('read', { readType })), /--allow-path/);
});

test('with a certificate it speaks only TLS', async (t) => {
  const { cert, key } = selfSigned();
  const { connect } = await serverFor(t, { tls: { cert: Buffer.from(cert), key: Buffer.from(key) } });
  assert.deepEqual(await connect({ trust: Buffer.from(cert) }).rows(range(1)), [[0]]);
  await assert.rejects(connect().rows(range(1)), { code: status.UNAVAILABLE });
});
