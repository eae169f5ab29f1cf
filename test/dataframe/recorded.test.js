// The DataFrame API against what PySpark answered to the same calls.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { SparkSession } from 'firesteel';
import { CASES } from './cases.js';
import { answerChecker, ANSWERS } from './recorded.js';

const warehouse = mkdtempSync(join(tmpdir(), 'dataframe-test-'));
const spark = SparkSession.builder()
  .config({
    'spark.sql.session.timeZone': 'UTC',
    'spark.sql.warehouse.dir': warehouse,
    'spark.sql.planChangeValidation': true,
  })
  .create();
after(() => rmSync(warehouse, { recursive: true }));

test('every case has a recorded answer', () => {
  const recorded = new Set(ANSWERS.map(({ call }) => call));
  const calls = Object.values(CASES).flatMap((group) => group.map((call) => [call].flat()[0]));
  assert.deepEqual(
    calls.filter((call) => !recorded.has(call)),
    [],
  );
});

const check = answerChecker(spark);
for (const expected of ANSWERS) test(expected.call, () => check(expected));
