import type { NumbersAccumulator, ObjectAccumulator } from '../../../codegen/functions/record.js';
import type { Slot } from '../../../codegen/layout/accumulator.js';
import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import { toWide, type Value, type Wide } from '../../../compiler/types/value.js';
import { builderFor } from '../../columns/builder.js';
import type { ColumnBuilder } from '../../columns/column-builder.js';
import { Float64Builder, WideBuilder } from '../../columns/flat-builders.js';
import type { StructBuilder } from '../../columns/nested-builders.js';
import { sliceBatch } from '../../columns/select.js';
import type { GroupTable } from './group-table.js';

export type GroupForm = 'states' | 'results';

/** A row a group: its keys, then its aggregates' results, or their states in the form that another table merges. */
export function* readGroups(table: GroupTable, form: GroupForm): Iterable<Batch> {
  const { slots } = table.layout;
  const keys = table.keyBatch();
  const builders = slots.map((slot) => builderFor(form === 'states' ? slot.savedType : slot.site.type));
  const readers = slots.map((slot) => readerOf(table, slot, form));
  for (let start = 0; start < table.count; start += BATCH_ROWS) {
    const end = Math.min(table.count, start + BATCH_ROWS) | 0;
    builders.forEach((builder, index) => {
      builder.clear();
      builder.reserve(end - start);
      if (slots[index].kind === 'numbers' && form === 'states')
        return copyNumbers(table, slots[index], start, end, builder as StructBuilder);
      if (copyPlainTotals(table, slots[index], form, start, end, builder)) return;
      for (let group = start; group < end; group++) builder.append(readers[index](group));
    });
    yield {
      rowCount: end - start,
      columns: [...sliceBatch(keys, start, end).columns, ...builders.map((builder) => builder.view())],
    };
  }
}

function copyNumbers(
  { states, layout }: GroupTable,
  { offset }: Slot,
  start: number,
  end: number,
  builder: StructBuilder,
): void {
  builder.children.forEach((child, part) => {
    child.reserve((child.length = end - start));
    const { values } = child as Float64Builder;
    for (let group = start; group < end; group++) values[group - start] = states[group * layout.stride + offset + part];
  });
  builder.length = end - start;
}

/** Counts, and sums and extremes that are plain doubles, which their columns hold as they are. */
function copyPlainTotals(
  table: GroupTable,
  slot: Slot,
  form: GroupForm,
  start: number,
  end: number,
  builder: ColumnBuilder,
): boolean {
  if (!(builder instanceof WideBuilder || builder instanceof Float64Builder) || !isPlain(table, slot, form))
    return false;
  const { states } = table;
  const { values } = builder;
  const { stride } = table.layout;
  // A state that no row has changed stands for null.
  const untouched = slot.kind === 'count' ? NaN : slot.initial[0];
  for (let row = 0, at = start * stride + slot.offset; row < end - start; row++, at += stride) {
    const value = states[at];
    if (value === untouched && Object.is(value, untouched)) builder.setNull(row);
    else values[row] = value;
  }
  builder.length = end - start;
  return true;
}

function isPlain({ bigValues }: GroupTable, { kind, site, accumulator }: Slot, form: GroupForm): boolean {
  switch (kind) {
    case 'count':
      return true;
    case 'doubleSum':
      return form === 'states' || !('finish' in accumulator && accumulator.finish);
    case 'exactSum':
      // Every wide type of more than 15 digits holds any safe integer.
      return bigValues.size === 0 && !(form === 'results' && site.type.kind === 'decimal' && site.type.precision < 16);
    case 'exactExtreme':
      return bigValues.size === 0;
    default:
      return false;
  }
}

function readerOf(table: GroupTable, { kind, offset, accumulator }: Slot, form: GroupForm): (group: number) => Value {
  const { states, objects, bigValues } = table;
  const at = (group: number): number => group * table.layout.stride + offset;
  const object = (group: number): unknown => objects[group * table.layout.objectStride + offset];
  switch (kind) {
    case 'count':
      return (group) => states[at(group)];
    case 'exactSum':
    case 'doubleSum': {
      const finish =
        form === 'results' && accumulator.kind === 'sum'
          ? (accumulator.finish as ((total: Wide) => Value) | undefined)
          : undefined;
      return (group) => {
        const small = states[at(group)];
        if (Object.is(small, -0)) return null;
        const big = bigValues.get(at(group));
        const total = big === undefined ? small : toWide(big + BigInt(small));
        return finish ? finish(total) : total;
      };
    }
    case 'exactExtreme':
      return (group) => {
        const small = states[at(group)];
        const big = bigValues.get(at(group));
        if (big !== undefined && big < small === (accumulator.kind === 'min')) return big;
        return Number.isFinite(small) ? small : null;
      };
    case 'doubleExtreme':
      return (group) => (states[at(group) + 1] === 0 ? null : states[at(group)]);
    case 'valueExtreme':
      return (group) => object(group) as Value;
    case 'numbers':
      return (group) => (accumulator as NumbersAccumulator).finish(states, at(group));
    case 'object': {
      const custom = accumulator as ObjectAccumulator;
      return (group) => (form === 'results' ? custom.finish(object(group)) : custom.save(object(group)));
    }
  }
}
