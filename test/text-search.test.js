// The byte searches and the two engines for regular expressions, against plain references on generated input.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MersenneTwister } from '../dist/codegen/support/mersenne-twister.js';
import { backtrackerFor } from '../dist/codegen/support/regexp/backtracker.js';
import { parsePattern } from '../dist/codegen/support/regexp/parser.js';
import { JavaPattern } from '../dist/codegen/support/regexp/pattern.js';
import { compileLike } from '../dist/codegen/support/text/like.js';
import { finderFor } from '../dist/codegen/support/text/search.js';

const random = new MersenneTwister(1);
const pick = (choices) => choices[random.nextBelow(choices.length)];
const textOf = (parts, longest) => Array.from({ length: random.nextBelow(longest + 1) }, () => pick(parts)).join('');

/** The text between neighbours that a search must not look at. */
function embedded(text, neighbour) {
  const start = Buffer.byteLength(neighbour);
  return [Buffer.from(neighbour + text + neighbour), start, start + Buffer.byteLength(text)];
}

test('a compiled search finds the first occurrence within its bounds', () => {
  for (let round = 0; round < 5000; round++) {
    const needle = textOf(['a', 'b'], 12);
    const text = textOf(['a', 'b', 'c', needle, needle.slice(1)], 8);
    const [bytes, start, end] = embedded(text, needle);
    const expected = text.includes(needle) ? start + text.indexOf(needle) : -1;
    assert.equal(finderFor(Buffer.from(needle))(bytes, start, end), expected, `${needle} in ${text}`);
  }
});

test('LIKE agrees with a regular expression, on characters of every width', () => {
  const pieces = ['a', 'aba', 'é', '€', '😀'];
  for (let round = 0; round < 5000; round++) {
    const pattern = textOf([...pieces, '%', '%', '_'], 5);
    const text = textOf(pieces, 5);
    const expected = new RegExp(`^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`, 'u').test(text);
    assert.equal(compileLike(pattern, '\\')(...embedded(text, 'aba')), expected, `${text} LIKE ${pattern}`);
  }
});

test('a translated pattern matches what the backtracker matches', () => {
  const atoms = ['a', 'b', '.', '[^a]', '[a-c&&[^b]]', '[\\W\\d]', '\\s', '(?=.b)', '$', '\\b'];
  const repeated = (atom) => atom + pick(['', '', '*', '+', '?', '{1,2}', '*?']);
  const sequence = () => [pick(atoms), pick(atoms)].map(repeated).join('');
  for (let round = 0; round < 1000; round++) {
    const source = `${sequence()}${repeated(`(${sequence()})`)}|${sequence()}`;
    const text = textOf(['a', 'b', 'é', ' ', '\n', '1'], 8);
    const summary = (match) => match && [match.index, match[0], match[1]];
    const expected = summary(backtrackerFor(parsePattern(source))(text, 0, 0));
    assert.deepEqual(summary(new JavaPattern(source).first(text)), expected, `${source} on ${JSON.stringify(text)}`);
  }
});

test("patterns that Node 20's engine gets wrong if handed over as they are", () => {
  assert.equal(new JavaPattern('.{0,2}(?:.\\wb)+').first('aab ab1')[0], 'aab ab');
  assert.equal(new JavaPattern('[^a]|((?=[^b])[a-c])?[^a]\\s').first('aé\n')[0], 'aé\n');
});

test('a pattern that cannot run is refused, and not misread', () => {
  const refused = { errorClass: 'UNSUPPORTED_FEATURE' };
  for (const source of ['\\X', '\\N{DIGIT ONE}', '\\p{InOgham}', '(?c)a', '('.repeat(50_000)]) {
    assert.throws(() => new JavaPattern(source), refused);
  }
  assert.throws(() => new JavaPattern('(?:a|b)*+c').test('ab'.repeat(100_000)), refused);
});
