import type {
  AggregateCall,
  Attribute,
  Call,
  ColumnId,
  Expression,
  SortOrder,
  WindowCall,
} from '../plan/expression.js';
import type { Definition, JoinType, LocalRelation, LogicalPlan, Range, Sample, Scan } from '../plan/logical.js';

/** How a node's rows are spread over tasks. */
export type Partitioning =
  | { readonly kind: 'unknown' | 'single' }
  /** Rows with equal keys share a task. `hashed` means by the engine's own hash, as a shuffled join needs. */
  | { readonly kind: 'clustered'; readonly keys: readonly ColumnId[]; readonly hashed: boolean };

export const UNKNOWN: Partitioning = { kind: 'unknown' };
export const SINGLE: Partitioning = { kind: 'single' };

export interface ColumnOrder extends SortOrder {
  readonly expression: Attribute;
}

interface Node {
  readonly output: readonly Attribute[];
  readonly partitioning: Partitioning;
  /** The order within each task. */
  readonly ordering: readonly ColumnOrder[];
}

interface Unary extends Node {
  readonly child: PhysicalPlan;
}

/** Keeps the rows whose `column` may be among the values of one key of a shared join table. */
export interface KeyFilter {
  readonly column: Attribute;
  readonly join: number;
  readonly key: number;
}

export interface ScanExec extends Node, Pick<Scan, 'table' | 'ordinals'> {
  readonly kind: 'scan';
  /** Every column that is read: the output, and those that only the filters need. */
  readonly columns: readonly Attribute[];
  /** Tests that cannot fail, so that they may run in any order, and on dictionary entries that no row uses. */
  readonly filters: readonly Expression[];
  readonly keyFilters: readonly KeyFilter[];
}

interface LocalExec extends Node, Pick<LocalRelation, 'rows'> {
  readonly kind: 'local';
}

export interface RangeExec extends Node, Pick<Range, 'start' | 'end' | 'step'> {
  readonly kind: 'range';
  /** The exact number of tasks, where `default` is one a worker. Undefined leaves it to the scheduler. */
  readonly slices: number | 'default' | undefined;
}

interface FilterExec extends Unary {
  readonly kind: 'filter';
  readonly condition: Expression;
}

export interface ProjectExec extends Unary {
  readonly kind: 'project';
  readonly items: readonly Definition[];
}

export interface ExpandExec extends Unary {
  readonly kind: 'expand';
  readonly projections: readonly (readonly Expression[])[];
}

export interface GenerateExec extends Unary {
  readonly kind: 'generate';
  readonly generator: Call;
  readonly generated: readonly Attribute[];
  readonly outer: boolean;
}

export interface SampleExec extends Unary {
  readonly kind: 'sample';
  readonly sampling: Pick<Sample, 'lower' | 'upper' | 'withReplacement' | 'seed'>;
}

export interface JoinKey {
  readonly stream: Expression;
  readonly build: Attribute;
  readonly nullSafe: boolean;
}

export type JoinMethod = 'hash' | 'merge' | 'nestedLoop';

/** What a streamed row gives. Under `none` it only marks its matches. */
type ProbeRole = 'inner' | 'outer' | 'single' | 'semi' | 'anti' | 'mark' | 'none';

/** The build rows that follow once every streamed row has been seen. */
export type JoinTail = 'unmatched' | 'matched' | 'marked';

export interface JoinExec extends Node {
  readonly kind: 'join';
  readonly id: number;
  readonly type: JoinType;
  readonly method: JoinMethod;
  /** One table for all tasks, or one that each task makes from its partitions, or from the whole build side. */
  readonly table: 'shared' | 'partition' | 'whole';
  readonly buildSide: 'left' | 'right';
  readonly stream: PhysicalPlan;
  readonly build: ExchangeExec;
  readonly keys: readonly JoinKey[];
  readonly condition: Expression | undefined;
  readonly role: ProbeRole;
  readonly tail: JoinTail | undefined;
  readonly mark: Attribute | undefined;
  /** Whether a scan under the streamed side has a `KeyFilter` from this join. */
  readonly filtersScans: boolean;
}

export interface GroupedCall {
  readonly call: AggregateCall;
  /** Where a `final` aggregate finds the partial state: a struct, or the accumulator's one value. */
  readonly state?: Attribute;
}

export interface Grouping {
  readonly mode: 'partial' | 'final' | 'complete';
  readonly keys: readonly Expression[];
  readonly calls: readonly GroupedCall[];
  /** Whether, by the estimates, one task meets most groups several times. */
  readonly expectsRepeats?: boolean;
}

export interface AggregateExec extends Unary {
  readonly kind: 'aggregate';
  readonly grouping: Grouping;
}

interface SortExec extends Unary {
  readonly kind: 'sort';
  /** Only this many first rows are wanted. */
  readonly limit: number;
}

/** Its child is sorted by the partition keys and then the order keys. Every operand is a column or a literal. */
interface WindowExec extends Unary {
  readonly kind: 'window';
  readonly functions: readonly WindowCall[];
}

/** Drops rows that cannot rank within `limit` in their group, before they are exchanged and sorted. */
interface GroupLimitExec extends Unary {
  readonly kind: 'groupLimit';
  readonly partitionBy: readonly Attribute[];
  readonly orderBy: readonly ColumnOrder[];
  readonly ranking: string;
  readonly limit: number;
}

interface LimitExec extends Unary {
  readonly kind: 'limit';
  readonly limit: number;
  readonly offset: number;
}

interface UnionExec extends Node {
  readonly kind: 'union';
  readonly children: readonly PhysicalPlan[];
}

export type Distribution =
  /** Any number of tasks may share the rows. */
  | { readonly kind: 'any' }
  | { readonly kind: 'single' }
  | { readonly kind: 'coalesce' | 'roundRobin'; readonly partitions: number }
  | { readonly kind: 'hash'; readonly keys: readonly Attribute[] }
  | { readonly kind: 'range'; readonly orders: readonly ColumnOrder[]; readonly partitions: number | undefined }
  /** A column holds each row's partition. It follows Spark's hash of `keys`, because users can see where rows go. */
  | {
      readonly kind: 'assigned';
      readonly column: Attribute;
      readonly keys: readonly Attribute[];
      readonly partitions: number;
    };

/** The real sizes within which the plan above an exchange is still the right one. */
export interface Expectation {
  readonly minBytes: number;
  readonly maxBytes: number;
  readonly maxRows: number;
}

export interface ExchangeExec extends Unary {
  readonly kind: 'exchange';
  readonly distribution: Distribution;
  /** What its first columns hold, so that a new plan can start from its rows. */
  readonly logical?: LogicalPlan;
  readonly expectation?: Expectation;
  /** Its reader wants no more than this many first rows. */
  readonly enoughRows?: number;
}

/** Reads rows that exist apart from it: a shared CTE's, a recursion's last round, or those of an earlier plan. */
export interface ReuseExec extends Node {
  readonly kind: 'reuse';
  readonly name: string;
  readonly source:
    | ExchangeExec
    | { readonly kind: 'feedback'; readonly recursion: number }
    | { readonly kind: 'finished'; readonly stage: number };
  readonly ordinals: readonly number[];
}

export interface RecursionExec extends Node {
  readonly kind: 'recursion';
  readonly id: number;
  readonly anchor: PhysicalPlan;
  readonly step: PhysicalPlan;
  readonly limits: RecursionLimits;
}

export interface RecursionLimits {
  readonly maxLevels: number;
  readonly maxRows: number;
  readonly enoughRows: number;
}

/** The operators that generated code can chain without a batch between them. */
export type FusedOperator = FilterExec | ProjectExec | ExpandExec | GenerateExec | JoinExec;

export type PhysicalPlan =
  | ScanExec
  | LocalExec
  | RangeExec
  | FusedOperator
  | SampleExec
  | AggregateExec
  | SortExec
  | WindowExec
  | GroupLimitExec
  | LimitExec
  | UnionExec
  | ExchangeExec
  | ReuseExec
  | RecursionExec;

export interface PhysicalQuery {
  readonly root: PhysicalPlan;
  /** The uncorrelated scalar subqueries, by the name of the parameter that stands for each. */
  readonly subqueries: ReadonlyMap<string, PhysicalPlan>;
  readonly deterministic: boolean;
  /** The estimated size of the largest hash exchange, from which the number of partitions follows. */
  readonly shuffleBytes: number;
}

export function physicalChildren(plan: PhysicalPlan): readonly PhysicalPlan[] {
  switch (plan.kind) {
    case 'scan':
    case 'local':
    case 'range':
      return [];
    case 'reuse':
      return plan.source.kind === 'exchange' ? [plan.source] : [];
    case 'join':
      return plan.buildSide === 'left' ? [plan.build, plan.stream] : [plan.stream, plan.build];
    case 'union':
      return plan.children;
    case 'recursion':
      return [plan.anchor, plan.step];
    default:
      return [plan.child];
  }
}
