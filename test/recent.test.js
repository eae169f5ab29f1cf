import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Recent } from '../dist/compiler/recent.js';

const keptOf = (recent) => [...'abcd'].filter((key) => recent.peek(key) !== undefined).join('');

test('the entry that was used longest ago goes, and a peek is no use', () => {
  const recent = new Recent(2);
  recent.set('a', 0);
  recent.set('b', 1);
  assert.equal(recent.get('a'), 0);
  assert.equal(recent.peek('b'), 1);
  recent.set('c', 2);
  assert.equal(keptOf(recent), 'ac');
});

test('entries go once they weigh too much together, except the newest', () => {
  const recent = new Recent(Infinity, { most: 10, weigh: (value) => value });
  recent.set('a', 6);
  recent.set('a', 5);
  recent.set('b', 5);
  assert.equal(keptOf(recent), 'ab');
  assert.equal(recent.take('b'), 5);
  recent.set('c', 5);
  assert.equal(keptOf(recent), 'ac');
  recent.set('d', 11);
  assert.equal(keptOf(recent), 'd');
});
