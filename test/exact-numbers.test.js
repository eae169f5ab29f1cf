// The double fast paths of the exact helpers, against plain BigInt arithmetic.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { prepareArithmetic } from '../dist/codegen/support/arithmetic.js';
import { Int64 } from '../dist/codegen/support/hash/int64.js';
import * as integer from '../dist/codegen/support/integer.js';
import { decimalType, LONG } from '../dist/compiler/types/data-type.js';
import { doubleText, floatText } from '../dist/compiler/types/number-text.js';
import { toWide } from '../dist/compiler/types/value.js';

const EDGES = [0n, 2n, 10n, 94906266n, 2n ** 31n, 2n ** 32n, 2n ** 52n, 2n ** 53n, 10n ** 18n, 2n ** 63n - 2n];
const VALUES = EDGES.flatMap((edge) => [edge - 1n, edge, edge + 1n]).flatMap((value) => [value, -value]);
const PAIRS = VALUES.flatMap((left) => VALUES.map((right) => [left, right]));

const magnitude = (value) => (value < 0n ? -value : value);

const OPERATIONS = {
  addWide: (left, right) => left + right,
  subtractWide: (left, right) => left - right,
  multiplyWide: (left, right) => left * right,
  quotientWide: (left, right) => left / right,
  remainderWide: (left, right) => left % right,
  divideHalfUp: (left, right) => (2n * left + (left < 0n ? -magnitude(right) : magnitude(right))) / (2n * right),
};

for (const [name, reference] of Object.entries(OPERATIONS)) {
  test(`${name} is exact, never -0, and a number whenever it is safe`, () => {
    for (const [left, right] of PAIRS.filter(([, right]) => right !== 0n)) {
      assert.equal(integer[name](toWide(left), toWide(right)), toWide(reference(left, right)), `${left}, ${right}`);
    }
  });
}

test('64-bit products wrap as in Java', () => {
  for (const [left, right] of PAIRS) {
    const { high, low } = Int64.of(left).multiply(Int64.of(right));
    assert.equal(integer.joinHalves(high, low), toWide(BigInt.asIntN(64, left * right)), `${left}, ${right}`);
  }
});

test('doubles and floats are spelled as Java spells them', () => {
  const doubles = [Number.MIN_VALUE, -Number.MAX_VALUE, 1e7, 0.001, 0.00099, 100, -0];
  const spelled = ['4.9E-324', '-1.7976931348623157E308', '1.0E7', '0.001', '9.9E-4', '100.0', '-0.0'];
  assert.deepEqual(doubles.map(doubleText), spelled);
  assert.deepEqual([1e-45, 0.1, 3.4028235e38, 1 / 3].map(Math.fround).map(floatText), [
    '1.4E-45',
    '0.1',
    '3.4028235E38',
    '0.33333334',
  ]);
});

test('a decimal div whose quotient passes 38 digits overflows', () => {
  const types = [decimalType(37, 0), decimalType(3, 3)];
  assert.equal(prepareArithmetic('div', types, LONG, 'legacy')(10n ** 36n, 1), null);
  assert.throws(() => prepareArithmetic('div', types, LONG, 'ansi')(10n ** 36n, 1), /NUMERIC_VALUE_OUT_OF_RANGE/);
});
