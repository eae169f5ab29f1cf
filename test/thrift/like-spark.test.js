import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { answerOf, QUESTIONS, SETUP } from './questions.js';
import { serverFor } from './servers.js';

const SPARK = JSON.parse(readFileSync(new URL('spark-answers.json', import.meta.url), 'utf8'));

test("the Thrift server answers as Spark's does", async (t) => {
  const { port, open } = await serverFor(t);
  const client = await open();
  for (const statement of SETUP) await client.sql(statement);
  assert.deepEqual(
    QUESTIONS.map(([name]) => name),
    Object.keys(SPARK),
  );
  for (const [name, ask] of QUESTIONS) {
    await t.test(name.slice(0, 100), async () => assert.deepEqual(await answerOf(ask, client, port), SPARK[name]));
  }
});
