import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { SparkSession } from 'firesteel';
import { BUILT_IN_FUNCTIONS } from '../dist/codegen/functions/registry.js';
import { exampleQuery } from '../dist/codegen/functions/usage.js';
import { functionReference, REFERENCE_FILE } from './tools/function-reference.js';
import { BASE_SETTINGS } from './tools/sql-file.js';

/** These exist only to explain why they are refused. */
const REFUSED = ['reflect'];

async function printedResult(spark, sql) {
  try {
    return (await spark.sql(sql).hiveResultString()).join('\n');
  } catch (error) {
    return error.message;
  }
}

// Without the optimizer nothing is folded, so the examples go through generated code.
for (const optimized of [true, false]) {
  test(`every example gives its result, with the optimizer ${optimized ? 'on' : 'off'}`, async (context) => {
    const config = { ...BASE_SETTINGS, 'firesteel.optimizer.enabled': optimized };
    const spark = SparkSession.builder().config(config).create();
    context.after(() => spark.stop());
    const differences = [];
    for (const { example } of BUILT_IN_FUNCTIONS.filter((record) => record.example)) {
      const actual = await printedResult(spark, exampleQuery(example));
      if (actual !== example[1]) differences.push({ sql: example[0], expected: example[1], actual });
    }
    assert.deepEqual(differences, []);
  });
}

test('every public function has an example', () => {
  const lacking = BUILT_IN_FUNCTIONS.filter((record) => !record.internal && !record.example);
  assert.deepEqual(
    lacking.map((record) => record.name),
    REFUSED,
  );
});

test('no two records share a name', () => {
  const names = BUILT_IN_FUNCTIONS.flatMap((record) => [record.name, ...(record.aliases ?? [])]);
  assert.deepEqual(
    names.filter((name, index) => names.indexOf(name) !== index),
    [],
  );
});

test('docs/functions.md is current', () => {
  assert.ok(readFileSync(REFERENCE_FILE, 'utf8') === functionReference(), 'Run: npm run docs:functions');
});
