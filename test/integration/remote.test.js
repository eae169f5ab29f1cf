// Programs through `remote()` on a real Spark. FIRESTEEL_TEST_REMOTE=sc://... names one on this machine that runs already.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { difference } from '../../dist/benchmarks/harness/answers.js';
import { queryTexts, tpcTables } from '../../dist/benchmarks/tpc/inputs.js';
import { answerChecker, ANSWERS } from '../dataframe/recorded.js';
import { testBehaviour } from '../remote/behaviour.js';
import { testFunctions } from '../remote/functions.js';
import { remoteSessionFor } from '../remote/sessions.js';
import { sessionFor } from '../tools/fixtures.js';
import { startCluster } from './spark-cluster.js';

const TPCH_SCALE = 0.01;

const folder = mkdtempSync(join(tmpdir(), 'firesteel-cluster-'));
const cluster = process.env.FIRESTEEL_TEST_REMOTE ? undefined : await startCluster(folder);
const address = cluster?.address ?? process.env.FIRESTEEL_TEST_REMOTE;
after(async () => {
  await cluster?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test('TPC-H gives the answers of the local engine', async (context) => {
  const sessions = [sessionFor(context), remoteSessionFor(context, address)];
  for (const [name, { path }] of Object.entries(await tpcTables('tpch', TPCH_SCALE))) {
    for (const spark of sessions) await spark.read.parquet(path).createOrReplaceTempView(name);
  }
  const queries = Object.entries(queryTexts('tpch'));
  assert.equal(queries.length, 22);
  for (const [name, sql] of queries) {
    await context.test(name, async () => {
      const frames = sessions.map((spark) => spark.sql(sql));
      const [local, remote] = await Promise.all(frames.map((frame) => frame.collect({ arrays: true, values: 'json' })));
      assert.notEqual(local.length, 0);
      assert.equal(difference(local, remote, true), undefined);
      assert.deepEqual(await frames[1].dtypes(), await frames[0].dtypes());
    });
  }
});

describe('a session', () => testBehaviour(() => address));
describe('JavaScript functions', () => testFunctions(() => address));

test('DataFrame calls give what PySpark answered', async (context) => {
  // The answers were recorded with inline tables in one partition, on which `first` and its kin depend.
  const check = answerChecker(remoteSessionFor(context, address, { 'spark.sql.leafNodeDefaultParallelism': 1 }));
  for (const expected of ANSWERS) await context.test(expected.call, () => check(expected));
});

test('both workers ran executors for it', { skip: !cluster }, async () => {
  const { workers } = await cluster.status();
  assert.deepEqual(
    workers.map(({ state, coresused }) => `${state} ${coresused}`),
    ['ALIVE 1', 'ALIVE 1'],
  );
});
