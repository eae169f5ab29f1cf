/** Array functions whose positions count from 1, or from -1 at the end. */
import { fail } from '../../../compiler/errors.js';
import type { Value } from '../../../compiler/types/value.js';
import { checkArraySize } from '../limits.js';

type List = readonly Value[];

function offsetOf(position: number, length: number, errorClass = 'INVALID_INDEX_OF_ZERO'): number {
  if (position === 0) fail(errorClass, 'There is no position 0: the first element is at 1, and the last at -1.');
  return position > 0 ? position - 1 : length + position;
}

export function elementAt(items: List, position: number, failsOutside: boolean): Value {
  const offset = offsetOf(position, items.length);
  if (offset >= 0 && offset < items.length) return items[offset];
  if (!failsOutside) return null;
  return fail(
    'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
    `An array of length ${items.length} has no position ${position}. try_element_at gives null instead.`,
  );
}

export function slice(items: List, position: number, length: number): List {
  const offset = offsetOf(position, items.length, 'INVALID_PARAMETER_VALUE.START');
  if (length < 0) fail('INVALID_PARAMETER_VALUE.LENGTH', `The length of a slice must be 0 or more, not ${length}.`);
  return offset < 0 ? [] : items.slice(offset, offset + length);
}

export function repeated(item: Value, count: number, functionName: string): List {
  checkArraySize(count, functionName);
  const items: Value[] = [];
  while (items.length < count) items.push(item);
  return items;
}

/** The item ends up at the position. Nulls fill the gap to one beyond either end. */
export function insert(items: List | null, position: number | null, item: Value): List | null {
  if (items === null || position === null) return null;
  const offset = offsetOf(position, items.length + 1);
  if (offset < 0) return [item].concat(repeated(null, -offset, 'array_insert'), items);
  return items
    .slice(0, offset)
    .concat(repeated(null, offset - items.length, 'array_insert'), [item], items.slice(offset));
}
