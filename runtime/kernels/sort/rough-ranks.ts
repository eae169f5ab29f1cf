import type { BytesColumn, Column } from '../../../codegen/layout/column.js';
import { equalText, viewOf } from '../../../codegen/layout/words.js';
import { compareBytes } from '../../../codegen/support/utf8.js';
import type { SortKey } from '../../../compiler/planner/stage.js';
import { commonPrefixLength } from './digits.js';

/** As many as a double holds exactly. */
const RANKED_BYTES = 6;

/**
 * Writes a number for each row, never NaN, such that a row with a smaller number comes first. Rows with equal numbers
 * may come in either order. The numbers tell apart most values that are like those of `sample`.
 */
export function roughRanker(
  sample: Column,
  { ascending, nullsFirst }: SortKey,
): (column: Column, ranks: Float64Array) => void {
  const prefix =
    sample.layout === 'bytes' && sample.length > 1
      ? sample.bytes.slice(sample.starts[0], sample.starts[0] + commonPrefixLength(sample))
      : new Uint8Array(0);
  return (column, ranks) => {
    const { length, nulls } = column;
    if (column.layout === 'bytes') rankTexts(column, prefix, ranks);
    else if ('values' in column) ranks.set(column.values.subarray(0, length));
    else ranks.fill(0, 0, length);
    if (column.layout === 'float64')
      for (let row = 0; row < length; row++) if (Number.isNaN(ranks[row])) ranks[row] = Infinity;
    if (!ascending) for (let row = 0; row < length; row++) ranks[row] = -ranks[row];
    if (nulls === null) return;
    for (let row = 0; row < length; row++) if (nulls[row] === 1) ranks[row] = nullsFirst ? -Infinity : Infinity;
  };
}

function rankTexts({ bytes, starts, ends, length }: BytesColumn, prefix: Uint8Array, ranks: Float64Array): void {
  const [words, prefixWords] = [viewOf(bytes), viewOf(prefix)];
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    const from = Math.min(end, starts[row] + prefix.length);
    if (!equalText(words, starts[row], from, prefixWords, 0, prefix.length)) {
      ranks[row] = compareBytes(bytes, starts[row], end, prefix, 0, prefix.length) < 0 ? -1 : 256 ** RANKED_BYTES;
    } else if (from + RANKED_BYTES <= end) {
      ranks[row] = words.getUint32(from) * 2 ** 16 + words.getUint16(from + 4);
    } else {
      let rank = 0;
      for (let at = from; at < from + RANKED_BYTES; at++) rank = 256 * rank + (at < end ? bytes[at] : 0);
      ranks[row] = rank;
    }
  }
}
