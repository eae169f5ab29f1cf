// What the scheduler asks of a thread, and what it gets back. All of it is plain data.
import type { CompiledCode } from '../../codegen/bindings.js';
import type { Batch } from '../../codegen/layout/column.js';
import type {
  Routing,
  ScanShape,
  SortKey,
  StageId,
  Step,
  TableShape,
  TailShape,
} from '../../compiler/planner/stage.js';
import type { DataType } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import type { SharedTable } from '../kernels/join/shared-table.js';
import type { RangePiece } from '../kernels/range.js';
import { rowCountOf, type StorageOptions, type StoredBatch } from '../kernels/storage.js';
import type { InferTask, Portion } from '../sources/files/format.js';
import type { ScanRequest, Split } from '../sources/source.js';
import type { EncodeTask } from '../sources/writing/encode-task.js';
import type { StepCost } from './step-meter.js';

export type TaskInput =
  | {
      readonly kind: 'scan';
      readonly shape: ScanShape<CompiledCode>;
      readonly request: ScanRequest;
      readonly splits: readonly Split[];
    }
  | { readonly kind: 'rows'; readonly types: readonly DataType[]; readonly rows: readonly (readonly Value[])[] }
  | ({ readonly kind: 'range' } & RangePiece)
  | { readonly kind: 'stored'; readonly types: readonly DataType[]; readonly batches: readonly StoredBatch[] }
  | {
      readonly kind: 'tail';
      readonly table: StageId;
      readonly shape: TailShape;
      readonly start: number;
      readonly end: number;
    };

export type ScanInput = Extract<TaskInput, { kind: 'scan' }>;

type TaskRouting =
  | Exclude<Routing, { kind: 'hash' }>
  | { readonly kind: 'hash'; readonly columns: readonly number[]; readonly partitions: number }
  | { readonly kind: 'range'; readonly keys: readonly SortKey[]; readonly bounds: Batch };

/** Rows that pass through operators of their own. */
export interface Feed {
  readonly input: TaskInput;
  readonly partitionIndex: number;
  /** The build rows of each local join, by the position of its step. */
  readonly builds: ReadonlyMap<number, readonly StoredBatch[]>;
}

/** Pushes one feed after the other through the steps, and stores what comes out. */
export interface ChainTask {
  readonly kind: 'chain';
  readonly feeds: readonly Feed[];
  readonly steps: readonly Step<CompiledCode>[];
  readonly types: readonly DataType[];
  readonly routing: TaskRouting;
  readonly parameters: ReadonlyMap<string, Value>;
  readonly tables: ReadonlyMap<StageId, SharedTable>;
}

/** For a scan it is the source's estimate. */
export function feedRows({ input }: Feed): number {
  switch (input.kind) {
    case 'scan':
      return input.splits.reduce((sum, split) => sum + split.rowCount, 0);
    case 'rows':
      return input.rows.length;
    case 'range':
      return input.count;
    case 'stored':
      return rowCountOf(input.batches);
    case 'tail':
      return input.end - input.start;
  }
}

export function scansOf(task: Task): ScanInput[] {
  return task.kind === 'chain' ? task.feeds.map(({ input }) => input).filter((input) => input.kind === 'scan') : [];
}

export type Task =
  | ChainTask
  | EncodeTask
  | InferTask
  | { readonly kind: 'table'; readonly batches: readonly StoredBatch[]; readonly shape: TableShape }
  | {
      readonly kind: 'sample';
      readonly batches: readonly StoredBatch[];
      readonly types: readonly DataType[];
      readonly keys: readonly SortKey[];
      readonly partitions: number;
    };

/** One try at a task. Its output counts only once it has finished, so a task can always run again. */
export interface Attempt {
  readonly task: Task;
  readonly storage: StorageOptions;
  readonly followsLostWorker: boolean;
  readonly locatesErrors: boolean;
  readonly measuresSteps: boolean;
  /** Whether it runs on the calling thread only because its input is small. It gives up if that input grows large. */
  readonly mustStaySmall: boolean;
}

export interface TaskResult {
  readonly stored: readonly StoredBatch[];
  readonly shared?: SharedTable;
  readonly bounds?: Batch;
  readonly portion?: Portion;
  /** As JSON. The calling thread's smaller stack cannot unpack a deeply nested message, which is then lost. */
  readonly inferred?: string;
  /** The rows that entered each step, and then those that left the last. */
  readonly rowCounts: readonly number[];
  /** Only if the attempt measures its steps. */
  readonly stepCosts?: readonly StepCost[];
  readonly spilledBytes: number;
  readonly milliseconds: number;
  /** In milliseconds since 1970. */
  readonly startedAt: number;
  readonly threadId: number;
}
