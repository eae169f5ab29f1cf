import assert from 'node:assert/strict';
import { test } from 'node:test';
import { killOverwrites } from '../tables/crash.js';

/** A little more than the changes to the disk that one overwrite makes. */
const MOST_CALLS = 28;

test('200 kills at random moments of an overwrite leave no mixed or missing table', async (t) => {
  const fatalCalls = Array.from({ length: 200 }, () => 1 + Math.floor(Math.random() * MOST_CALLS));
  const counts = await killOverwrites(t, fatalCalls);
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.journal > 20 && counts.new > 5, JSON.stringify(counts));
});
