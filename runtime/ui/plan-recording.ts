import type { StageId } from '../../compiler/planner/stage.js';
import { type ChainTask, scansOf, type Task, type TaskResult } from '../scheduler/task.js';
import type { FileSplit } from '../sources/files/read.js';
import type { Split } from '../sources/source.js';
import type { OperatorMeasures } from './model.js';
import type { PlanGraph } from './plan-graph.js';

/** Adds up what the tasks of one run of a plan measured, operator by operator. */
export class PlanRecording {
  readonly measures: OperatorMeasures[];
  /** By scan. The parts of a file follow each other, so this is enough to count each file once. */
  private readonly lastFiles = new Map<number, string>();

  constructor(readonly graph: PlanGraph) {
    this.measures = graph.plan.operators.map(() => ({ milliseconds: 0, spilledBytes: 0 }));
  }

  taskStarted(task: Task): void {
    if (task.kind !== 'chain') return;
    const scan = this.graph.ownersOfChain.get(task.steps)?.links[0];
    if (scan === undefined) return;
    const measures = this.measures[scan];
    for (const { status } of scansOf(task).flatMap(({ splits }) => splits.filter(isFileSplit))) {
      if (this.lastFiles.get(scan) === status.path) continue;
      this.lastFiles.set(scan, status.path);
      measures.files = (measures.files ?? 0) + 1;
      measures.fileBytes = (measures.fileBytes ?? 0) + status.size;
    }
  }

  taskEnded(stage: StageId, task: Task, result: TaskResult): void {
    if (task.kind === 'chain' && this.graph.ownersOfChain.has(task.steps)) this.addChain(task, result);
    else this.charge(this.graph.ownerOfStage.get(stage), result);
  }

  /** An exchange puts out what its stage does, also when the stage ran for an equal part of the plan. */
  measured(rowsOfStage: (stage: StageId) => number | undefined): OperatorMeasures[] {
    return this.graph.plan.operators.map(({ stage }, position) =>
      stage === undefined ? { ...this.measures[position] } : { ...this.measures[position], rows: rowsOfStage(stage) },
    );
  }

  private addChain({ steps }: ChainTask, { rowCounts, stepCosts = [] }: TaskResult): void {
    const { links = [], isSource = false } = this.graph.ownersOfChain.get(steps) ?? {};
    stepCosts.forEach((cost, link) => this.charge(links[link], cost));
    rowCounts.forEach((rows, link) => {
      const owner = links[link];
      const makesRows = link === 0 ? isSource : steps[link - 1].kind !== 'localJoin';
      if (owner !== undefined && makesRows) this.measures[owner].rows = (this.measures[owner].rows ?? 0) + rows;
    });
  }

  private charge(operator: number | undefined, cost: Pick<TaskResult, 'milliseconds' | 'spilledBytes'>): void {
    if (operator === undefined) return;
    this.measures[operator].milliseconds += cost.milliseconds;
    this.measures[operator].spilledBytes += cost.spilledBytes;
  }
}

function isFileSplit(split: Split): split is FileSplit {
  return split.reader === 'file';
}
