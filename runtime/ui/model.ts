// What the server tells the page. It is plain JSON, holds no secret, and refers to no data.

export type Status = 'running' | 'finished' | 'failed' | 'cancelled';

export interface QuerySummary {
  readonly id: number;
  /** The start of the SQL, or the action with its place. */
  readonly title: string;
  readonly status: Status;
  /** In milliseconds since 1970. All other times count from it. */
  readonly startedAt: number;
  readonly milliseconds: number;
  /** From 0 to 1. */
  readonly progress: number;
  readonly findingCount: number;
}

export interface QueryList {
  readonly application: string;
  /** Differs for each start of the server. A cancellation must carry it in `INSTANCE_HEADER`. */
  readonly instance: string;
  /** The newest first. */
  readonly queries: readonly QuerySummary[];
}

export const INSTANCE_HEADER = 'x-firesteel-instance';

export interface QueryReport extends QuerySummary {
  readonly sql?: string;
  readonly error?: string;
  readonly workers: number;
  readonly resultRows?: number;
  readonly stages: readonly StageReport[];
  /** For each plan, what its operators measured, by their positions. */
  readonly measures: readonly (readonly OperatorMeasures[])[];
  readonly findings: readonly Finding[];
}

export type OperatorKind = 'source' | 'join' | 'aggregate' | 'order' | 'exchange' | 'row' | 'result';

export interface Operator {
  readonly kind: OperatorKind;
  readonly name: string;
  /** A few words for the graph. */
  readonly summary: string;
  /** As EXPLAIN prints them. */
  readonly details: string;
  /** Positions of earlier operators. The one whose rows stream through comes first. */
  readonly inputs: readonly number[];
  /** The generated function that it is fused into. */
  readonly pipeline?: number;
  /** The generated functions of a scan's pushed filters. */
  readonly filters?: readonly number[];
  /** The stage whose output it is. */
  readonly stage?: number;
}

export interface PipelineCode {
  readonly id: number;
  readonly code: string;
}

export interface Plan {
  /** Empty when there are too many to draw. */
  readonly operators: readonly Operator[];
  readonly pipelines: readonly PipelineCode[];
}

export interface OperatorMeasures {
  /** Inside a pipeline, only the last operator's rows are counted. */
  rows?: number;
  /** Over all tasks. A pipeline's time is with its last operator. */
  milliseconds: number;
  spilledBytes: number;
  files?: number;
  fileBytes?: number;
}

export const TASK_MEASURES = ['milliseconds', 'rowsIn', 'rowsOut', 'bytesIn', 'bytesOut', 'spilledBytes'] as const;

/** The bytes are those that a task read from earlier stages, and left for later ones. */
export type TaskMeasures = Record<(typeof TASK_MEASURES)[number], number>;

export interface TaskReport extends TaskMeasures {
  readonly start: number;
  /** 0 is the calling thread, and the workers count from 1. */
  readonly worker: number;
  /** The rows that it was given. Unlike `rowsIn`, it counts those that a scan's own filters drop, and may be an estimate. */
  readonly assignedRows: number;
}

/** The least, the three quartiles and the most. */
type Quantiles = readonly number[];

export interface StageReport {
  readonly id: number;
  /** From 1, in the order of starting. */
  readonly number: number;
  readonly title: string;
  readonly start: number;
  /** Absent while it runs. */
  readonly end?: number;
  readonly taskCount: number;
  readonly runningTasks: number;
  /** All of them, or an even sample and the slowest. */
  readonly tasks: readonly TaskReport[];
  readonly totals: TaskMeasures;
  readonly quantiles: Readonly<Record<keyof TaskMeasures, Quantiles>>;
  /** The rows that went to each partition, if they were divided by a key. */
  readonly partitions?: { readonly key: string; readonly rows: readonly number[] };
}

export interface Finding {
  readonly kind: 'skew' | 'cartesian' | 'spill' | 'smallFiles' | 'callingThread';
  readonly title: string;
  readonly evidence: string;
  readonly advice: string;
  /** The id of the stage that shows it. */
  readonly stage?: number;
}

/** All about one query, as an exported file holds it. */
export interface ExportedQuery {
  readonly application: string;
  readonly report: QueryReport;
  /** The first is the initial plan, and the last the final one. */
  readonly plans: readonly Plan[];
}
