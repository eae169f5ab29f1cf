import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { inspect, promisify } from 'node:util';
import { bucketConfiguration } from '../../dist/runtime/sources/stores/s3/configuration.js';
import { folderWith, ROOT, sessionFor } from '../tools/fixtures.js';
import { assertNothingLeft, column, IMPATIENT } from './behaviours.js';
import { FAKES } from './servers/index.js';
import { s3Error } from './servers/s3.js';

const KEYS = { 'access.key': 'a', 'secret.key': 's' };
const configured = (values) => bucketConfiguration('lake', (key) => values[key.replace('fs.s3a.', '')]);

async function until(isTrue) {
  while (!isTrue()) await setTimeout(5);
}

test("Hadoop's settings, for all buckets and for one", () => {
  const plain = configured({
    ...KEYS,
    endpoint: '127.0.0.1:9',
    'connection.ssl.enabled': 'false',
    'session.token': 't',
  });
  assert.equal(plain.endpoint, 'http://127.0.0.1:9/');
  assert.deepEqual(plain.credentials, { accessKeyId: 'a', secretAccessKey: 's', sessionToken: 't' });
  const own = configured({
    ...KEYS,
    endpoint: 'other',
    'bucket.lake.endpoint': 'localhost:9',
    'bucket.pond.access.key': 'p',
  });
  assert.deepEqual([own.endpoint, own.usesPathStyle, own.credentials.accessKeyId], ['https://localhost:9/', true, 'a']);
  assert.equal(configured({ ...KEYS, endpoint: 's3.eu-west-3.amazonaws.com' }).region, 'eu-west-3');
  assert.equal(configured({ ...KEYS, 'connection.timeout': '2m' }).timeoutMilliseconds, 120_000);
  const refused = {
    INVALID_CONF_VALUE: [
      { 'access.key': 'a' },
      { ...KEYS, 'path.style.access': 'yes' },
      { ...KEYS, endpoint: 'http://user:hidden@host' },
      { 'aws.credentials.provider': 'org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider' },
    ],
    UNSUPPORTED_FEATURE: [{ 'aws.credentials.provider': 'my.Provider' }, { ...KEYS, 'encryption.algorithm': 'SSE-C' }],
  };
  for (const [errorClass, cases] of Object.entries(refused)) {
    for (const values of cases) assert.throws(() => configured(values), { errorClass, message: /^(?!.*hidden)/ });
  }
});

test('requests are signed with the keys, the token and the region, or not at all', async (t) => {
  const store = await FAKES.S3(t);
  await store.put('file.txt', 'x\n');
  const headersWith = async (settings) => {
    await sessionFor(t, { ...store.settings, ...settings })
      .read.text('s3://lake/file.txt')
      .collect();
    return store.requests.at(-1).headers;
  };
  const signed = await headersWith({ 'fs.s3a.session.token': 'test-token', 'fs.s3a.endpoint.region': 'eu-north-1' });
  assert.match(signed.authorization, /Credential=test-access-key\/\d+\/eu-north-1\//);
  assert.equal(signed['x-amz-security-token'], 'test-token');
  const provider = 'org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider';
  assert.equal((await headersWith({ 'fs.s3a.aws.credentials.provider': provider })).authorization, undefined);
});

test('a refusal gives its cause, is not repeated, and shows no key', async (t) => {
  const store = await FAKES.S3(t);
  const spark = sessionFor(t, store.settings);
  const failureOf = (path) =>
    spark.read
      .text(path)
      .collect()
      .catch((error) => inspect(error, { depth: 9 }));
  assert.match(await failureOf('s3a://pond/x'), /PATH_NOT_FOUND.*NoSuchBucket/);
  store.requests.length = 0;
  store.fault = () => s3Error(403, 'InvalidAccessKeyId', 'No test-access-key, no test-secret-key');
  const shown = [await failureOf('s3a://lake/x'), await failureOf('s3a://test-access-key:test-secret-key/2@lake/x')];
  assert.match(shown[0], /s3a:\/\/lake\/x: InvalidAccessKeyId \(HTTP 403\)/);
  assert.match(shown[1], /cannot hold a user or a key/);
  assert.equal(store.requests.length, 2);
  shown.push(await column(spark, 'SET'), await column(spark, 'SET spark.hadoop.fs.s3a.secret.key=test-secret-key'));
  assert.doesNotMatch(String(shown), /test-(access|secret)-key/);
});

test('more than 1,000 objects are listed and deleted, and folder markers are no files', async (t) => {
  const store = await FAKES.S3(t);
  const spark = sessionFor(t, store.settings);
  for (let index = 0; index < 1100; index++) await store.put(`t/p=1/${index}.txt`, index === 999 ? 'last\n' : '');
  for (const marker of ['t', 't/', 't/p=1/', 't/p=1_$folder$', 't/p=2/', 'table/p=3/x']) await store.put(marker, '');
  assert.deepEqual(await column(spark, 'SELECT * FROM text.`s3a://lake/t`'), ['last 1']);
  await spark.sql("INSERT OVERWRITE DIRECTORY 's3://lake/t' USING text SELECT 'new'");
  assert.deepEqual(
    (await store.names()).map((name) => name.replace(/(part|log)-.*/, '$1')),
    ['t', 't/.firesteel/log', 't/_SUCCESS', 't/part', 'table/p=3/x'],
  );
});

test('a store that does not answer is given up, and a cancelled query hangs up', async (t) => {
  const store = await FAKES.S3(t);
  await store.put('file.txt', 'x\n');
  const rows = sessionFor(t, store.settings).read.text('s3a://lake/file.txt');
  await rows.collect();
  store.fault = (request) => (store.isRead(request) ? 'hang' : undefined);
  const controller = new AbortController();
  const cancelled = assert.rejects(rows.collect(controller.signal), { name: 'AbortError' });
  await until(() => store.hanging.size > 0);
  const requestCount = store.requests.length;
  controller.abort();
  await cancelled;
  await until(() => store.hanging.size === 0);
  assert.equal(store.requests.length, requestCount);
  store.fault = () => 'hang';
  const impatient = sessionFor(t, { ...store.settings, ...IMPATIENT, 'fs.s3a.connection.timeout': '20' });
  await assert.rejects(impatient.read.text('s3a://lake/file.txt').collect(), {
    message: /2 attempts: no answer for 20 ms/,
  });
});

test('a reader sees the old rows until the commit, and a refused commit is taken back', async (t) => {
  const store = await FAKES.S3(t);
  const [writer, reader] = [sessionFor(t, store.settings), sessionFor(t, store.settings)];
  await store.put('t/p=0/old.json', '{"n":0}\n');
  const seen = [];
  store.fault = async ({ method, query, path }) => {
    if (method !== 'POST' || !query.uploadId || !path.includes('p=2')) return undefined;
    while (!(await store.names()).some((name) => name.includes('p=1'))) await setTimeout(5);
    seen.push(...(await column(reader, 'SELECT * FROM json.`s3a://lake/t`')));
    return s3Error(403, 'AccessDenied');
  };
  const write = writer.sql('SELECT id AS n, id AS p FROM range(1, 3)').write.mode('overwrite').partitionBy('p');
  await assert.rejects(write.json('s3a://lake/t'), { errorClass: 'TASK_WRITE_FAILED', message: /AccessDenied/ });
  assert.deepEqual(seen, ['0 0']);
  assert.deepEqual(
    (await store.names()).filter((name) => name.includes('p=')),
    ['t/p=0/old.json'],
  );
  await assertNothingLeft(store, 't');
});

test('a program ends by itself, and without the client it is told how to install it', async (t) => {
  const store = await FAKES.S3(t);
  await store.put('file.txt', 'x\n');
  const hooks = folderWith(t, {
    'hooks.mjs':
      "export const resolve = (name, context, next) => next(name.replace('@aws-sdk/client-s3', 'not-installed'), context);",
  });
  const run = async (prelude) => {
    const source = `${prelude};
      const { SparkSession } = await import('firesteel');
      const spark = SparkSession.builder().config(${JSON.stringify(store.settings)}).create();
      console.log(await spark.read.text('s3a://lake/file.txt').count().catch((error) => error.message));`;
    const options = { cwd: ROOT, timeout: 300_000 };
    return (await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', source], options)).stdout;
  };
  assert.equal(await run(''), '1\n');
  const hidden = `(await import('node:module')).register(${JSON.stringify(pathToFileURL(join(hooks, 'hooks.mjs')))})`;
  assert.match(await run(hidden), /DATA_SOURCE_NOT_FOUND.*npm install @aws-sdk\/client-s3/);
});

test('small files are fetched side by side, each once, and read in order', async (t) => {
  const store = await FAKES.S3(t);
  const names = Array.from({ length: 20 }, (_, index) => String(10 + index));
  for (const name of names) await store.put(`t/${name}.txt`, name);
  const rows = sessionFor(t, store.settings).read.text('s3a://lake/t');
  await rows.schema();
  const readsOf = (name) => store.requests.filter((request) => store.isRead(request) && request.path.includes(name));
  // A scan that took them in turn would wait here for ever.
  store.fault = (request) =>
    store.isRead(request) && request.path.includes('11') ? until(() => readsOf('15').length > 0) : undefined;
  assert.deepEqual(
    (await rows.collect()).map(({ value }) => value),
    names,
  );
  assert.deepEqual(
    names.slice(1).filter((name) => readsOf(name).length !== 1),
    [],
  );
});
