import { fail } from '../../../compiler/errors.js';
import type { Wide } from '../../../compiler/types/value.js';
import { addWide, quotientWide, subtractWide } from '../integer.js';
import { checkArraySize } from '../limits.js';

export function integerSequence(start: Wide, stop: Wide, step: Wide = start <= stop ? 1 : -1): Wide[] {
  if (start === stop) return [start];
  if (step === 0 || step > 0 !== start < stop) {
    fail('INVALID_PARAMETER_VALUE', `In sequence, a step of ${step} does not lead from ${start} to ${stop}.`);
  }
  const length = Number(quotientWide(subtractWide(stop, start), step)) + 1;
  checkArraySize(length, 'sequence');
  const items: Wide[] = [];
  for (let next = start; items.length < length; next = addWide(next, step)) items.push(next);
  return items;
}
