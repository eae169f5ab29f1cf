import { byteLengthOf, rowCountOf, type StoredBatch } from '../kernels/storage.js';
import { inputRowsOf } from '../scheduler/progress.js';
import type { Task, TaskResult } from '../scheduler/task.js';
import { type StageReport, TASK_MEASURES, type TaskMeasures, type TaskReport } from './model.js';

const MAX_KEPT_TASKS = 512;
const MAX_KEPT_PARTITIONS = 4096;
const QUARTILES = [0.25, 0.5, 0.75];

/** The tasks of one stage. Totals and extremes are exact, and past some hundred tasks the rest rests on a sample. */
export class StageRecording {
  end: number | undefined;
  runningTasks = 0;
  readonly totals = eachMeasure(() => 0);
  private taskCount = 0;
  private readonly least = eachMeasure(() => Infinity);
  private readonly most = eachMeasure(() => 0);
  private sample: TaskReport[] = [];
  private sampleStride = 1;
  private slowest: TaskReport | undefined;
  private partitionRows: number[] | undefined;

  /** `key` says by what it divides its output, if it does. */
  constructor(
    private readonly identity: Pick<StageReport, 'id' | 'number' | 'title' | 'start'>,
    private readonly key: string | undefined,
  ) {}

  add(task: Task, result: TaskResult, place: Pick<TaskReport, 'start' | 'worker'>): void {
    const measures = measuresOf(task, result);
    const report = { ...place, ...measures, assignedRows: Math.max(measures.rowsIn, inputRowsOf(task)) };
    for (const measure of TASK_MEASURES) {
      this.totals[measure] += report[measure];
      this.least[measure] = Math.min(this.least[measure], report[measure]);
      this.most[measure] = Math.max(this.most[measure], report[measure]);
    }
    if (report.milliseconds === this.most.milliseconds) this.slowest = report;
    if (this.taskCount++ % this.sampleStride === 0) this.sample.push(report);
    if (this.sample.length === MAX_KEPT_TASKS) {
      this.sample = this.sample.filter((_, index) => index % 2 === 0);
      this.sampleStride *= 2;
    }
    this.countPartitions(task, result.stored);
  }

  report(): StageReport {
    const { end, taskCount, runningTasks, sample, slowest, key, partitionRows } = this;
    return {
      ...this.identity,
      end,
      taskCount,
      runningTasks,
      tasks: slowest && !sample.includes(slowest) ? [...sample, slowest] : [...sample],
      totals: { ...this.totals },
      quantiles: eachMeasure((measure) => this.quantilesOf(measure)),
      partitions: key !== undefined && partitionRows ? { key, rows: [...partitionRows] } : undefined,
    };
  }

  private countPartitions(task: Task, stored: readonly StoredBatch[]): void {
    if (task.kind !== 'chain' || (task.routing.kind !== 'hash' && task.routing.kind !== 'assigned')) return;
    if (task.routing.partitions > MAX_KEPT_PARTITIONS) return;
    const rows = (this.partitionRows ??= new Array<number>(task.routing.partitions).fill(0));
    for (const { partition, rowCount } of stored) rows[partition] += rowCount;
  }

  private quantilesOf(measure: keyof TaskMeasures): number[] {
    if (this.taskCount === 0) return [];
    const values = this.sample.map((task) => task[measure]).sort((one, other) => one - other);
    const quartiles = QUARTILES.map((share) => values[Math.ceil(share * values.length) - 1]);
    return [this.least[measure], ...quartiles, this.most[measure]];
  }
}

function measuresOf(task: Task, { stored, rowCounts, milliseconds, spilledBytes }: TaskResult): TaskMeasures {
  const isChain = task.kind === 'chain';
  const feeds = isChain ? task.feeds : [];
  const builds = feeds.flatMap((feed) => [...feed.builds.values()].flat());
  const input =
    task.kind === 'table' ? task.batches : feeds.flatMap(({ input }) => (input.kind === 'stored' ? input.batches : []));
  return {
    milliseconds,
    rowsIn: (isChain ? rowCounts[0] : inputRowsOf(task)) + rowCountOf(builds),
    rowsOut: rowCountOf(stored),
    bytesIn: byteLengthOf(input) + byteLengthOf(builds),
    bytesOut: byteLengthOf(stored),
    spilledBytes,
  };
}

function eachMeasure<Value>(make: (measure: keyof TaskMeasures) => Value): Record<keyof TaskMeasures, Value> {
  const entries = TASK_MEASURES.map((measure) => [measure, make(measure)]);
  return Object.fromEntries(entries) as Record<keyof TaskMeasures, Value>;
}
