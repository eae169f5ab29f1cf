import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compileLike } from '../../dist/codegen/support/text/like.js';
import { seeded } from './random.js';

test('LIKE agrees with a regular expression, wherever its words stand in the text', () => {
  const { below, pick } = seeded(11);
  const textOf = (length) => Array.from({ length }, () => pick(['a', 'b', 'c', 'é', '\0'])).join('');
  const outcomes = new Set();
  for (let trial = 0; trial < 400; trial++) {
    const words = Array.from({ length: 1 + below(3) }, () => textOf(1 + below(20)));
    const matches = compileLike(`%${words.join('%')}%`, '\\');
    const expected = new RegExp(words.join('.*'));
    for (let sample = 0; sample < 20; sample++) {
      const text =
        words.map((word) => textOf(below(9)) + word.slice(Number(below(6) === 0))).join('') + textOf(below(3));
      // The text lies amid others, or at the very end of its bytes.
      const [before, after] = [Buffer.from(words[0]), Buffer.from(pick(['', words.at(-1)]))];
      const bytes = new Uint8Array(Buffer.concat([before, Buffer.from(text), after]));
      const found = matches(bytes, before.length, bytes.length - after.length);
      assert.equal(found, expected.test(text), JSON.stringify({ words, text }));
      outcomes.add(found);
    }
  }
  assert.equal(outcomes.size, 2);
});
