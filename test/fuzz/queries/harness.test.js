// The judge must not excuse real differences, and the shrinker must keep what matters.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DIFFERENT, INEXACT, judge, SAME } from './judge.js';
import { generateQuery } from './queries.js';
import { shrink } from './shrink.js';
import { list, optional, print, sql, typed } from './tree.js';

const QUERY = { isPlain: false, isOrdered: false, inexactNames: [], riskyCount: 0 };
const doubles = (...rows) => ({ schema: 'struct<c1:double>', rows });
const OVERFLOW = { error: 'ARITHMETIC_OVERFLOW' };
const DIVISION = { error: 'DIVIDE_BY_ZERO' };

const verdict = (traits, expected, actual, unoptimized) =>
  judge({ ...QUERY, ...traits }, expected, actual, () => unoptimized);

test('rows must match in number, type, value and, if sorted, order', async () => {
  assert.equal(await verdict({}, doubles('1.0', '2.0'), doubles('2.0', '1.0')), SAME);
  assert.equal(await verdict({}, doubles('1.9999999999999998E23'), doubles('2.0E23')), SAME);
  assert.equal(await verdict({ isOrdered: true }, doubles('1.0', '2.0'), doubles('2.0', '1.0')), DIFFERENT);
  assert.equal(await verdict({}, doubles('1.0', '1.0'), doubles('1.0')), DIFFERENT);
  assert.equal(await verdict({}, doubles('0.0'), doubles('-0.0')), DIFFERENT);
  assert.equal(await verdict({}, doubles('1.0'), { schema: 'struct<c1:float>', rows: ['1.0'] }), DIFFERENT);
});

test('only the last digits of an inexact column may differ', async () => {
  const inexact = { inexactNames: ['c1'] };
  assert.equal(await verdict({}, doubles('0.3'), doubles('0.30000000000000004')), DIFFERENT);
  assert.equal(await verdict(inexact, doubles('0.3'), doubles('0.30000000000000004')), INEXACT);
  assert.equal(await verdict(inexact, doubles('0.3'), doubles('0.3000001')), DIFFERENT);
  assert.equal(await verdict(inexact, doubles('0.0'), doubles('NULL')), DIFFERENT);
});

test('an error is excused only where the query can raise it and a plan can skip it', async () => {
  assert.match(await verdict({ riskyCount: 2 }, OVERFLOW, DIVISION), /which of two errors/);
  assert.equal(await verdict({ riskyCount: 1 }, OVERFLOW, DIVISION), DIFFERENT);
  assert.equal(await verdict({ riskyCount: 2 }, { error: '*' }, { error: 'INTERNAL_ERROR' }), DIFFERENT);
  assert.match(await verdict({ riskyCount: 1 }, OVERFLOW, doubles(), OVERFLOW), /a plan may skip/);
  assert.equal(await verdict({ riskyCount: 1, isPlain: true }, OVERFLOW, doubles(), OVERFLOW), DIFFERENT);
  assert.equal(await verdict({ riskyCount: 1 }, doubles(), OVERFLOW, doubles()), DIFFERENT);
  assert.equal(await verdict({}, doubles(), OVERFLOW, OVERFLOW), DIFFERENT);
});

test('the shrinker drops list items, optional clauses and enclosing calls', async () => {
  const tree = sql`SELECT ${list(['a', typed('int', sql`abs(${typed('int', 'bad')})`), 'c'])} FROM t${optional(' WHERE d')}`;
  const small = await shrink({ tree, text: print(tree) }, ({ text }) => text.includes('bad'));
  assert.equal(small.text, 'SELECT bad FROM t');
});

test('a query depends on its seed and its number alone', () => {
  const texts = [generateQuery(5, 9), generateQuery(5, 8), generateQuery(6, 9)].map(({ text }) => text);
  assert.equal(new Set(texts).size, 3);
  assert.equal(generateQuery(5, 9).text, texts[0]);
});
