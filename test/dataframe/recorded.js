// Runs the recorded calls in a session, and compares with what PySpark answered.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as firesteel from 'firesteel';
import { FRAMES } from './cases.js';

export const ANSWERS = readFileSync(new URL('answers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

const AsyncFunction = (async () => {}).constructor;

/** Gives a function that asserts one of the answers. They build on each other, so call it in their order. */
export function answerChecker(spark) {
  const frames = Object.fromEntries(Object.entries(FRAMES).map(([name, sql]) => [name, spark.sql(sql)]));
  const names = { ...firesteel, F: firesteel.functions, spark, ...frames };
  return async (expected) => {
    const actual = await answerTo(expected.call, names);
    if (expected.error === '*') assert.ok(actual.error, 'Spark refuses this.');
    else assert.deepEqual(comparable(actual, expected.call), comparable(expected, expected.call), actual.message);
  };
}

async function answerTo(call, names) {
  try {
    const value = await new AsyncFunction(...Object.keys(names), `return ${call}`)(...Object.values(names));
    if (!(value instanceof firesteel.DataFrame))
      return { value: JSON.parse(JSON.stringify(value ?? null, withoutUnrecorded)) };
    const text = await value.showString({ rows: 100, truncate: false });
    return { schema: (await value.schema()).catalogString, lines: text.trimEnd().split('\n') };
  } catch (error) {
    if (error instanceof firesteel.FiresteelError) return { error: error.errorClass, message: error.message };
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
