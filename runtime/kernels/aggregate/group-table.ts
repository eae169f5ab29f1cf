import type { Accumulator, NumbersAccumulator, ObjectAccumulator } from '../../../codegen/functions/record.js';
import type { StateLayout } from '../../../codegen/layout/accumulator.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';
import { BatchBuilder } from '../../columns/builder.js';
import type { ColumnBuilder } from '../../columns/column-builder.js';
import { GroupMemo } from './group-memo.js';
import type { Batch, Float64Column, StructColumn } from '../../../codegen/layout/column.js';
import type { Workspace } from '../../columns/workspace.js';
import { CACHED_TABLE_BYTES, type Probed, type ProbedMemory } from '../look-ahead.js';

/** Few groups get a sparse index, in which a probe seldom takes a second step. */
const MIN_SLOTS = 1024;
/** How often the size is checked while the arrays have room, since long keys can outgrow the budget before that. */
export const CHECK_INTERVAL = 16_384;
/** A guess at what an object state grows by with one row. */
const OBJECT_UPDATE_BYTES = 16;
const OBJECT_BYTES = 48;

/** Groups and their states. Generated code probes `slots` and writes the keys and states itself. */
export class GroupTable implements Probed {
  /** Two integers a slot: a group's number plus one, or 0, and that group's hash. */
  slots: Int32Array = new Int32Array(0);
  mask = 0;
  count = 0;
  /** While false, a row whose group the memo does not know starts a new one. Only a partial aggregate can afford that. */
  searches = true;
  readonly keys: readonly ColumnBuilder[];
  /** The keys of nested types again, as values that can be compared. */
  readonly nestedKeys: Value[][];
  states: Float64Array = new Float64Array(0);
  objects: unknown[] = [];
  objectUpdates = 0;
  readonly accumulators: readonly Accumulator[];
  /** The parts of sums and extremes that a double cannot hold, by position in `states`. */
  readonly bigValues = new Map<number, bigint>();
  readonly memo: GroupMemo;

  private readonly keyRows: BatchBuilder;
  private capacity = 0;
  private nextCheck = 0;
  private checkInterval = CHECK_INTERVAL;
  private usesSlots = true;
  private readonly initial: Float64Array;
  private readonly creators: readonly (() => unknown)[];
  private readonly incoming: Float64Array;

  /** `makeRoom` is called now and then before a group is added. It may empty the table. */
  constructor(
    keyTypes: readonly DataType[],
    readonly layout: StateLayout,
    firstCapacity: number,
    private readonly workspace: Workspace,
    private readonly makeRoom: (row: number) => void,
    /** The tables whose groups' numbers are its first keys. */
    readonly parts: readonly GroupTable[] = [],
  ) {
    this.keyRows = new BatchBuilder(keyTypes, workspace);
    this.keys = this.keyRows.columns;
    this.memo = new GroupMemo(workspace);
    this.nestedKeys = keyTypes.map(() => []);
    this.accumulators = Array.from(layout.slots, (slot) => slot.accumulator);
    this.initial = Float64Array.from(layout.slots.flatMap((slot) => slot.initial));
    this.incoming = new Float64Array(layout.stride);
    this.creators = layout.slots
      .filter((slot) => slot.initial.length === 0)
      .map(({ accumulator }) =>
        accumulator.kind === 'object' ? (): unknown => accumulator.create() : (): null => null,
      );
    this.reserve(firstCapacity);
    this.planCheck();
  }

  setSearching(searches: boolean): void {
    if (searches === this.searches) return;
    this.searches = searches;
    this.usesSlots ||= searches;
    if (searches) this.fitSlots();
  }

  /** Starts a group for a row of the input batch, in the empty slot at which its probe ended, and returns its number. */
  add(hash: number, slot: number, row: number): number {
    if (this.count === this.nextCheck) slot = this.checkSize(hash, row);
    const group = this.count++;
    if (this.searches) {
      this.slots[slot] = group + 1;
      this.slots[slot + 1] = hash;
    }
    if (this.creators.length > 0) this.createObjects();
    return group;
  }

  /** Moves an exact sum, with a value that it cannot take, to the side. */
  carry(at: number, value: Wide): void {
    this.bigValues.set(at, (this.bigValues.get(at) ?? 0n) + BigInt(this.states[at]) + BigInt(value));
    this.states[at] = 0;
  }

  keepExtreme(at: number, value: bigint, isMinimum: boolean): void {
    const best = this.bigValues.get(at);
    if (best === undefined || value < best === isMinimum) this.bigValues.set(at, value);
  }

  mergeNumbers(index: number, at: number, { children }: StructColumn, row: number): void {
    for (let part = 0; part < children.length; part++)
      this.incoming[part] = (children[part] as Float64Column).values[row];
    (this.accumulators[index] as NumbersAccumulator).merge(this.states, at, this.incoming, 0);
  }

  mergeObject(index: number, at: number, saved: Value): void {
    const accumulator = this.accumulators[index] as ObjectAccumulator;
    this.objects[at] = accumulator.merge(this.objects[at], accumulator.load(saved));
    this.objectUpdates += Array.isArray(saved) ? saved.length : 1;
  }

  /** A row for each group. */
  keyBatch(): Batch {
    this.keyRows.setRowCount(this.count);
    return this.keyRows.view();
  }

  get byteLength(): number {
    this.keyRows.setRowCount(this.count);
    const objectBytes = OBJECT_BYTES * this.objects.length + OBJECT_UPDATE_BYTES * this.objectUpdates;
    return this.keyRows.byteLength + (16 + 8 * this.layout.stride) * this.count + objectBytes;
  }

  largeMemory(): ProbedMemory | undefined {
    if (this.count < CHECK_INTERVAL || this.byteLength < CACHED_TABLE_BYTES) return undefined;
    const states = { values: this.states, stride: this.layout.stride };
    const { range, groups } = this.memo;
    if (range) {
      const { lowest, size } = range;
      return {
        lowestKey: lowest,
        mask: size - 1,
        index: groups,
        entryLength: 1,
        firstRow: 0,
        next: undefined,
        columns: [],
        states,
      };
    }
    if (!this.searches) return undefined;
    return {
      lowestKey: undefined,
      mask: this.mask >> 1,
      index: this.slots,
      entryLength: 2,
      firstRow: 1,
      next: undefined,
      columns: this.keyBatch().columns,
      states,
    };
  }

  /** From then on, `makeRoom` is called at least once for this many new groups. */
  clear(checkInterval = CHECK_INTERVAL): void {
    if (this.usesSlots) this.slots.fill(0);
    this.usesSlots = this.searches;
    this.checkInterval = checkInterval;
    this.resetStates(0, this.count);
    this.keyRows.clear();
    this.bigValues.clear();
    this.memo.forget();
    this.objects = [];
    this.count = this.objectUpdates = 0;
    this.planCheck();
  }

  private createObjects(): void {
    for (const create of this.creators) this.objects.push(create());
  }

  /** Returns the slot for the hash in the table as it is afterwards. */
  private checkSize(hash: number, row: number): number {
    this.makeRoom(row);
    if (this.count === this.capacity) this.reserve(this.capacity * (this.capacity < CHECK_INTERVAL ? 4 : 2));
    this.planCheck();
    return this.searches ? emptySlot(this.slots, hash) : 0;
  }

  private planCheck(): void {
    this.nextCheck = Math.min(this.capacity, this.count + this.checkInterval);
  }

  reserve(capacity: number): void {
    const before = this.capacity;
    if (capacity <= before) return;
    this.capacity = capacity | 0;
    this.keyRows.reserve(this.capacity);
    this.states = this.workspace.grown(this.states, this.capacity * this.layout.stride);
    this.resetStates(before, this.capacity);
    if (this.searches) this.fitSlots();
  }

  private fitSlots(): void {
    const length = 2 * Math.max(MIN_SLOTS, 2 ** Math.ceil(Math.log2(2 * this.capacity)));
    if (length === this.slots.length) return;
    this.slots = rehashed(this.slots, this.workspace.array(Int32Array, length));
    this.mask = (length - 1) | 0;
  }

  /** Copies the first group's fresh states in doubling runs. */
  private resetStates(firstGroup: number, endGroup: number): void {
    const { stride } = this.layout;
    const region = this.states.subarray(firstGroup * stride, endGroup * stride);
    if (region.length > 0) region.set(this.initial);
    for (let filled = stride; filled < region.length; filled *= 2) region.copyWithin(filled, 0, filled);
  }
}

function emptySlot(slots: Int32Array, hash: number): number {
  const mask = slots.length - 1;
  let slot = (hash << 1) & mask;
  while (slots[slot] !== 0) slot = (slot + 2) & mask;
  return slot;
}

function rehashed(old: Int32Array, slots: Int32Array): Int32Array {
  for (let from = 0; from < old.length; from += 2) {
    if (old[from] === 0) continue;
    const slot = emptySlot(slots, old[from + 1]);
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
