// Writes row `i` of a column to the row `places[i]` of another. Each element type has a loop of its own, because one
// loop shared by all would turn polymorphic and slow.
import type { Column } from '../../codegen/layout/column.js';

/** Both columns have the same layout. Of text, only the nulls are written. */
export function scatterCells(column: Column, places: Int32Array, target: Column): void {
  if (target.nulls) scatterUint8(column.nulls ?? new Uint8Array(places.length), places, target.nulls);
  switch (column.layout) {
    case 'flag':
      return scatterUint8(column.values, places, (target as typeof column).values);
    case 'int32':
      return scatterInt32(column.values, places, (target as typeof column).values);
    case 'float64':
      return scatterFloat64(column.values, places, (target as typeof column).values);
    case 'wide': {
      const { values, rest } = target as typeof column;
      if (rest) scatterPairs(column.rest ?? new Float64Array(2 * places.length), places, rest);
      return scatterFloat64(column.values, places, values);
    }
  }
}

function scatterUint8(values: Uint8Array, places: Int32Array, target: Uint8Array): void {
  for (let row = 0; row < places.length; row++) target[places[row]] = values[row];
}

function scatterInt32(values: Int32Array, places: Int32Array, target: Int32Array): void {
  let row = 0;
  for (; row + 3 < places.length; row += 4) {
    target[places[row]] = values[row];
    target[places[row + 1]] = values[row + 1];
    target[places[row + 2]] = values[row + 2];
    target[places[row + 3]] = values[row + 3];
  }
  for (; row < places.length; row++) target[places[row]] = values[row];
}

function scatterFloat64(values: Float64Array, places: Int32Array, target: Float64Array): void {
  let row = 0;
  for (; row + 3 < places.length; row += 4) {
    target[places[row]] = values[row];
    target[places[row + 1]] = values[row + 1];
    target[places[row + 2]] = values[row + 2];
    target[places[row + 3]] = values[row + 3];
  }
  for (; row < places.length; row++) target[places[row]] = values[row];
}

function scatterPairs(pairs: Float64Array, places: Int32Array, target: Float64Array): void {
  for (let row = 0; row < places.length; row++) {
    const at = 2 * places[row];
    target[at] = pairs[2 * row];
    target[at + 1] = pairs[2 * row + 1];
  }
}
