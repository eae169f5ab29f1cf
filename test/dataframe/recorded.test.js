// The DataFrame API against what PySpark answered to the same calls.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import * as firesteel from 'firesteel';
import { CASES, FRAMES } from './cases.js';

const answers = readFileSync(new URL('answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));
const warehouse = mkdtempSync(join(tmpdir(), 'dataframe-test-'));
const spark = firesteel.SparkSession.builder()
  .config({
    'spark.sql.session.timeZone': 'UTC',
    'spark.sql.warehouse.dir': warehouse,
    'spark.sql.planChangeValidation': true,
  })
  .create();
after(() => rmSync(warehouse, { recursive: true }));

const frames = Object.fromEntries(Object.entries(FRAMES).map(([name, sql]) => [name, spark.sql(sql)]));
const names = { ...firesteel, F: firesteel.functions, spark, ...frames };
const AsyncFunction = (async () => {}).constructor;

async function answerTo(call) {
  try {
    const value = await new AsyncFunction(...Object.keys(names), `return ${call}`)(...Object.values(names));
    if (!(value instanceof firesteel.DataFrame))
      return { value: JSON.parse(JSON.stringify(value ?? null, withoutUnrecorded)) };
    const text = await value.showString({ rows: 100, truncate: false });
    return { schema: (await value.schema()).catalogString, lines: text.trimEnd().split('\n') };
  } catch (error) {
    if (error instanceof firesteel.FiresteelError) return { error: error.errorClass };
    throw error;
  }
}

/** A folder differs from machine to machine, and a function is described in our own words. */
function withoutUnrecorded(key, value) {
  const isSummary = key === 'description' && 'className' in this;
  return key === 'locationUri' || key === 'className' || isSummary ? undefined : value;
}

/** A double may differ past its 13th digit, an error in its subclass, and unsorted rows in their order. */
function comparable({ schema, lines, value, error }, call) {
  if (error) return { error: error.split('.')[0] };
  const rounded = (text) => text.replace(/\d+\.\d{12,}/g, (digits) => Number(digits).toPrecision(13));
  if (!lines) return { value: JSON.parse(rounded(JSON.stringify(value))) };
  const rows = lines
    .filter((line) => line.startsWith('|'))
    .slice(1)
    .map((line) => rounded(line).replace(/ +\|/g, '|'));
  return {
    schema,
    rows: /(?<!Window|Window.partitionBy\('\w+'\))\.(orderBy|sort|sortWithinPartitions)\(/.test(call)
      ? rows
      : rows.sort(),
  };
}

test('every case has a recorded answer', () => {
  const recorded = new Set(answers.map(({ call }) => call));
  const calls = Object.values(CASES).flatMap((group) => group.map((call) => [call].flat()[0]));
  assert.deepEqual(
    calls.filter((call) => !recorded.has(call)),
    [],
  );
});

for (const expected of answers) {
  test(expected.call, async () => {
    const actual = await answerTo(expected.call);
    if (expected.error === '*') assert.ok(actual.error, 'Spark refuses this.');
    else assert.deepEqual(comparable(actual, expected.call), comparable(expected, expected.call));
  });
}
