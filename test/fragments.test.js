// The `ts` blocks of the docs, which examples.test.js cannot run.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from './tools/fixtures.js';
import { typeProblems } from './tools/type-check.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const blocksOf = (page) => [...read(`docs/${page}`).matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code);
const squeezed = (code) => code.replace(/\s+/g, '');

const [record, rule, ruleCase, format] = blocksOf('contributing.md');

test('the guide for contributors quotes the source as it is', () => {
  for (const [code, path] of [
    [record, 'codegen/functions/datetime/dates.ts'],
    [rule, 'compiler/optimizer/rules/eliminate-limits.ts'],
    [ruleCase, 'test/optimizer/rule-cases.js'],
  ])
    assert.ok(squeezed(read(path)).includes(squeezed(code)), `${path} does not hold:\n${code}`);
});

test('the other fragments pass the type check', () => {
  const imports = "import { functions as F, SparkSession } from 'firesteel';\n";
  const session = 'const spark = SparkSession.builder().create();\n';
  const completed = (code) =>
    (code.includes('import ') ? '' : imports) + (code.includes('const spark') ? '' : session) + code;
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md') && name !== 'contributing.md');
  const files = pages.flatMap((page) =>
    blocksOf(page).map((code, index) => [`docs/${page}-${index}.ts`, completed(code)]),
  );
  assert.ok(files.length > 0);
  assert.deepEqual(typeProblems({ ...Object.fromEntries(files), 'runtime/sources/blob/format.ts': format }), []);
});
