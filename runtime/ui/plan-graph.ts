import type { CompiledCode } from '../../codegen/bindings.js';
import { labelOf } from '../../compiler/planner/labels.js';
import { physicalChildren, type PhysicalPlan } from '../../compiler/planner/physical.js';
import type { Branch, StageId, Step } from '../../compiler/planner/stage.js';
import type { Program } from '../scheduler/program.js';
import type { Censor } from './censor.js';
import type { Operator, PipelineCode, Plan } from './model.js';
import { OPERATOR_KINDS, summaryOf } from './operator-text.js';

const MAX_OPERATORS = 1000;
const MAX_SUMMARY_LENGTH = 200;
const MAX_DETAILS_LENGTH = 4000;
const MAX_PLAN_CODE_LENGTH = 1_000_000;

type Steps = readonly Step<CompiledCode>[];

/** The operators, by position, that the links of a branch's tasks work for. */
interface ChainOwners {
  /** The input, then each step, then the writing of the output. */
  readonly links: readonly (number | undefined)[];
  /** Whether the input makes rows. Otherwise it reads those that its stage has already counted. */
  readonly isSource: boolean;
}

/** A program as the page draws it, and the way from its tasks to its operators. It refers to no part of the program. */
export interface PlanGraph {
  readonly plan: Plan;
  readonly ownersOfChain: WeakMap<Steps, ChainOwners>;
  /** The operator that each stage works for. */
  readonly ownerOfStage: ReadonlyMap<StageId, number>;
  /** The joins that compare every pair of rows. */
  readonly loopJoins: readonly { readonly operator: number; readonly hasCondition: boolean }[];
}

export function graphOf(program: Program, censor: Censor): PlanGraph {
  const builder = new GraphBuilder(program, censor);
  const operators = isTooLarge(program) ? [] : builder.build();
  const { ownersOfChain, ownerOfStage, loopJoins } = builder;
  return { plan: { operators, pipelines: pipelinesOf(program, censor) }, ownersOfChain, ownerOfStage, loopJoins };
}

class GraphBuilder {
  readonly ownersOfChain = new WeakMap<Steps, ChainOwners>();
  readonly ownerOfStage = new Map<StageId, number>();
  readonly loopJoins: { operator: number; hasCondition: boolean }[] = [];
  private readonly operators: Operator[] = [];
  private readonly positions = new Map<PhysicalPlan, number>();
  private readonly ownerOfStep = new Map<Step<CompiledCode>, number>();
  private readonly joinOfBuild = new Map<StageId | undefined, number>();
  private readonly subqueries = new Map<string, number>();
  private readonly filters = new Map<number, number[]>();

  constructor(
    private readonly program: Program,
    private readonly censor: Censor,
  ) {}

  build(): Operator[] {
    const { physical, staged } = this.program;
    for (const [name, plan] of physical.subqueries) this.subqueries.set(name, this.addEnd('Subquery', name, plan));
    this.addEnd('Result', '', physical.root);
    for (const stage of staged.stages.values()) {
      const owner = 'input' in stage ? this.ownerOfStage.get(stage.input) : undefined;
      if (owner !== undefined) this.ownerOfStage.set(stage.id, owner);
      // The stages of a recursion end in no operator.
      if (stage.kind === 'tasks' && !this.ownerOfStage.has(stage.id))
        for (const branch of stage.branches) this.claimBranch(branch, undefined, undefined);
    }
    return this.operators.map((operator, position) => ({ ...operator, filters: this.filters.get(position) }));
  }

  private addEnd(name: string, summary: string, root: PhysicalPlan): number {
    const inputs = [this.add(root)];
    const stage = this.program.staged.stageOf.get(root);
    const position = this.operators.push({ kind: 'result', name, summary, details: '', inputs, stage }) - 1;
    this.claimStage(stage, root, position);
    return position;
  }

  private add(plan: PhysicalPlan, isBroadcast = false): number {
    const known = this.positions.get(plan);
    if (known !== undefined) return known;
    const { pipelineOf, stageOf, stepOf } = this.program.staged;
    const inputs =
      plan.kind === 'join'
        ? [this.add(plan.stream), this.add(plan.build, plan.table !== 'partition')]
        : physicalChildren(plan).map((child) => this.add(child));
    const { name, details } = labelOf(plan);
    const position = this.operators.length;
    const stage = plan.kind === 'exchange' ? stageOf.get(plan) : undefined;
    this.positions.set(plan, position);
    this.operators.push({
      kind: OPERATOR_KINDS[plan.kind],
      name: isBroadcast ? 'BroadcastExchange' : name,
      summary: isBroadcast ? 'one copy for all tasks' : this.censor.clean(summaryOf(plan), MAX_SUMMARY_LENGTH),
      details: this.censor.clean(details, MAX_DETAILS_LENGTH),
      inputs: [...inputs, ...this.subqueriesIn(details)],
      pipeline: OPERATOR_KINDS[plan.kind] === 'source' ? undefined : pipelineOf.get(plan),
      stage,
    });
    const step = stepOf.get(plan);
    if (step) this.ownerOfStep.set(step, position);
    if (plan.kind === 'exchange') this.claimStage(stage, plan.child, position);
    if (plan.kind === 'join') {
      this.joinOfBuild.set(stageOf.get(plan.build), position);
      const hasCondition = plan.condition !== undefined;
      const stopsAtFirstMatch = !hasCondition && ['semi', 'anti', 'mark'].includes(plan.type);
      if (plan.keys.length === 0 && !stopsAtFirstMatch) this.loopJoins.push({ operator: position, hasCondition });
    }
    return position;
  }

  private subqueriesIn(details: string): number[] {
    const names = new Set(details.match(/(?<=:)[^\s,()[\]]+/g));
    return [...this.subqueries].flatMap(([name, position]) => (names.has(name) ? position : []));
  }

  /** Equal parts of a plan share a stage, which counts for the first of them. */
  private claimStage(id: StageId | undefined, top: PhysicalPlan, end: number): void {
    const { stages } = this.program.staged;
    const ending = id === undefined ? undefined : stages.get(id);
    const stage = ending?.kind === 'range' ? stages.get(ending.input) : ending;
    if (stage?.kind !== 'tasks' || this.ownerOfStage.has(stage.id)) return;
    this.ownerOfStage.set(stage.id, end);
    const leaves = leavesOf(top).map((leaf) => this.positions.get(leaf));
    for (const branch of stage.branches)
      this.claimBranch(branch, branch.input.kind === 'tail' ? undefined : leaves.shift(), end);
  }

  private claimBranch({ input, steps }: Branch<CompiledCode>, leaf: number | undefined, end: number | undefined): void {
    const owners = steps.map((step) =>
      step.kind === 'localJoin' ? this.joinOfBuild.get(step.build) : this.ownerOfStep.get(step),
    );
    this.ownersOfChain.set(steps, { links: [leaf, ...owners, end], isSource: input.kind !== 'stage' });
    if (input.kind !== 'scan' || leaf === undefined) return;
    this.filters.set(
      leaf,
      input.shape.filters.flatMap(({ code }) => this.program.pipelineIdOf(code) ?? []),
    );
  }
}

/** Where the rows of a stage come from, in the order of its branches. */
function leavesOf(plan: PhysicalPlan): PhysicalPlan[] {
  if (plan.kind === 'join') return leavesOf(plan.stream);
  if (plan.kind === 'union') return plan.children.flatMap(leavesOf);
  return 'child' in plan && plan.kind !== 'exchange' ? leavesOf(plan.child) : [plan];
}

function isTooLarge({ physical }: Program): boolean {
  const nodes = new Set([physical.root, ...physical.subqueries.values()]);
  for (const node of nodes) for (const child of physicalChildren(node)) nodes.add(child);
  return nodes.size > MAX_OPERATORS;
}

/** Code may hold a constant in another form than text, so a pipeline that works with a secret is left out whole. */
function pipelinesOf(program: Program, censor: Censor): PipelineCode[] {
  let room = MAX_PLAN_CODE_LENGTH;
  return program.pipelines.map(({ id, source }) => {
    if (censor.findsSecretIn(source)) return { id, code: '// This code is not shown, because it holds a secret.' };
    if (source.length > room) return { id, code: '// This code is too long to keep. EXPLAIN CODEGEN prints it.' };
    room -= source.length;
    return { id, code: source };
  });
}
