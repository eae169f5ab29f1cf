import { type DataType, isFloating, isNested } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { comparatorFor } from '../ordering.js';

/** Gives the first position of a value that is not null, or -1. NaN equals NaN, and -0 equals 0. */
export function searcherFor(type: DataType): (items: readonly Value[], value: Value) => number {
  if (!isFloating(type) && !isNested(type) && type.kind !== 'binary' && type.kind !== 'calendarInterval') {
    return (items, value) => items.indexOf(value);
  }
  const compare = comparatorFor(type);
  return (items, value) => items.findIndex((item) => compare(item, value) === 0);
}

/** Turns -0 into 0 at every depth. */
export function withoutNegativeZero(value: Value): Value {
  if (value === 0) return 0;
  return Array.isArray(value) ? value.map(withoutNegativeZero) : value;
}
