import type { CompiledCode } from '../../../codegen/bindings.js';
import { layOutStates } from '../../../codegen/layout/accumulator.js';
import type { Batch } from '../../../codegen/layout/column.js';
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
import { GroupTable } from './group-table.js';
import { KeyParts } from './key-parts.js';
import { PartialPolicy } from './partial-policy.js';
import { type GroupForm, readGroups } from './read-groups.js';

const FIRST_CAPACITY = 256;
const SPARE_GROUPS = 1.1;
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
  /** Only a partial aggregate has one. */
  private readonly policy: PartialPolicy | undefined;
  /** The input rows before the current batch. */
  private rowCount = 0;

  constructor(
    private readonly step: AggregateStep<CompiledCode>,
    private readonly linker: Linker,
    private readonly storage: Storage,
    private readonly next: BatchConsumer,
    expected: Expected = NOTHING_EXPECTED,
    private readonly level = 0,
  ) {
    const keyTypes = typesOf(step.grouping.keys);
    const layout = layOutStates(step.code.accumulators);
    this.stateTypes = [...keyTypes, ...layout.slots.map((slot) => slot.savedType)];
    const isPartial = step.grouping.mode === 'partial';
    const wantedCapacity = isPartial ? 0 : Math.ceil(SPARE_GROUPS * expected.groupCount);
    this.parts = new KeyParts(keyTypes, step.code.keyParts, storage.workspace);
    this.table = new GroupTable(
      this.parts.storedTypes,
      layout,
      keyTypes.length === 0 ? 1 : storage.budget.alwaysSpills ? 2 : Math.max(FIRST_CAPACITY, wantedCapacity),
      storage.workspace,
      (row) => this.makeRoom(this.rowCount + row),
      this.parts.tables,
    );
    this.policy = isPartial
      ? new PartialPolicy(step, this.table, expected.rowCount, storage.budget.operatorBytes)
      : undefined;
    if (keyTypes.length === 0) this.table.add(0, 0, 0);
    this.run = linkPipeline(step.code, linker, this.table);
  }

  get groupCount(): number {
    return this.table.count;
  }

  push(batch: Batch): boolean {
    if (this.policy) this.policy.prepare(batch);
    else this.table.memo.prepare(batch, this.step.code.keyInputs);
    this.run(batch);
    this.rowCount += batch.rowCount;
    if (this.table.objectUpdates > 0) this.makeRoom(this.rowCount);
    // Only between batches is no part's number in use.
    if (this.parts.byteLength > this.storage.budget.operatorBytes / 2) {
      this.empty(this.rowCount);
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
    const { keys } = this.step.grouping;
    const mayDivide = this.level < (storage.budget.alwaysSpills ? 1 : MAX_SPILL_LEVEL);
    if (keys.length === 0 || table.count === 0 || !mayDivide) return;
    if (table.byteLength <= storage.budget.operatorBytes && (this.policy?.paysToGrow(rowCount) ?? true)) return;
    this.empty(rowCount);
  }

  private empty(rowCount: number): void {
    if (this.policy) {
      this.wanted &&= pushAll(this.groups('states'), this.next);
      return this.policy.startOver(rowCount);
    }
    pushAll(this.groups('states'), (this.spilled ??= this.startSpilling()));
    this.table.clear();
  }

  private *groups(form: GroupForm): Iterable<Batch> {
    for (const batch of readGroups(this.table, form)) yield this.parts.expand(batch);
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
    if (!spilled) return this.wanted && pushAll(this.groups(this.policy ? 'states' : 'results'), this.next);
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
