import { conjunctsOf, type Expression } from '../../plan/expression.js';
import { sameExpression } from '../../plan/expression-tree.js';
import {
  type Aggregate,
  type Join,
  type LogicalPlan,
  passThrough,
  type Project,
  type Window,
} from '../../plan/logical.js';
import { outputOf, planExpressions } from '../../plan/logical-tree.js';
import { asJoinKey, type JoinKey } from '../analysis/comparisons.js';
import { columnsReadBy, isStable, partition, readsAny } from '../analysis/expressions.js';
import { outputIds, padsLeft, type UnaryPlan } from '../analysis/plans.js';
import { conditionOf, defineOrPass, filter } from '../build.js';
import { type Correlation, isCorrelated, limitAsWindow, partitionFurther } from './correlation.js';

/** A plan without outer references, and the conditions that pick from it the rows for one outer row. */
interface Lifted {
  /** It may have more columns than the original, for the conditions to read. */
  readonly plan: LogicalPlan;
  readonly conditions: readonly Expression[];
}

/** The cheap way to decorrelate, where outer columns stand only in conditions that can move to the top. */
export function liftConditions(plan: LogicalPlan, correlation: Correlation): Lifted | undefined {
  if (!isCorrelated(plan, correlation.outer)) return { plan, conditions: [] };
  switch (plan.kind) {
    case 'filter': {
      const below = liftConditions(plan.child, correlation);
      const parts = splitCondition(plan.condition, correlation);
      return (
        below && parts && { plan: filter(below.plan, parts.local), conditions: [...below.conditions, ...parts.lifted] }
      );
    }
    case 'join':
      return liftFromJoin(plan, correlation);
    case 'limit':
      return liftConditions(limitAsWindow(plan, correlation.context), correlation);
    case 'with': {
      const below = liftConditions(plan.body, correlation);
      return below && { ...below, plan: { ...plan, body: below.plan } };
    }
    case 'aggregate':
      return plan.keys.length > 0 ? liftFromAggregate(plan, correlation) : undefined;
    case 'project':
    case 'window':
    case 'generate':
    case 'sort':
    case 'hint':
    case 'repartition': {
      const below = liftFromChild(plan, correlation);
      if (!below) return undefined;
      if (plan.kind === 'window') return liftThroughWindow(plan, below);
      return { ...below, plan: plan.kind === 'project' ? widen(plan, below) : { ...plan, child: below.plan } };
    }
    default:
      return undefined;
  }
}

function liftFromChild(plan: UnaryPlan, correlation: Correlation): Lifted | undefined {
  if (planExpressions(plan).some((expression) => readsAny(expression, correlation.outer))) return undefined;
  return liftConditions(plan.child, correlation);
}

function splitCondition(
  condition: Expression | undefined,
  { outer }: Correlation,
): Record<'lifted' | 'local', Expression[]> | undefined {
  const [lifted, local] = partition(conjunctsOf(condition), (conjunct) => readsAny(conjunct, outer));
  return lifted.every(isStable) ? { lifted, local } : undefined;
}

function widen(plan: Project, below: Lifted): LogicalPlan {
  const read = columnsReadBy(below.conditions);
  const missing = outputOf(below.plan).filter(({ id }) => read.has(id) && !outputIds(plan).has(id));
  return { ...plan, child: below.plan, items: [...plan.items, ...missing.map(passThrough)] };
}

/** Only an inner join lets conditions out of both sides and its own. The others do so for the side that they keep. */
function liftFromJoin(plan: Join, correlation: Correlation): Lifted | undefined {
  const left = liftConditions(plan.left, correlation);
  const right = left && liftConditions(plan.right, correlation);
  const own = splitCondition(plan.condition, correlation);
  if (!left || !right || !own) return undefined;
  if (left.conditions.length > 0 && padsLeft(plan)) return undefined;
  if (right.conditions.length > 0 && plan.type !== 'inner' && plan.type !== 'right') return undefined;
  if (own.lifted.length > 0 && plan.type !== 'inner') return undefined;
  return {
    plan: { ...plan, left: left.plan, right: right.plan, condition: conditionOf(own.local) },
    conditions: [...left.conditions, ...right.conditions, ...own.lifted],
  };
}

/**
 * Conditions pass a node that works on groups of rows only if they pick whole groups. So each must either equate an
 * inner value with an outer one, or read no inner column.
 */
function asGroupConditions({ plan, conditions }: Lifted): { keys: JoinKey[]; outerOnly: Expression[] } | undefined {
  const inner = outputIds(plan);
  const [mixed, outerOnly] = partition(conditions, (condition) => readsAny(condition, inner));
  const keys = mixed.flatMap((condition) => asJoinKey(condition, inner, { has: (id) => !inner.has(id) }) ?? []);
  return keys.length === mixed.length ? { keys, outerOnly } : undefined;
}

/** For an aggregate without keys, the caller must restore the rows of outer values that have no input. */
export function liftFromAggregate(plan: Aggregate, correlation: Correlation): Lifted | undefined {
  const below = liftFromChild(plan, correlation);
  const found = below && asGroupConditions(below);
  if (!found) return undefined;
  const keys = [...plan.keys];
  const equalities = found.keys.map(({ left, right, equality }) => {
    const key = keys.find(({ expression }) => sameExpression(expression, left)) ?? defineOrPass('key', left);
    if (!keys.includes(key)) keys.push(key);
    return { ...equality, args: [right, key.column] };
  });
  return { plan: { ...plan, child: below.plan, keys }, conditions: [...found.outerOnly, ...equalities] };
}

function liftThroughWindow(plan: Window, below: Lifted): Lifted | undefined {
  const keys = asGroupConditions(below)?.keys.map(({ left }) => left);
  return keys && { ...below, plan: partitionFurther({ ...plan, child: below.plan }, keys) };
}
