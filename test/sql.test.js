// Runs the SQL files under test/sql in every mode, against Spark's recorded answers.
// For only some: node test/sql.test.js [part of a path]... [--mode NAME]...
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { parseArgs } from 'node:util';
import { SparkSession } from 'firesteel';
import { MODES } from './tools/modes.js';
import { answerLines, answerOf, BASE_SETTINGS, findSqlFiles, parseSqlFile, SQL_FOLDER } from './tools/sql-file.js';

const LONG_FRACTION = /(-?\d+\.\d+(?:E-?\d+)?)/;
const FULL_DOUBLE_LENGTH = 16;

async function answer(spark, sql, ordered) {
  try {
    const frame = await spark.sql(sql);
    return answerOf({ schema: (await frame.schema()).catalogString, rows: await frame.hiveResultString(), ordered });
  } catch (error) {
    return { ...answerOf({ error: error.errorClass ?? 'without a class' }), error };
  }
}

function matches(expected, actual) {
  // Spark has no lasting class for some errors. Any of ours will do, but for those that blame Firesteel.
  if (expected.verdict === 'error *') return /^error (?!UNSUPPORTED_FEATURE|INTERNAL_ERROR)[A-Z]/.test(actual.verdict);
  if (expected.verdict !== actual.verdict || expected.rows.length !== actual.rows.length) return false;
  const hasDoubles = expected.verdict.includes('double');
  return expected.rows.every(
    (row, index) => row === actual.rows[index] || (hasDoubles && nearlyEqual(row, actual.rows[index])),
  );
}

/** The last digits of a double depend on the order of adding, and on the maths library. */
function nearlyEqual(expectedRow, actualRow) {
  const [expected, actual] = [expectedRow.split(LONG_FRACTION), actualRow.split(LONG_FRACTION)];
  const isClose = (left, right) =>
    Math.max(left.length, right.length) >= FULL_DOUBLE_LENGTH && Math.abs(left - right) <= 1e-13 * Math.abs(left);
  return (
    expected.length === actual.length &&
    expected.every((part, index) => part === actual[index] || (index % 2 === 1 && isClose(part, actual[index])))
  );
}

function describeFailure(path, expected, actual) {
  const cause = actual.error && (actual.error.errorClass ? actual.error.message : actual.error.stack);
  return [
    `${relative('.', path)}:${expected.line}`,
    expected.sql,
    'Spark:',
    ...answerLines(expected),
    'Firesteel:',
    ...(cause ? [cause] : answerLines(actual)),
  ].join('\n');
}

async function runFile(path, statements, settings) {
  const warehouse = mkdtempSync(join(tmpdir(), 'firesteel-sql-'));
  const config = {
    ...BASE_SETTINGS,
    ...settings,
    'spark.sql.planChangeValidation': true,
    'spark.sql.warehouse.dir': warehouse,
  };
  const spark = SparkSession.builder().master('local[2]').config(config).create();
  const failures = [];
  try {
    for (const expected of statements) {
      assert.ok(expected.verdict, `Line ${expected.line} has no answer. Run: npm run record`);
      const actual = await answer(spark, expected.sql, expected.verdict.startsWith('ordered '));
      if (!matches(expected, actual)) failures.push(describeFailure(path, expected, actual));
    }
  } finally {
    await spark.stop();
    rmSync(warehouse, { recursive: true, force: true });
  }
  if (failures.length > 0) assert.fail(`${failures.length} of ${statements.length} differ\n\n${failures.join('\n\n')}`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { mode: { type: 'string', multiple: true } },
});
const paths = findSqlFiles(positionals);
assert.notEqual(paths.length, 0, `No SQL file matches ${positionals.join(' or ')}.`);

for (const path of paths) {
  const { statements, modes } = parseSqlFile(readFileSync(path, 'utf8'));
  for (const mode of values.mode ?? modes ?? Object.keys(MODES)) {
    assert.ok(Object.hasOwn(MODES, mode), `There is no mode ${mode}. Use one of ${Object.keys(MODES).join(', ')}.`);
    test(`${relative(SQL_FOLDER, path)} (${mode})`, () => runFile(path, statements, MODES[mode]));
  }
}
