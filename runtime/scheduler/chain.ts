import type { TaskBinding } from '../../codegen/bindings.js';
import type { Linker } from '../../codegen/link.js';
import { sliceOf } from '../../codegen/support/utf8.js';
import { fail, unreachable } from '../../compiler/errors.js';
import type { StageId } from '../../compiler/planner/stage.js';
import { batchOfRows } from '../columns/builder.js';
import { piecesOf } from '../columns/select.js';
import { Aggregation } from '../kernels/aggregate/aggregation.js';
import type { BatchConsumer } from '../kernels/consumer.js';
import { ExchangeWriter } from '../kernels/exchange-writer.js';
import { LocalJoin } from '../kernels/join/local-join.js';
import { TableProbe } from '../kernels/join/probe.js';
import type { SharedTable } from '../kernels/join/shared-table.js';
import { tailBatches } from '../kernels/join/tail.js';
import { columnPartitioner, hashPartitioner, type Partitioner, roundRobinPartitioner } from '../kernels/partitioner.js';
import { pipelineStep } from '../kernels/pipeline.js';
import { rangeBatches } from '../kernels/range.js';
import { limitRows, sampleRows, selectColumns } from '../kernels/simple-steps.js';
import { rangePartitioner } from '../kernels/sort/range-partitioner.js';
import { sortStep } from '../kernels/sort/sorter.js';
import { Storage, type StoredBatch } from '../kernels/storage.js';
import { GroupLimit } from '../kernels/window/group-limit.js';
import { WindowKernel } from '../kernels/window/window.js';
import { GrowthLimit } from './growth-limit.js';
import { StepMeter } from './step-meter.js';
import { type Attempt, type ChainTask, type Feed, feedRows, type TaskInput, type TaskResult } from './task.js';
import type { Batch } from '../../codegen/layout/column.js';
import type { TaskFacts } from '../../codegen/functions/record.js';
import { scanSplits } from './scan-splits.js';

/** Runs a task's steps over its feeds. */
export class Chain {
  private facts: TaskFacts & { inputFile: string } = { partitionIndex: 0, inputFile: '' };
  private readonly rowCounts: number[];
  private readonly meter: StepMeter | undefined;
  private readonly growth: GrowthLimit | undefined;
  /** By the position of the local join's step. */
  private readonly localTables: TableProbe[] = [];
  /** By position, those of the last feed, which had about as many groups as the next will. */
  private readonly aggregations: Aggregation[] = [];

  constructor(
    private readonly task: ChainTask,
    private readonly attempt: Attempt,
    private readonly storage: Storage,
    private readonly checkCancelled: () => void,
    private readonly pause: (() => Promise<void>) | undefined,
  ) {
    this.rowCounts = new Array<number>(task.steps.length + 1).fill(0);
    this.meter = attempt.measuresSteps ? new StepMeter(task.steps.length, storage) : undefined;
    this.growth = attempt.mustStaySmall ? new GrowthLimit(fanOutOf(task)) : undefined;
  }

  async runAll(): Promise<Pick<TaskResult, 'stored' | 'rowCounts' | 'stepCosts'>> {
    const outputs: StoredBatch[][] = [];
    for (const feed of this.task.feeds) {
      outputs.push(await this.run(feed));
      this.storage.workspace.reset();
    }
    return { stored: outputs.flat(), rowCounts: this.rowCounts, stepCosts: this.meter?.costs };
  }

  private async run(feed: Feed): Promise<StoredBatch[]> {
    const { steps, types } = this.task;
    const { storage } = this;
    this.facts = { partitionIndex: feed.partitionIndex, inputFile: '' };
    this.localTables.length = 0;
    const partitioner = partitionerOf(this.task, feed.partitionIndex);
    const writer = new ExchangeWriter(types, partitioner, storage.budget.operatorBytes / 4, storage, 'keep');
    const links: BatchConsumer[] = [];
    links[steps.length] = this.counted(writer, steps.length);
    for (let position = steps.length - 1; position >= 0; position--)
      links[position] = this.counted(this.linkFor(feed, position, links), position);
    await this.pushInput(feed.input, links[0]);
    links[0].finish();
    return writer.stored;
  }

  private counted(link: BatchConsumer, position: number): BatchConsumer {
    const consumer = this.meter?.around(link, position) ?? link;
    return {
      push: (batch): boolean => {
        this.checkCancelled();
        this.rowCounts[position] += batch.rowCount - (batch.gaps?.length ?? 0);
        if (this.growth) this.checkGrowth(this.growth, position, batch.rowCount);
        return consumer.push(batch);
      },
      finish: (): void => consumer.finish(),
    };
  }

  private checkGrowth(growth: GrowthLimit, position: number, rowCount: number): void {
    const probed = this.localTables[position - 1];
    if (probed && !probed.isUnique) growth.add(rowCount * probed.fanOut);
    if (this.rowCounts[position] > this.rowCounts[0]) growth.check(this.rowCounts[position]);
  }

  private linkFor(feed: Feed, position: number, links: readonly BatchConsumer[]): BatchConsumer {
    const step = this.task.steps[position];
    const { storage } = this;
    const next = links[position + 1];
    switch (step.kind) {
      case 'pipeline':
        return pipelineStep(step, this.linkerAt(position), storage.workspace, next);
      case 'aggregate': {
        const expected = { rowCount: feedRows(feed), groupCount: this.aggregations[position]?.groupCount ?? 0 };
        return (this.aggregations[position] = new Aggregation(step, this.linkerAt(position), storage, next, expected));
      }
      case 'localJoin':
        return new LocalJoin(
          step,
          feed.builds.get(position) ?? [],
          storage,
          this.localTables[position],
          next,
          links[position + 2],
        );
      case 'select':
        return selectColumns(step.columns, next);
      case 'sort':
        return sortStep(step, storage, next, position === 0 && feed.input.kind === 'stored' ? feedRows(feed) : 0);
      case 'limit':
        return limitRows(step.limit, step.offset, next);
      case 'sample':
        return sampleRows(step.sampling, feed.partitionIndex, next);
      case 'window':
        return new WindowKernel(step, storage, next);
      case 'groupLimit':
        return new GroupLimit(step, storage, next);
      default:
        return unreachable(step);
    }
  }

  private linkerAt(position: number): Linker {
    const supply = (binding: TaskBinding): unknown => {
      if (binding.kind === 'sharedTable')
        return new TableProbe(!this.attempt.followsLostWorker).load(this.sharedTable(binding.stage).table);
      if (binding.kind !== 'parameter') return (this.localTables[position - 1] ??= new TableProbe(true));
      const value = this.task.parameters.get(binding.name);
      if (value === undefined) fail('UNBOUND_SQL_PARAMETER', `The parameter ${binding.name} has no value.`);
      return binding.asSlice ? sliceOf(value) : value;
    };
    const { growth } = this;
    const onArray = growth && ((length: number): void => growth.add(length));
    return { task: this.facts, locatesErrors: this.attempt.locatesErrors, supply, onArray };
  }

  private sharedTable(stage: StageId): SharedTable {
    return this.task.tables.get(stage) as SharedTable;
  }

  private pushInput(input: TaskInput, first: BatchConsumer): Promise<void> {
    switch (input.kind) {
      case 'scan':
        return scanSplits(input, first, {
          linker: this.linkerAt(0),
          tables: this.task.tables,
          mayLeaveGaps: ['pipeline', 'aggregate'].includes(this.task.steps[0]?.kind),
          storage: this.storage,
          facts: this.facts,
          checkCancelled: this.checkCancelled,
          pause: this.pause,
        });
      case 'rows':
        return this.pushAll(piecesOf(batchOfRows(input.types, input.rows)), first);
      case 'range':
        return this.pushAll(rangeBatches(input), first);
      case 'stored':
        return this.pushAll(this.storage.read(input.batches, input.types), first);
      case 'tail':
        return this.pushAll(
          tailBatches(this.sharedTable(input.table).table, input.shape, input.start, input.end),
          first,
        );
    }
  }

  private async pushAll(batches: Iterable<Batch>, first: BatchConsumer): Promise<void> {
    for (const batch of batches) {
      if (!first.push(batch)) return;
      if (this.pause) await this.pause();
    }
  }
}

function fanOutOf({ tables }: ChainTask): number {
  return [...tables.values()].reduce((product, { table }) => product * Math.max(1, table.fanOut), 1);
}

function partitionerOf({ routing, types }: ChainTask, partitionIndex: number): Partitioner | undefined {
  switch (routing.kind) {
    case 'none':
      return undefined;
    case 'hash':
      return hashPartitioner(types, routing.columns, routing.partitions);
    case 'roundRobin':
      return roundRobinPartitioner(routing.partitions, partitionIndex);
    case 'assigned':
      return columnPartitioner(routing.column, routing.partitions);
    case 'range':
      return rangePartitioner(routing.bounds, types, routing.keys);
  }
}
