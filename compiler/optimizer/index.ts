import { withinStack } from '../errors.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { CompileContext } from '../plan/signature.js';
import { BATCHES } from './batches.js';
import { runBatches } from './executor.js';

/** A plan that gives the same rows, in the forms that the planner accepts. Its columns match by position. */
export function optimize(plan: LogicalPlan, context: CompileContext): LogicalPlan {
  return withinStack(() => runBatches(plan, BATCHES, context));
}
