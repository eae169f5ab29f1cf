// Loops that fetch one property of many objects. Each is generated for its key: where one place in the code reads many
// keys, V8 looks each up anew for every object.
import { generate } from 'astring';
import { instantiate } from '../emit/instantiate.js';
import { constant, js } from '../emit/template.js';

/** Fills `values` from the objects from `start` on, and gives the number of nulls, or `MISFIT` on meeting another type. */
export type Gatherer = (
  objects: readonly object[],
  start: number,
  values: Float64Array | unknown[],
  nulls: Uint8Array,
) => number;

export const MISFIT = -1;

export function gathererOf(key: string | number, type: 'number' | 'string' | 'boolean'): Gatherer {
  const loop = js`function gather(objects, start, values, nulls) {
    let nullCount = 0;
    for (let row = 0; row < nulls.length; row++) {
      const value = objects[start + row][${constant(key)}];
      if (typeof value === ${constant(type)}) values[row] = value;
      else if (value === null || value === undefined) nullCount += nulls[row] = 1;
      else return ${MISFIT};
    }
    return nullCount;
  }`;
  return instantiate(`return ${generate(loop)};`);
}
