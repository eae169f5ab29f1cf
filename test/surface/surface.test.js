// promised.txt lists every name that users may rely on. A name may be added to it, and none may be taken out.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { inspect } from 'node:util';
import * as firesteel from 'firesteel';
import { ROOT, sessionFor } from '../tools/fixtures.js';
import { DECLARED } from './declared.js';

/** Paragraphs of a title, a colon and names. */
const PROMISED = Object.fromEntries(
  readFileSync(new URL('promised.txt', import.meta.url), 'utf8')
    .split('\n\n')
    .map((paragraph) => paragraph.split(':\n'))
    .map(([title, names]) => [title, names.trim().split(/\s+/)]),
);

test('the package offers the promised names, and no others', () => {
  assert.deepEqual(DECLARED, PROMISED);
});

test('the manual names each of them', () => {
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const manual = pages.map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8')).join('\n');
  const code = manual.match(/^```[^]*?^```$|`[^`\n]+`/gm).join(' ');
  const words = new Set([/\w+/g, /[\w.]+/g, /-[\w-]+/g, /[\w./]+/g].flatMap((word) => code.match(word)));
  // These two exist only for the compiler.
  const unwritten = ['typed', 'shape'];
  const names = Object.entries(PROMISED).flatMap(([title, names]) =>
    ['Entry points', 'JOIN_TYPES'].includes(title) ? [] : names,
  );
  assert.deepEqual(
    [...new Set(names)].filter((name) => !words.has(name) && !unwritten.includes(name)),
    [],
  );
});

test('classes have the names under which they are exported', async (t) => {
  for (const name of ['Column', 'DataFrame', 'Decimal', 'FiresteelError', 'SparkSession', 'StructType'])
    assert.equal(firesteel[name].name, name);
  const frame = sessionFor(t).range(1);
  const objects = [frame.rdd, frame.groupBy(), frame.write, frame.na, frame.stat, await frame.schema()];
  assert.deepEqual(
    objects.map((object) => inspect(object).split(' ')[0]),
    [
      'RDD',
      'RelationalGroupedDataset',
      'DataFrameWriter',
      'DataFrameNaFunctions',
      'DataFrameStatFunctions',
      'StructType',
    ],
  );
  assert.throws(() => frame.select(1), { stack: /at DataFrame\.select \(firesteel\/dist\/bundle\/engine\.cjs:/ });
});

test('the package does not hold the folder in which it was built', () => {
  for (const name of readdirSync(join(ROOT, 'dist/bundle')))
    assert.equal(readFileSync(join(ROOT, 'dist/bundle', name)).includes(join(ROOT, 'dist')), false, name);
});
