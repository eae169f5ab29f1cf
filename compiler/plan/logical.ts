import type { Value, Wide } from '../types/value.js';
import type { AggregateCall, Attribute, Call, Expression, SortOrder, WindowCall } from './expression.js';
import type { TableMetadata, TableStatistics } from './table.js';

/**
 * Defines `column`. A projection or a grouping key passes a column on when both have the same id, perhaps under
 * another name. Every other definition has an id of its own, which no other node of the plan defines.
 */
export interface Definition<Source extends Expression = Expression> {
  readonly column: Attribute;
  readonly expression: Source;
}

export interface Scan {
  readonly kind: 'scan';
  readonly table: TableMetadata;
  readonly output: readonly Attribute[];
  /** For each output column, its position in the table's schema. */
  readonly ordinals: readonly number[];
}

/** Rows that the plan itself holds. A query without FROM reads one row of no columns. */
export interface LocalRelation {
  readonly kind: 'local';
  readonly output: readonly Attribute[];
  readonly rows: readonly (readonly Value[])[];
}

export interface Range {
  readonly kind: 'range';
  readonly output: readonly [Attribute];
  readonly start: Wide;
  readonly end: Wide;
  readonly step: Wide;
  readonly slices: number | undefined;
}

export interface Project {
  readonly kind: 'project';
  readonly child: LogicalPlan;
  readonly items: readonly Definition[];
}

export interface Filter {
  readonly kind: 'filter';
  readonly child: LogicalPlan;
  readonly condition: Expression;
}

/**
 * `mark` gives each left row once, with whether it has a match (never null).
 * `single` is a left join that fails when a left row has two matches, as a scalar subquery must.
 */
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'mark' | 'single';

export type JoinHint = 'broadcast' | 'merge' | 'shuffleHash' | 'shuffleReplicateNl';

export interface Join {
  readonly kind: 'join';
  readonly type: JoinType;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
  readonly condition: Expression | undefined;
  /** The column that a `mark` join adds. */
  readonly mark?: Attribute;
  /** The right side may read the left side's columns. The optimizer removes every such join. */
  readonly lateral?: boolean;
  readonly leftHint?: JoinHint;
  readonly rightHint?: JoinHint;
}

/** Gives the keys, then the aggregates. With no keys it gives exactly one row. */
export interface Aggregate {
  readonly kind: 'aggregate';
  readonly child: LogicalPlan;
  readonly keys: readonly Definition[];
  readonly aggregates: readonly Definition<AggregateCall>[];
}

/** Gives one row for each projection of each input row. */
export interface Expand {
  readonly kind: 'expand';
  readonly child: LogicalPlan;
  readonly output: readonly Attribute[];
  readonly projections: readonly (readonly Expression[])[];
}

/** Adds columns to its child's. All its calls share one partitioning and one order. */
export interface Window {
  readonly kind: 'window';
  readonly child: LogicalPlan;
  readonly functions: readonly Definition<WindowCall>[];
  /** Rows whose first function, a ranking one, exceeds this may be dropped: a filter above rejects them. */
  readonly rankLimit?: number;
}

/** Joins each input row with the rows that a generator makes from it. */
export interface Generate {
  readonly kind: 'generate';
  readonly child: LogicalPlan;
  readonly generator: Call;
  readonly generated: readonly Attribute[];
  readonly outer: boolean;
}

export interface Sort {
  readonly kind: 'sort';
  readonly child: LogicalPlan;
  readonly orders: readonly SortOrder[];
  /** False sorts each partition alone. */
  readonly global: boolean;
}

export interface Limit {
  readonly kind: 'limit';
  readonly child: LogicalPlan;
  /** Infinity when there is only an offset. */
  readonly limit: number;
  readonly offset: number;
}

/** UNION ALL. The children's columns match the output by position, and have its types. */
export interface Union {
  readonly kind: 'union';
  readonly children: readonly LogicalPlan[];
  readonly output: readonly Attribute[];
}

/** Gives the left side's columns. The optimizer turns it into joins and aggregates. */
export interface SetOperation {
  readonly kind: 'setOperation';
  readonly operator: 'intersect' | 'except';
  readonly all: boolean;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
}

/** Keeps the rows whose random draw lies in [lower, upper). With replacement, `upper - lower` is a Poisson mean. */
export interface Sample {
  readonly kind: 'sample';
  readonly child: LogicalPlan;
  readonly lower: number;
  readonly upper: number;
  readonly withReplacement: boolean;
  readonly seed: Wide;
}

export interface Repartition {
  readonly kind: 'repartition';
  readonly child: LogicalPlan;
  readonly method: 'hash' | 'range' | 'roundRobin' | 'coalesce' | 'rebalance';
  readonly partitions: number | undefined;
  /** Only `range` reads the directions. */
  readonly keys: readonly SortOrder[];
}

/** Asks for a strategy in the nearest join above. The optimizer moves it into that join. */
export interface Hint {
  readonly kind: 'hint';
  readonly child: LogicalPlan;
  readonly hint: JoinHint;
}

/** Computes `definition` once, for every `cteScan` with this id in `body`. It has no outer references. */
export interface WithCte {
  readonly kind: 'with';
  readonly id: number;
  readonly name: string;
  readonly definition: LogicalPlan;
  readonly body: LogicalPlan;
}

/** Reads the enclosing `with`, or the previous round of the enclosing `recursion`, that has this id. */
export interface CteScan {
  readonly kind: 'cteScan';
  readonly id: number;
  readonly name: string;
  readonly output: readonly Attribute[];
  /** For each output column, its position in the rows that are read. */
  readonly ordinals: readonly number[];
  /** The optimizer's estimate of the rows that are read. */
  readonly statistics?: TableStatistics;
}

/** The anchor's rows, then the step's rows from each round's rows, until a round is empty. */
export interface Recursion {
  readonly kind: 'recursion';
  readonly id: number;
  readonly anchor: LogicalPlan;
  readonly step: LogicalPlan;
  readonly output: readonly Attribute[];
  readonly maxLevels: number;
  readonly maxRows: number;
  /** It may stop once it has this many rows, because of a LIMIT above. */
  readonly enoughRows?: number;
}

/** A resolved plan: every name is a column id, and every expression has a type. */
export type LogicalPlan =
  | Scan
  | LocalRelation
  | Range
  | Project
  | Filter
  | Join
  | Aggregate
  | Expand
  | Window
  | Generate
  | Sort
  | Limit
  | Union
  | SetOperation
  | Sample
  | Repartition
  | Hint
  | WithCte
  | CteScan
  | Recursion;

let lastCteId = 0;

export function newCteId(): number {
  return ++lastCteId;
}

export function passThrough(column: Attribute): Definition {
  return { column, expression: column };
}
