/** Arrays as sets. Results keep the order of first appearance. */
import type { Value } from '../../../compiler/types/value.js';
import { type SetKey, setKeyOf } from '../ordering.js';

type List = readonly Value[];

/** These functions tell -0 from 0 in Spark, though not inside a nested element. */
function keyOf(value: Value): SetKey {
  return Object.is(value, -0) ? '-0' : setKeyOf(value);
}

export function distinct(items: List, seen = new Set<SetKey>()): List {
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}

export function except(left: List, right: List): List {
  return distinct(left, new Set(right.map(keyOf)));
}

export function intersect(left: List, right: List): List {
  const unused = new Set(right.map(keyOf));
  return left.filter((item) => unused.delete(keyOf(item)));
}

/** Null where only a null could be the common element. */
export function overlap(left: List, right: List): boolean | null {
  if (left.length === 0 || right.length === 0) return false;
  if (intersect(left, right).some((item) => item !== null)) return true;
  return left.includes(null) || right.includes(null) ? null : false;
}
