import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'acorn';
import { sessionFor } from '../tools/fixtures.js';

const QUERY = 'SELECT id % 5 AS bucket, sum(id * 2) AS total FROM range(100) WHERE id * 3 > 10 GROUP BY 1';

test('a pipeline is one function that opens with its plan and names its variables after columns', async (t) => {
  const { code } = await sessionFor(t).compile(QUERY);
  assert.equal(code.match(/^function pipeline\d/gm).length, 1);
  assert.match(code, /^\/\/ \*\(1\) HashAggregate.*\n(\/\/.*\n)*\/\/ .*Filter/);
  assert.match(code, /idValues\[row\]/);
});

test('without whole-stage code each operator is a function of its own', async (t) => {
  const { code } = await sessionFor(t, { 'spark.sql.codegen.wholeStage': false }).compile(QUERY);
  assert.ok(code.match(/^function pipeline\d/gm).length > 1);
});

test('names and values stay text in generated code', async (t) => {
  const spark = sessionFor(t);
  const texts = [
    '*/ throw 1 /*',
    'a\u2028throw 1',
    "'); throw 1; ('",
    '${row}',
    'row',
    'Math',
    'columns',
    '__proto__',
    'class',
    '0',
    '$0',
    '\\',
  ];
  for (const text of texts) {
    await spark.createDataFrame([[text], ['other']], [text]).createOrReplaceTempView('t');
    const [name, value] = [`\`${text}\``, `'${text.replace(/['\\$]/g, '\\$&')}'`];
    spark.conf.set('spark.sql.variable.substitute', false);
    const query = await spark.compile(
      `SELECT count(*) AS n FROM t WHERE reverse(${name}) = reverse(${value}) GROUP BY ${name}`,
    );
    assert.deepEqual(await query.run(), [{ n: 1 }], text);
    assert.ok(
      parse(query.code, { ecmaVersion: 2022 }).body.every((node) => node.type === 'FunctionDeclaration'),
      text,
    );
  }
});

test('a long chain of computed columns is split into several functions', async (t) => {
  let sql = 'SELECT id AS n FROM range(3)';
  for (let level = 0; level < 12; level++)
    sql = `SELECT (${Array.from({ length: 40 }, (_, term) => `n * ${term + 2}`).join(' + ')}) % 1000 AS n FROM (${sql})`;
  const query = await sessionFor(t).compile(sql);
  const expected = [0, 1, 2].map((id) => ({ n: Number((BigInt(id) * 860n ** 12n) % 1000n) }));
  assert.deepEqual(await query.run(), expected);
  assert.ok(query.code.match(/^function pipeline\d/gm).length > 1);
});

test('a call may have thousands of arguments that can be null', async (t) => {
  const spark = sessionFor(t);
  const count = 5000;
  const lengths = (argument) =>
    spark
      .sql(`SELECT length(concat(${Array(count).fill(argument)})) AS n FROM VALUES ('a'), (NULL) AS letters(letter)`)
      .collect();
  assert.deepEqual(await lengths('letter'), [{ n: count }, { n: null }]);
  assert.deepEqual(await lengths('upper(letter)'), [{ n: count }, { n: null }]);
});

test('a chain of operators that is too deep to compile is refused clearly', async (t) => {
  const sum = sessionFor(t).sql(`SELECT ${Array(10_000).fill('id').join('+')} FROM range(1)`);
  await assert.rejects(sum.collect(), { errorClass: 'FAILED_TO_PARSE_TOO_COMPLEX' });
});
