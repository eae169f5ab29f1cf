// A physical plan cut at its exchanges. `Code` is what the code generator makes of a pipeline.
import type { Attribute, Expression, WindowCall } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { TableMetadata } from '../plan/table.js';
import type { DataType, StructField } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type {
  Expectation,
  FusedOperator,
  Grouping,
  JoinMethod,
  JoinTail,
  PhysicalPlan,
  RangeExec,
  RecursionLimits,
  SampleExec,
} from './physical.js';

export type StageId = number;

export type PipelineSink =
  | { readonly kind: 'batch'; readonly output: readonly Attribute[] }
  | { readonly kind: 'aggregate'; readonly grouping: Grouping }
  /** Gives the positions of the rows that pass. */
  | { readonly kind: 'selection'; readonly condition: Expression };

/** What becomes one generated function: a loop over a batch's rows, from the operators to the sink. */
export interface Pipeline {
  readonly id: number;
  readonly input: readonly Attribute[];
  /** Whether the input's `nullable` flags are known to hold. Otherwise the code checks each batch. */
  readonly knowsNulls: boolean;
  readonly operators: readonly FusedOperator[];
  /** The stage that builds each shared table, by the id of its join. */
  readonly tables: ReadonlyMap<number, StageId>;
  readonly sink: PipelineSink;
}

export interface GeneratedCode {
  /** The names of the parameters that it reads. */
  readonly parameters: readonly string[];
}

export interface SortKey {
  readonly column: number;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

export interface TableShape {
  readonly method: JoinMethod;
  readonly types: readonly DataType[];
  readonly keys: readonly { readonly column: number; readonly nullSafe: boolean }[];
  /** Whether a row of nulls follows the last row, for streamed rows without a match. */
  readonly hasNullRow: boolean;
  readonly tracksMatches: boolean;
  /** Whether scans filter by its keys. */
  readonly filtersScans: boolean;
}

/** How to make a join's output from build rows alone. */
export interface TailShape {
  readonly rows: JoinTail;
  /** For each output column, its position in the table, the join's mark, or a type of which it is null. */
  readonly columns: readonly (number | 'mark' | DataType)[];
}

export interface AggregateStep<Code> {
  readonly kind: 'aggregate';
  readonly code: Code;
  readonly grouping: Grouping;
}

/** Feeds the pipeline that is the next step, once for each block of the build side that fits in memory. */
export interface LocalJoinStep {
  readonly kind: 'localJoin';
  readonly build: StageId;
  readonly reads: 'partition' | 'whole';
  readonly table: TableShape;
  readonly isInner: boolean;
  readonly streamTypes: readonly DataType[];
  /** The streamed side's key columns, in a merge join. */
  readonly streamKeys: readonly number[];
  readonly tail: TailShape | undefined;
}

export interface WindowStep {
  readonly kind: 'window';
  readonly input: readonly Attribute[];
  readonly functions: readonly WindowCall[];
}

export interface GroupLimitStep {
  readonly kind: 'groupLimit';
  readonly types: readonly DataType[];
  readonly partitionBy: readonly SortKey[];
  readonly orderBy: readonly SortKey[];
  readonly ranking: string;
  readonly limit: number;
}

/** One link of a task's chain: it takes batches and hands batches on. Plain data, so that it can cross threads. */
export interface SortStep {
  readonly kind: 'sort';
  readonly types: readonly DataType[];
  readonly keys: readonly SortKey[];
  readonly limit: number;
  /** The columns that go on. */
  readonly output: readonly number[];
}

export type Step<Code> =
  | { readonly kind: 'pipeline'; readonly code: Code; readonly types: readonly DataType[] }
  | { readonly kind: 'select'; readonly columns: readonly number[] }
  | SortStep
  | { readonly kind: 'limit'; readonly limit: number; readonly offset: number }
  | { readonly kind: 'sample'; readonly sampling: SampleExec['sampling'] }
  | AggregateStep<Code>
  | LocalJoinStep
  | WindowStep
  | GroupLimitStep;

/** Columns are positions among those that the scan reads. */
export interface ScanShape<Code> {
  readonly fields: readonly StructField[];
  readonly ordinals: readonly number[];
  readonly output: readonly number[];
  readonly filters: readonly { readonly columns: readonly number[]; readonly code: Code }[];
  readonly keyFilters: readonly { readonly column: number; readonly table: StageId; readonly key: number }[];
}

/** A test of one column against constants or parameters, by which a source may skip data. */
export interface ScanBound {
  readonly column: number;
  readonly operator: '=' | '<' | '<=' | '>' | '>=' | 'in' | 'isNull' | 'isNotNull';
  readonly operands: readonly Expression[];
}

/**
 * How tasks share a stage's rows: in any way, in at most a number of tasks, by runs of partitions that the real
 * sizes decide, or one partition each.
 */
export type Sharing = 'any' | number | 'partitions' | 'eachPartition';

export type Input<Code> =
  | {
      readonly kind: 'scan';
      readonly table: TableMetadata;
      readonly shape: ScanShape<Code>;
      readonly bounds: readonly ScanBound[];
      readonly single: boolean;
    }
  | {
      readonly kind: 'local';
      readonly types: readonly DataType[];
      readonly rows: readonly (readonly Value[])[];
      readonly single: boolean;
    }
  | ({ readonly kind: 'range'; readonly single: boolean } & Pick<RangeExec, 'start' | 'end' | 'step' | 'slices'>)
  | { readonly kind: 'stage'; readonly stage: StageId; readonly sharing: Sharing }
  | { readonly kind: 'tail'; readonly table: StageId; readonly shape: TailShape };

/** One way into a stage. A union has several, and so has a join with a tail. */
export interface Branch<Code> {
  readonly input: Input<Code>;
  readonly steps: readonly Step<Code>[];
  /** Its tasks start once those of all lower phases have finished. */
  readonly phase: number;
  /** Whether only a shuffled join relies on the input's partitions, so that a large one may be split. */
  readonly splits: 'nothing' | 'stream' | 'both';
}

/** How a stage's tasks divide the rows that they put out. */
export type Routing =
  | { readonly kind: 'none' }
  | { readonly kind: 'hash'; readonly columns: readonly number[] }
  | { readonly kind: 'roundRobin'; readonly partitions: number }
  | { readonly kind: 'assigned'; readonly column: number; readonly partitions: number };

interface StageBase {
  readonly id: StageId;
  readonly types: readonly DataType[];
  /** Run before the others start, because their real sizes may change the plan. */
  readonly needsFirst: readonly StageId[];
  readonly needs: readonly StageId[];
}

export interface TaskStage<Code> extends StageBase {
  readonly kind: 'tasks';
  readonly branches: readonly Branch<Code>[];
  readonly routing: Routing;
  readonly enoughRows: number;
  /** The scalar subqueries that its code reads. */
  readonly subqueries: ReadonlyMap<string, StageId>;
}

export interface TableStage extends StageBase {
  readonly kind: 'table';
  readonly input: StageId;
  readonly shape: TableShape;
}

/** Samples another stage's rows, and divides them by the sample. */
export interface RangeStage extends StageBase {
  readonly kind: 'range';
  readonly input: StageId;
  readonly keys: readonly SortKey[];
  readonly partitions: number | undefined;
}

export interface RecursionStage extends StageBase {
  readonly kind: 'recursion';
  readonly anchor: StageId;
  readonly step: StageId;
  readonly feedback: StageId;
  readonly limits: RecursionLimits;
}

/** Rows that the scheduler supplies: a recursion's last round, or the work of an earlier plan. */
interface GivenStage extends StageBase {
  readonly kind: 'given';
}

export type Stage<Code> = TaskStage<Code> | TableStage | RangeStage | RecursionStage | GivenStage;

/** A stage whose rows are those of a logical node. */
export interface Checkpoint {
  readonly stage: StageId;
  readonly logical: LogicalPlan;
  readonly expectation: Expectation | undefined;
}

export interface StagedQuery<Code> {
  readonly stages: ReadonlyMap<StageId, Stage<Code>>;
  readonly result: StageId;
  readonly checkpoints: readonly Checkpoint[];
  /** For plans: the pipeline into which each fused node went, and the stage that each exchange ends. */
  readonly pipelineOf: ReadonlyMap<PhysicalPlan, number>;
  readonly stageOf: ReadonlyMap<PhysicalPlan, StageId>;
  /** The step whose output is each node's, where there is one. */
  readonly stepOf: ReadonlyMap<PhysicalPlan, Step<Code>>;
}
