import type { CompiledCode } from '../../../codegen/bindings.js';
import { layOutStates } from '../../../codegen/layout/accumulator.js';
import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { Linker } from '../../../codegen/link.js';
import { generatePipeline } from '../../../codegen/pipeline.js';
import { newAttribute } from '../../../compiler/plan/expression.js';
import { typesOf } from '../../../compiler/planner/shapes.js';
import type { AggregateStep } from '../../../compiler/planner/stage.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { type BatchConsumer, pushAll } from '../consumer.js';
import { ExchangeWriter } from '../exchange-writer.js';
import { hashPartitioner } from '../partitioner.js';
import { linkPipeline } from '../pipeline.js';
import type { Storage } from '../storage.js';
import { CHECK_INTERVAL, GroupTable } from './group-table.js';
import { KeyParts } from './key-parts.js';
import { type GroupForm, readGroups } from './read-groups.js';

/** A partial table of this size fits the processor's cache. It grows further only if that finds more repeats. */
const SMALL_PARTIAL_GROUPS = 2 * CHECK_INTERVAL;
const MAX_PARTIAL_GROUPS = 2 ** 19;
/** With evenly spread keys, this much more work for the second half of the groups means about 400,000 in all. */
const PROMISING_SLOWDOWN = 1.04;
/** A partial table that ends with fewer rows a group than this was not worth its searches. */
const USEFUL_ROWS_PER_GROUP = 1.15;
/** So many rows then pass without a search, before the table gets another chance. */
const UNSEARCHED_ROWS = 2 ** 20;
const FIRST_CAPACITY = 256;
const SPARE_GROUPS = 1.1;
const WIDE_GROUP_BYTES = 64;
const SPILL_PARTITIONS = 16;
/** Groups that still share a partition after this many divisions are too few to divide, however large they are. */
const MAX_SPILL_LEVEL = 4;

/** Guesses, or 0. */
export interface Expected {
  readonly rowCount: number;
  readonly groupCount: number;
}

const NOTHING_EXPECTED: Expected = { rowCount: 0, groupCount: 0 };

/**
 * Runs a pipeline that ends in an aggregate. When its table is full, a partial aggregate hands the states on. Any
 * other writes them to disk, divided by hash, and in the end merges each part in an aggregation of its own.
 */
export class Aggregation implements BatchConsumer {
  private readonly table: GroupTable;
  private readonly parts: KeyParts;
  private readonly run: (batch: Batch) => void;
  private readonly stateTypes: readonly DataType[];
  private spilled: ExchangeWriter | undefined;
  private wanted = true;
  /** If the memo then numbers the key's values, a value that it does not know is all but sure to be new. */
  private readonly mayTrustMemo: boolean;
  /** Each row passes as a group of its own. */
  private isBypassed = false;
  /** The input rows before the current batch, when the table was empty and half full, and when it will search again. */
  private readonly rowsAt = { batch: 0, empty: 0, half: 0, searchAgain: 0 };

  constructor(
    private readonly step: AggregateStep<CompiledCode>,
    private readonly linker: Linker,
    private readonly storage: Storage,
    private readonly next: BatchConsumer,
    private readonly expected: Expected = NOTHING_EXPECTED,
    private readonly level = 0,
  ) {
    const keyTypes = typesOf(step.grouping.keys);
    const layout = layOutStates(step.code.accumulators);
    this.stateTypes = [...keyTypes, ...layout.slots.map((slot) => slot.savedType)];
    const wantedCapacity = step.grouping.mode === 'partial' ? 0 : Math.ceil(SPARE_GROUPS * expected.groupCount);
    this.parts = new KeyParts(keyTypes, step.code.keyParts, storage.workspace);
    this.table = new GroupTable(
      this.parts.storedTypes,
      layout,
      keyTypes.length === 0 ? 1 : storage.budget.alwaysSpills ? 2 : Math.max(FIRST_CAPACITY, wantedCapacity),
      storage.workspace,
      (row) => this.makeRoom(this.rowsAt.batch + row),
      this.parts.tables,
    );
    this.mayTrustMemo = step.grouping.mode === 'partial' && step.code.keysAreInputs && keyTypes.length === 1;
    if (keyTypes.length === 0) this.table.add(0, 0, 0);
    this.run = linkPipeline(step.code, linker, this.table);
  }

  get groupCount(): number {
    return this.table.count;
  }

  private get trustsMemo(): boolean {
    return this.mayTrustMemo && this.table.memo.range !== undefined;
  }

  push(batch: Batch): boolean {
    this.table.memo.prepare(batch, this.isBypassed ? [] : this.step.code.keyInputs);
    this.table.setSearching(!this.isBypassed && !this.trustsMemo);
    this.run(batch);
    this.rowsAt.batch += batch.rowCount;
    if (this.table.objectUpdates > 0) this.makeRoom(this.rowsAt.batch);
    // Only between batches is no part's number in use.
    if (this.parts.byteLength > this.storage.budget.operatorBytes / 2) {
      this.empty(this.rowsAt.batch);
      this.parts.clear();
    }
    return this.wanted;
  }

  finish(): void {
    this.emit();
    this.next.finish();
  }

  private makeRoom(rowCount: number): void {
    const { table, storage } = this;
    const { mode, keys } = this.step.grouping;
    const mayDivide = this.level < (storage.budget.alwaysSpills ? 1 : MAX_SPILL_LEVEL);
    if (keys.length === 0 || table.count === 0 || !mayDivide) return;
    if (table.byteLength <= storage.budget.operatorBytes && (mode !== 'partial' || this.paysToGrow(rowCount))) return;
    this.empty(rowCount);
  }

  private empty(rowCount: number): void {
    if (this.step.grouping.mode === 'partial') return this.handOn(rowCount);
    pushAll(this.groups('states'), (this.spilled ??= this.startSpilling()));
    this.table.clear();
  }

  private *groups(form: GroupForm): Iterable<Batch> {
    for (const batch of readGroups(this.table, form)) yield this.parts.expand(batch);
  }

  private handOn(rowCount: number): void {
    const { rowsAt, table } = this;
    const wasUseless =
      table.count >= SMALL_PARTIAL_GROUPS && rowCount - rowsAt.empty < USEFUL_ROWS_PER_GROUP * table.count;
    if (!this.isBypassed && wasUseless) rowsAt.searchAgain = rowCount + UNSEARCHED_ROWS;
    rowsAt.empty = rowCount;
    this.wanted &&= pushAll(this.groups('states'), this.next);
    this.isBypassed = rowCount < rowsAt.searchAgain;
    table.clear(this.isBypassed ? BATCH_ROWS : CHECK_INTERVAL);
  }

  /** If new groups get rarer as the table fills, the keys are few enough for a larger table to hold most of them. */
  private paysToGrow(rowCount: number): boolean {
    const { rowsAt, table } = this;
    if (this.isBypassed) return false;
    if (this.trustsMemo) return this.growsToRange();
    if (table.count === SMALL_PARTIAL_GROUPS / 2) rowsAt.half = rowCount;
    if (table.count !== SMALL_PARTIAL_GROUPS) return table.count < MAX_PARTIAL_GROUPS;
    // Handing on a wide row costs far more than a miss of the cache.
    const isWide = this.step.code.keyParts.length > 0 || table.byteLength > WIDE_GROUP_BYTES * table.count;
    if (this.step.grouping.expectsRepeats || isWide) return true;
    return rowCount - rowsAt.half > PROMISING_SLOWDOWN * (rowsAt.half - rowsAt.empty);
  }

  /** Sorted keys never come back. Others may fill their range, for which the table then grows in one step. */
  private growsToRange(): boolean {
    const { table, expected, storage } = this;
    if (table.count < CHECK_INTERVAL) return true;
    if (table.memo.isMoving) return false;
    const affordable = (storage.budget.operatorBytes * table.count) / table.byteLength;
    if (table.count === CHECK_INTERVAL)
      table.reserve(Math.floor(Math.min(table.memo.range?.size ?? 0, expected.rowCount, affordable)));
    return true;
  }

  private startSpilling(): ExchangeWriter {
    const { stateTypes, storage } = this;
    const partitioner = hashPartitioner(
      stateTypes,
      [...this.step.grouping.keys.keys()],
      SPILL_PARTITIONS,
      this.level + 1,
    );
    return new ExchangeWriter(stateTypes, partitioner, storage.budget.operatorBytes / 8, storage, 'spill');
  }

  /** Returns whether more rows are wanted. */
  private emit(): boolean {
    const { table, spilled } = this;
    if (!spilled)
      return (
        this.wanted && pushAll(this.groups(this.step.grouping.mode === 'partial' ? 'states' : 'results'), this.next)
      );
    pushAll(this.groups('states'), spilled);
    spilled.finish();
    table.clear();
    const merge = this.mergeStep();
    for (let partition = 0; partition < SPILL_PARTITIONS; partition++) {
      const part = new Aggregation(merge, this.linker, this.storage, this.next, NOTHING_EXPECTED, this.level + 1);
      pushAll(
        this.storage.read(
          spilled.stored.filter((stored) => stored.partition === partition),
          this.stateTypes,
        ),
        part,
      );
      if (!part.emit()) return false;
    }
    return true;
  }

  /** Few queries spill, so the code that merges states from disk is generated only here. */
  private mergeStep(): AggregateStep<CompiledCode> {
    const { keys, calls } = this.step.grouping;
    const input = this.stateTypes.map((type, position) =>
      newAttribute(position < keys.length ? 'key' : 'state', type, true),
    );
    const grouping = {
      mode: 'final' as const,
      keys: input.slice(0, keys.length),
      calls: calls.map(({ call }, index) => ({ call, state: input[keys.length + index] })),
    };
    const code = generatePipeline({
      id: 0,
      input,
      knowsNulls: false,
      operators: [],
      tables: new Map(),
      sink: { kind: 'aggregate', grouping },
    });
    return { kind: 'aggregate', code, grouping };
  }
}
