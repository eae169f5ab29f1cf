// Schemas of text that is large enough for the workers to infer.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { folderWith, sessionFor } from '../tools/fixtures.js';

const SMALL_PARTS = { 'spark.sql.files.maxPartitionBytes': '70001' };
const schemaOf = async (frame) => (await frame.schema()).catalogString;

test('CSV types widen across parts and files, and a header that is repeated counts for nothing', async (t) => {
  const header = 'a,b,c,d,e,f\n';
  const usual = '1,1,,2024-01-01,1,\n'.repeat(8000);
  const folder = folderWith(t, {
    '1.csv': `${header}${usual}1,2.5,,2024-01-01,1,\n${usual}${header}${usual}1,1,true,2024-01-01,1,\n`,
    '2.csv.gz': gzipSync(`${header}1,1,,2024-01-01 10:00:00,3000000000,\n`),
    '3.csv': '',
  });
  const frame = sessionFor(t, SMALL_PARTS).read.options({ header: true, inferSchema: true }).csv(folder);
  assert.equal(await schemaOf(frame), 'struct<a:int,b:double,c:boolean,d:timestamp,e:bigint,f:string>');
});

test('JSON fields join across parts, and the first malformed record is named', async (t) => {
  const usual = '{"a": 1, "s": {"x": null}, "e": []}\n'.repeat(4000);
  const folder = folderWith(t, {
    'a.json': `${usual}{oops\n${usual}{"a": 0.5, "s": {"y": 1}}\n{again\n${usual}{"s": {"x": true}, "e": [1]}\n`,
  });
  const spark = sessionFor(t, SMALL_PARTS);
  const warned = once(process, 'warning');
  assert.equal(
    await schemaOf(spark.read.json(folder)),
    'struct<_corrupt_record:string,a:double,e:array<bigint>,s:struct<x:boolean,y:bigint>>',
  );
  assert.match((await warned)[0].message, new RegExp(`a.json: The record at byte ${usual.length} is malformed`));
  await assert.rejects(spark.read.option('mode', 'FAILFAST').json(folder).schema(), /a\.json[^]*(oops|again)/);
});

test('JSON that spans lines is not cut', async (t) => {
  const folder = folderWith(t, { 'a.json': `[\n${'{\n"a": 1\n},\n'.repeat(20_000)}{"b": true}]` });
  const frame = sessionFor(t, SMALL_PARTS).read.option('multiLine', true).json(folder);
  assert.equal(await schemaOf(frame), 'struct<a:bigint,b:boolean>');
});

test('a type of the deepest nesting comes back from a worker', async (t) => {
  const deep = `${'{"a":'.repeat(990)}1${'}'.repeat(990)}`;
  const folder = folderWith(t, { 'a.json': `${deep}\n${'{"b": 1}\n'.repeat(10_000)}` });
  assert.equal(await sessionFor(t, SMALL_PARTS).read.json(folder).select('b').count(), 10_001);
});

test('stopping the session ends an inference', async (t) => {
  const text = gzipSync('{"a": {"b": 1}}\n'.repeat(500_000));
  const folder = folderWith(t, { 'a.json.gz': Buffer.concat(Array.from({ length: 500 }, () => text)) });
  const spark = sessionFor(t);
  const ended = assert.rejects(spark.read.json(folder).schema(), /session (was|has been) stopped/);
  await setTimeout(300);
  await spark.stop();
  await ended;
});
