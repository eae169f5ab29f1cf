// Takes nested columns apart into leaves with definition and repetition levels, a whole column at a time.
import type { Column, ListColumn, StructColumn } from '../../../../codegen/layout/column.js';
import type { Leaf, Node } from './schema.js';

/** One slot for each level that a leaf will get. */
export interface Slots {
  /** A row of the column at hand. Where a null or an empty list ended the path, `~level` of its definition. */
  readonly rows: Int32Array;
  /** Whether any path has ended. */
  readonly hasGaps: boolean;
  /** Null outside lists. */
  readonly repetitions: Int32Array | null;
}

type LeafConsumer = (leaf: Leaf, column: Column, slots: Slots) => void;

export function shred(node: Node, column: Column, outer: Slots, consume: LeafConsumer): void {
  const present = column.nulls === null ? outer : withoutNulls(outer, column.nulls, node.definition - 1);
  if (node.kind === 'leaf') return consume(node, column, present);
  const inner = node.kind === 'list' ? itemsOf(present, column as ListColumn, node) : present;
  const { children } = column as ListColumn | StructColumn;
  node.children.forEach((child, index) => shred(child, children[index], inner, consume));
}

function withoutNulls(slots: Slots, nulls: Uint8Array, definition: number): Slots {
  const rows = slots.rows.slice();
  for (let slot = 0; slot < rows.length; slot++) {
    if (rows[slot] >= 0 && nulls[rows[slot]] === 1) rows[slot] = ~definition;
  }
  return { rows, hasGaps: true, repetitions: slots.repetitions };
}

function itemsOf(lists: Slots, { offsets }: ListColumn, { definition, repetition }: Node): Slots {
  const lengthOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  const count = lists.rows.reduce((sum, row) => sum + Math.max(1, lengthOf(row)), 0);
  const rows = new Int32Array(count);
  const repetitions = new Int32Array(count).fill(repetition + 1);
  for (let slot = 0, at = 0; slot < lists.rows.length; slot++) {
    const row = lists.rows[slot];
    repetitions[at] = lists.repetitions === null ? 0 : lists.repetitions[slot];
    if (lengthOf(row) === 0) rows[at++] = row < 0 ? row : ~definition;
    else for (let item = offsets[row]; item < offsets[row + 1]; item++) rows[at++] = item;
  }
  return { rows, hasGaps: true, repetitions };
}
