import { type Expression, TRUE } from '../../plan/expression.js';
import type { CteScan, LogicalPlan, WithCte } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import { byPosition, substitute } from './expressions.js';
import { inputsOf } from './plans.js';

export interface CteReader {
  readonly scan: CteScan;
  /** The filter right above the scan, on the columns of the definition. TRUE itself if there is none. */
  readonly condition: Expression;
}

export function readersOf(cte: WithCte, plan: LogicalPlan = cte.body): CteReader[] {
  const isReader = (node: LogicalPlan): node is CteScan => node.kind === 'cteScan' && node.id === cte.id;
  if (isReader(plan)) return [{ scan: plan, condition: TRUE }];
  const readersIn = (inputs: readonly LogicalPlan[]): CteReader[] => inputs.flatMap((input) => readersOf(cte, input));
  if (plan.kind !== 'filter' || !isReader(plan.child)) return readersIn(inputsOf(plan));
  const scan = plan.child;
  const defined = scan.ordinals.map((ordinal) => outputOf(cte.definition)[ordinal]);
  const condition = substitute(plan.condition, byPosition(scan.output, defined));
  return [{ scan, condition }, ...readersIn(inputsOf(plan).slice(1))];
}
