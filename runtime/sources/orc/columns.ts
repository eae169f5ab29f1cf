// Adds nulls, nesting and casts to the readers of values. A column stores nothing for the rows where its parent is null.
import { readValue } from '../../../codegen/layout/read.js';
import { prepareCast } from '../../../codegen/support/cast/index.js';
import type { Settings } from '../../../compiler/settings.js';
import { isNested, sameType } from '../../../compiler/types/data-type.js';
import { builderFor } from '../../columns/builder.js';
import { RowPicker } from '../../columns/select.js';
import { ConstantColumn } from '../files/constant-column.js';
import { BitRuns } from './byte-runs.js';
import type { ColumnPlan, StoredPlan } from './plan.js';
import type { StripeStreams } from './stripe.js';
import { collecting, flatReader, type RowReader } from './values.js';

/** In the lists of one chunk. More is taken for damage, which could otherwise exhaust the memory. */
const MOST_ITEMS = 2 ** 27;

export function columnReader(plan: ColumnPlan, streams: StripeStreams, settings: Settings): RowReader {
  if (plan.kind === 'missing') {
    const nulls = new ConstantColumn(plan.type, null);
    return (count) => nulls.rows(count);
  }
  const read = isNested(plan.type)
    ? nestedReader(plan, streams, settings)
    : casting(flatReader(plan, streams), plan, settings);
  return streams.has(plan.id, 'present')
    ? addingNulls(read, plan, new BitRuns(streams.bytes(plan.id, 'present')))
    : read;
}

function nestedReader(plan: StoredPlan, streams: StripeStreams, settings: Settings): RowReader {
  const children = plan.children.map((child) => columnReader(child, streams, settings));
  if (plan.kind === 'struct') {
    return (length) => ({ layout: 'struct', length, nulls: null, children: children.map((read) => read(length)) });
  }
  const sizes = streams.integers(plan.id, 'length', 'unsigned');
  return (length) => {
    const offsets = new Int32Array(length + 1);
    for (let row = 0; row < length; row++) offsets[row + 1] = offsets[row] + sizes.nextBelow(MOST_ITEMS - offsets[row]);
    return { layout: 'list', length, nulls: null, offsets, children: children.map((read) => read(offsets[length])) };
  };
}

function casting(read: RowReader, { storedType, type }: StoredPlan, settings: Settings): RowReader {
  if (sameType(storedType, type)) return read;
  const cast = prepareCast(storedType, type, 'try', settings);
  let stored = read(0);
  const convert = collecting(type, (row) => {
    const value = readValue(stored, storedType, row);
    return value === null ? null : cast(value);
  });
  return (count) => {
    stored = read(count);
    return convert(count);
  };
}

function addingNulls(read: RowReader, { type }: StoredPlan, present: BitRuns): RowReader {
  const builder = builderFor(type);
  const picker = new RowPicker();
  return (count) => {
    // Row 0 of the builder is a null, and the values follow it.
    const rows = new Int32Array(count);
    let valueCount = 0;
    for (let row = 0; row < count; row++) if (present.next() === 1) rows[row] = ++valueCount;
    if (valueCount === count) return read(count);
    builder.clear();
    builder.append(null);
    builder.appendRows(read(valueCount));
    return picker.pick(builder.view(), rows);
  };
}
