import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { DECLARATIONS_FILE, functionDeclarations } from '../tools/function-declarations.js';
import { typeProblems } from '../tools/type-check.js';

test('row types flow through transformations, and a misspelt field does not compile', () => {
  const text = readFileSync(new URL('typed-use.ts', import.meta.url), 'utf8');
  assert.deepEqual(typeProblems({ 'test/dataframe/typed-use.ts': text }), []);
});

test('the declarations of `functions` are current', async () => {
  assert.ok(readFileSync(DECLARATIONS_FILE, 'utf8') === (await functionDeclarations()), 'Run: npm run docs:functions');
});
