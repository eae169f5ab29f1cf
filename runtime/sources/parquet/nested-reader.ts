import type { Column } from '../../../codegen/layout/column.js';
import { RowPicker } from '../../columns/select.js';
import { ConstantColumn } from '../files/constant-column.js';
import { corrupt } from '../files/corrupt.js';
import type { FieldReader } from './field-reader.js';
import type { LeafLevels } from './leaf-levels.js';
import type { ListPlan, NodePlan } from './plan.js';

/** A node has a row for each level entry with at most this repetition, and at least this definition. */
interface Slots {
  readonly repetition: number;
  readonly definition: number;
  readonly count: number;
}

/** An array, map or struct, put together from the levels of its leaves. Also a field that the file lacks. */
export class NestedReader implements FieldReader {
  private readonly picker = new RowPicker();
  private readonly leafPickers: RowPicker[];
  private readonly missing = new Map<NodePlan, ConstantColumn>();
  private rowsRead = 0;
  private row = 0;
  private count = 0;
  private assembled: Column | undefined;

  constructor(
    private readonly root: NodePlan,
    private readonly leaves: readonly LeafLevels[],
  ) {
    this.leafPickers = leaves.map(() => new RowPicker());
  }

  limitFrom(): number {
    return Infinity;
  }

  moveTo(row: number, count: number): void {
    this.row = row;
    this.count = count;
    this.assembled = undefined;
  }

  encoded(): undefined {
    return undefined;
  }

  column(selection: Int32Array | null): Column {
    if (this.assembled === undefined) {
      for (const leaf of this.leaves) {
        if (this.rowsRead < this.row) leaf.read(this.row - this.rowsRead, false);
        leaf.read(this.count, true);
      }
      this.rowsRead = this.row + this.count;
      this.assembled = this.assemble(this.root, { repetition: 0, definition: 0, count: this.count });
    }
    return this.picker.pick(this.assembled, selection);
  }

  private assemble(plan: NodePlan, slots: Slots): Column {
    if (plan.kind === 'missing') {
      if (!this.missing.has(plan)) this.missing.set(plan, new ConstantColumn(plan.type, null));
      return (this.missing.get(plan) as ConstantColumn).rows(slots.count);
    }
    const leaf = this.leaves[plan.leaf];
    const length = slots.count;
    const nulls = findNulls(leaf, slots, plan.definition);
    if (plan.kind === 'leaf') {
      const values = leaf.valuesWithNull();
      return this.leafPickers[plan.leaf].pick(values, valueRows(nulls, length, values.length - 1));
    }
    if (plan.kind === 'struct') {
      return { layout: 'struct', length, nulls, children: plan.children.map((child) => this.assemble(child, slots)) };
    }
    const offsets = findOffsets(leaf, slots, plan);
    const items = { repetition: plan.repetition, definition: plan.definition + 1, count: offsets[length] };
    return {
      layout: 'list',
      length,
      nulls,
      offsets,
      children: plan.children.map((child) => this.assemble(child, items)),
    };
  }
}

function findNulls({ repetitions, definitions }: LeafLevels, slots: Slots, present: number): Uint8Array | null {
  let nulls: Uint8Array | null = null;
  let row = 0;
  for (let index = 0; index < definitions.length; index++) {
    const definition = definitions.values[index];
    if (repetitions.values[index] > slots.repetition || definition < slots.definition) continue;
    if (definition < present) (nulls ??= new Uint8Array(slots.count))[row] = 1;
    row++;
  }
  return row === slots.count ? nulls : corrupt('the parts of a nested column disagree about its shape');
}

function findOffsets({ repetitions, definitions }: LeafLevels, slots: Slots, list: ListPlan): Int32Array {
  const offsets = new Int32Array(slots.count + 1);
  let [row, itemCount] = [0, 0];
  for (let index = 0; index < definitions.length; index++) {
    const [repetition, definition] = [repetitions.values[index], definitions.values[index]];
    if (repetition <= slots.repetition && definition >= slots.definition) offsets[row++] = itemCount;
    if (repetition <= list.repetition && definition > list.definition) itemCount++;
  }
  offsets[row] = itemCount;
  return offsets;
}

function valueRows(nulls: Uint8Array | null, length: number, nullRow: number): Int32Array {
  const rows = new Int32Array(length);
  for (let row = 0, next = 0; row < length; row++) rows[row] = nulls !== null && nulls[row] === 1 ? nullRow : next++;
  return rows;
}
