/** A small seeded generator, so that a failing case comes back with its seed. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** Awkward values of each type that has a layout of its own, in Spark's order. The two zeros tie. */
export const KEY_VALUES = {
  BOOLEAN: [false, true],
  INT: [-(2 ** 31), -1, 0, 1, 2, 7, 2 ** 31 - 1],
  SMALLINT: [1, 2, 3, 4, 6],
  BIGINT: [-(2n ** 63n), -1, 0, 2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 2n, 2n ** 63n - 1n],
  DOUBLE: [-Infinity, -1.5, -0, 0, 1e-300, 2.5, Infinity, NaN],
  STRING: ['', 'a', 'a\0', 'ab', 'abcdefg', 'abcdefh', 'é', '\uffee', '😀'],
  'ARRAY<INT>': [[], [null], [1], [1, null], [1, 2], [2]],
};

/** A value's place in the order of its type, or null. */
export function rankOf(type, value) {
  return value === null ? null : KEY_VALUES[type].findIndex((other) => other === value || Object.is(other, value));
}

export function sortedText(rows) {
  return rows.map((row) => JSON.stringify(row)).sort();
}
