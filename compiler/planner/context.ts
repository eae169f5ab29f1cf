import type { AggregateCall } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { CompileContext } from '../plan/signature.js';
import { booleanSetting } from '../settings.js';
import type { DataType } from '../types/data-type.js';
import { type Partitioning, type PhysicalPlan, SINGLE, UNKNOWN } from './physical.js';

export interface Size {
  readonly rowCount: number;
  readonly sizeInBytes: number;
}

export interface FinishedStage extends Size {
  readonly stage: number;
}

/** What the planner receives from above. */
export interface PlannerContext extends CompileContext {
  /** The most bytes that one shared join table may take. */
  readonly broadcastLimit: number;
  /** The parts of the query that have already run, when it is planned again. */
  readonly finished: ReadonlyMap<LogicalPlan, FinishedStage>;
  /** The type in which an aggregate's partial state crosses an exchange. */
  stateType(call: AggregateCall): DataType;
}

/** The state of one planning, which the rules for each kind of node share. */
export interface Planner {
  readonly context: PlannerContext;
  /** Whether a real size may still change the plan here. */
  readonly adaptive: boolean;
  plan(logical: LogicalPlan): PhysicalPlan;
  /** The node with a parameter in the place of each scalar subquery, which is then planned too. */
  withoutSubqueries<Node extends LogicalPlan>(logical: Node): Node;
  sizeOf(logical: LogicalPlan): Size;
  noteShuffle(logical: LogicalPlan): void;
  nextJoinId(): number;
}

/** Up to this many rows, one task is quicker than several and an exchange. */
const SMALL_ROW_COUNT = 20_000;

export function alwaysUsesPool({ settings }: Pick<CompileContext, 'settings'>): boolean {
  return booleanSetting(settings, 'firesteel.pool.always', false);
}

export function isSmall(rowCount: number, context: PlannerContext): boolean {
  return rowCount <= SMALL_ROW_COUNT && !alwaysUsesPool(context);
}

export function leafPartitioning(rowCount: number, context: PlannerContext): Partitioning {
  return isSmall(rowCount, context) ? SINGLE : UNKNOWN;
}
