import type { Attribute } from '../plan/expression.js';
import type { FusedOperator, PhysicalPlan } from './physical.js';
import type { Branch, Input, StageId, Step } from './stage.js';

/** A stage under construction: its branches so far, and the operators that wait to become its next pipeline. */
export class Fragment<Code> {
  branches: Branch<Code>[] = [];
  readonly needs = new Set<StageId>();
  readonly needsFirst = new Set<StageId>();
  readonly parameters = new Set<string>();

  /** The columns that the last step puts out. */
  columns: readonly Attribute[];
  /** The leaf that the waiting operators read directly, if they do. */
  leaf: PhysicalPlan | undefined;
  waiting: FusedOperator[] = [];
  waitingWeight = 0;

  constructor(columns: readonly Attribute[]) {
    this.columns = columns;
  }

  static reading<Code>(input: Input<Code>, columns: readonly Attribute[]): Fragment<Code> {
    const fragment = new Fragment<Code>(columns);
    fragment.addBranch(input, 0);
    return fragment;
  }

  addBranch(input: Input<Code>, phase: number): void {
    if (input.kind === 'stage') this.needs.add(input.stage);
    this.branches.push({ input, steps: [], phase, splits: 'nothing' });
  }

  append(step: Step<Code>, columns: readonly Attribute[]): void {
    this.branches = this.branches.map((branch) => ({
      ...branch,
      steps: [...branch.steps, step],
      splits: splitsAfter(branch, step),
    }));
    this.columns = columns;
    this.leaf = undefined;
  }

  absorb(other: Fragment<Code>): void {
    this.branches.push(...other.branches);
    for (const stage of other.needs) this.needs.add(stage);
    for (const stage of other.needsFirst) this.needsFirst.add(stage);
    for (const name of other.parameters) this.parameters.add(name);
  }
}

/** Splitting a partition is right only while one shuffled join is all that relies on it. */
function splitsAfter<Code>({ steps, splits }: Branch<Code>, step: Step<Code>): Branch<Code>['splits'] {
  const reliesOnPartitions = (other: Step<Code>): boolean =>
    other.kind === 'window' ||
    (other.kind === 'aggregate' && other.grouping.mode !== 'partial') ||
    (other.kind === 'localJoin' && other.reads === 'partition');
  if (!reliesOnPartitions(step)) return splits;
  if (step.kind !== 'localJoin' || step.tail || steps.some(reliesOnPartitions)) return 'nothing';
  return step.isInner ? 'both' : 'stream';
}
