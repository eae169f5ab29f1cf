import type { Attribute, Expression } from '../plan/expression.js';
import { expressionChildren } from '../plan/expression-tree.js';
import type { Fragment } from './fragment.js';
import type { FusedOperator, PhysicalPlan } from './physical.js';
import { positionOf, typesOf } from './shapes.js';
import type { GeneratedCode, Pipeline, PipelineSink, StageId, Step } from './stage.js';

export interface CutOptions<Code> {
  /** False gives each operator a pipeline of its own. */
  readonly fuse: boolean;
  generate(pipeline: Pipeline): Code;
}

/** In expression nodes. V8 does not optimize a function past 60 KB of bytecode, so a heavier pipeline is split. */
const MAX_PIPELINE_WEIGHT = 600;
const JOIN_WEIGHT = 40;

/** Adds steps to a stage's chains. Operators that can be fused wait, and become one pipeline when it is closed. */
export class ChainBuilder<Code extends GeneratedCode> {
  readonly pipelineOf = new Map<PhysicalPlan, number>();
  readonly stepOf = new Map<PhysicalPlan, Step<Code>>();
  pipelineCount = 0;

  constructor(
    private readonly options: CutOptions<Code>,
    private readonly tables: ReadonlyMap<number, StageId>,
  ) {}

  append(fragment: Fragment<Code>, plan: PhysicalPlan, step: Step<Code>): Fragment<Code> {
    fragment.append(step, plan.output);
    this.stepOf.set(plan, step);
    return fragment;
  }

  fuse(fragment: Fragment<Code>, operator: FusedOperator): Fragment<Code> {
    const weight = weightOf(operator);
    if (fragment.waitingWeight + weight > MAX_PIPELINE_WEIGHT) this.close(fragment);
    fragment.waiting.push(operator);
    fragment.waitingWeight += weight;
    return this.options.fuse ? fragment : this.close(fragment);
  }

  close(fragment: Fragment<Code>): Fragment<Code> {
    const last = fragment.waiting.at(-1);
    if (!last) return fragment;
    const columns = selectedColumns(fragment.columns, fragment.waiting);
    if (columns) {
      fragment.waiting = [];
      fragment.waitingWeight = 0;
      return this.append(fragment, last, { kind: 'select', columns });
    }
    const code = this.generateWaiting(fragment, { kind: 'batch', output: last.output });
    return this.append(fragment, last, { kind: 'pipeline', code, types: typesOf(last.output) });
  }

  generateWaiting(fragment: Fragment<Code>, sink: PipelineSink): Code {
    const { columns: input, leaf, waiting: operators } = fragment;
    const code = this.generate(fragment, { input, knowsNulls: leaf !== undefined, operators, sink });
    for (const node of leaf ? [leaf, ...operators] : operators) this.pipelineOf.set(node, this.pipelineCount);
    fragment.waiting = [];
    fragment.waitingWeight = 0;
    return code;
  }

  generate(fragment: Fragment<Code>, pipeline: Omit<Pipeline, 'id' | 'tables'>): Code {
    const code = this.options.generate({ ...pipeline, id: ++this.pipelineCount, tables: this.tables });
    for (const name of code.parameters) fragment.parameters.add(name);
    return code;
  }
}

/** The input positions of the output, if the operators only pick columns and so need no code. */
function selectedColumns(input: readonly Attribute[], operators: readonly FusedOperator[]): number[] | undefined {
  let columns = input;
  let positions = [...input.keys()];
  for (const operator of operators) {
    if (operator.kind !== 'project' || operator.items.some(({ expression }) => expression.kind !== 'column'))
      return undefined;
    positions = operator.items.map(({ expression }) => positions[positionOf(columns, expression as Attribute)]);
    columns = operator.output;
  }
  return positions;
}

function weightOf(operator: FusedOperator): number {
  const weigh = (expressions: readonly Expression[]): number =>
    expressions.reduce(
      (sum, node) =>
        node.kind === 'column' || node.kind === 'literal' ? sum : sum + 1 + weigh(expressionChildren(node)),
      0,
    );
  switch (operator.kind) {
    case 'filter':
      return weigh([operator.condition]);
    case 'project':
      return weigh(operator.items.map((item) => item.expression));
    case 'expand':
      return operator.projections.length * operator.output.length;
    default:
      return JOIN_WEIGHT;
  }
}
