import type { StageId, Step } from './stage.js';

interface TaskMetrics {
  /** The rows that entered each step, and then those that left the last. */
  readonly rowCounts: readonly number[];
  readonly spilledBytes: number;
  readonly milliseconds: number;
}

/** What one run measured. */
export class RunMetrics<Code> {
  readonly tasksByStage = new Map<StageId, TaskMetrics[]>();
  /** The rows that each step put out. */
  readonly rowsByStep = new Map<Step<Code>, number>();

  addTask(stage: StageId, steps: readonly Step<Code>[], { rowCounts, spilledBytes, milliseconds }: TaskMetrics): void {
    if (!this.tasksByStage.has(stage)) this.tasksByStage.set(stage, []);
    this.tasksByStage.get(stage)?.push({ rowCounts, spilledBytes, milliseconds });
    steps.forEach((step, position) =>
      this.rowsByStep.set(step, (this.rowsByStep.get(step) ?? 0) + rowCounts[position + 1]),
    );
  }
}
