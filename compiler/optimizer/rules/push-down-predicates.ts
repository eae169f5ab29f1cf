import { conjunctsOf, type Expression } from '../../plan/expression.js';
import { someExpression } from '../../plan/expression-tree.js';
import { mapList, update } from '../../plan/lists.js';
import type { Filter, Join, LogicalPlan, Project } from '../../plan/logical.js';
import { mapPlanChildren, outputOf, planChildren, planExpressions } from '../../plan/logical-tree.js';
import { mayFail } from '../analysis/errors.js';
import {
  byPosition,
  expressionsById,
  isStable,
  partition,
  readsAny,
  readsOnly,
  type Replacements,
  substitute,
  summaryOf,
  withoutRepeats,
} from '../analysis/expressions.js';
import {
  mapSubqueries,
  mayFilterLeft,
  mayFilterRight,
  outputIds,
  padsLeft,
  type UnaryPlan,
  uniformColumns,
} from '../analysis/plans.js';
import { conditionOf, filter } from '../build.js';
import { planRule } from '../rule.js';

/**
 * Moves each conjunct as far down as it can go, and merges filters. A conjunct lands behind those that it meets, which
 * may guard it against errors. Nothing passes a limit, a sample or an expression such as `rand()`.
 */
export const pushDownPredicates = planRule('PushDownPredicates', (plan) => pushDown(plan, []));

/** The plan with the conjuncts applied to its result. They must be deterministic. */
export function pushDown(original: LogicalPlan, conjuncts: readonly Expression[]): LogicalPlan {
  const plan = mapSubqueries(original, (subquery) => pushDown(subquery, []));
  switch (plan.kind) {
    case 'filter':
      return pushThroughFilter(plan, conjuncts);
    case 'join':
      return pushThroughJoin(plan, conjuncts);
    case 'union': {
      const children = mapList(plan.children, (child) => {
        const columns = byPosition(plan.output, conjuncts.length > 0 ? outputOf(child) : []);
        return pushDown(
          child,
          conjuncts.map((conjunct) => substitute(conjunct, columns)),
        );
      });
      return update(plan, { children });
    }
    case 'with':
      return update(plan, { definition: pushDown(plan.definition, []), body: pushDown(plan.body, conjuncts) });
    default: {
      const moved = conjuncts.length > 0 && 'child' in plan ? moveBelow(plan, conjuncts) : [];
      const below = moved.filter((conjunct) => conjunct !== undefined);
      const kept = conjuncts.filter((_, position) => !moved[position]);
      return filter(
        mapPlanChildren(plan, (child) => pushDown(child, below)),
        withoutRepeats(kept),
      );
    }
  }
}

function pushThroughFilter(plan: Filter, conjuncts: readonly Expression[]): LogicalPlan {
  const own = conjunctsOf(plan.condition);
  if (isStable(plan.condition)) {
    const pushed = pushDown(plan.child, [...own, ...conjuncts]);
    return isFilterOf(pushed, plan.child, own) ? plan : pushed;
  }
  const [stable, unstable] = partition(own, isStable);
  const child = pushDown(plan.child, stable);
  return filter(stable.length === 0 ? update(plan, { child }) : filter(child, unstable), conjuncts);
}

function isFilterOf(plan: LogicalPlan, child: LogicalPlan, conjuncts: readonly Expression[]): boolean {
  return plan.kind === 'filter' && plan.child === child && isSameList(conjunctsOf(plan.condition), conjuncts);
}

function isSameList(left: readonly Expression[], right: readonly Expression[]): boolean {
  return left.length === right.length && left.every((item, position) => item === right[position]);
}

function pushThroughJoin(plan: Join, conjuncts: readonly Expression[]): LogicalPlan {
  const own = conjunctsOf(plan.condition);
  if (!own.every(isStable))
    return filter(
      mapPlanChildren(plan, (child) => pushDown(child, [])),
      conjuncts,
    );
  const [toLeft, toRight, inJoin, above]: Expression[][] = [[], [], [], []];
  const place = (conjunct: Expression, mayGoLeft: boolean, mayGoRight: boolean, otherwise: Expression[]): void => {
    if (mayGoLeft && readsOnly(conjunct, outputIds(plan.left))) toLeft.push(conjunct);
    else if (mayGoRight && readsOnly(conjunct, outputIds(plan.right))) toRight.push(conjunct);
    else otherwise.push(conjunct);
  };
  for (const conjunct of own) place(conjunct, mayFilterLeft(plan), mayFilterRight(plan), inJoin);
  for (const conjunct of conjuncts) {
    place(
      conjunct,
      !padsLeft(plan),
      plan.type === 'inner' || plan.type === 'right',
      plan.type === 'inner' ? inJoin : above,
    );
  }
  const condition = isSameList(inJoin, own) && own.length > 0 ? plan.condition : conditionOf(withoutRepeats(inJoin));
  return filter(
    update(plan, { left: pushDown(plan.left, toLeft), right: pushDown(plan.right, toRight), condition }),
    above,
  );
}

/** What each conjunct becomes below the node, or undefined if it stays above. */
function moveBelow(plan: UnaryPlan, conjuncts: readonly Expression[]): (Expression | undefined)[] {
  if (!planExpressions(plan).every(isStable)) return [];
  if (plan.kind === 'project') return moveBelowProjection(plan, conjuncts);
  const passage = passageThrough(plan);
  return conjuncts.map((conjunct) => passage && moveThrough(conjunct, passage));
}

/** The columns that a conjunct may read if it is to pass the node, and what they are below it. */
function passageThrough(plan: UnaryPlan): Replacements | undefined {
  switch (plan.kind) {
    case 'aggregate':
      return plan.keys.length > 0 ? expressionsById(plan.keys) : undefined;
    case 'expand':
      return uniformColumns(plan);
    case 'window': {
      const keys = plan.functions[0].expression.partitionBy.filter((key) => key.kind === 'column');
      return byPosition(keys, keys);
    }
    case 'generate':
    case 'sort':
    case 'repartition':
      return byPosition(outputOf(plan.child), outputOf(plan.child));
    default:
      return undefined;
  }
}

/**
 * Spark moves every conjunct through a projection, and queries rely on that to avoid errors. So one that may fail does
 * not overtake its guards, and an OR or a CASE goes where it can spare a column its bad rows.
 */
function moveBelowProjection(plan: Project, conjuncts: readonly Expression[]): (Expression | undefined)[] {
  const passage = projectionPassage(plan);
  const risky = expressionsById(plan.items.filter(({ expression }) => mayFail(expression)));
  const guardsColumn = (conjunct: Expression): boolean =>
    readsAny(conjunct, risky) && someExpression(conjunct, ({ kind }) => ['or', 'case', 'coalesce'].includes(kind));
  let isBehindGuard = false;
  return conjuncts.map((conjunct) => {
    const moved = moveThrough(conjunct, guardsColumn(conjunct) ? expressionsById(plan.items) : passage);
    isBehindGuard ||= moved === undefined;
    return moved && isBehindGuard && mayFail(moved) ? undefined : moved;
  });
}

/** Right above a table there is no work left to save, and a costly column would only be computed twice. */
function projectionPassage({ child, items }: Project): Replacements {
  const isOnTable = planChildren(child.kind === 'filter' ? child.child : child).length === 0;
  const isCheap = (node: Expression): boolean =>
    node.kind === 'cast' || node.kind === 'field' ? isCheap(node.child) : summaryOf(node).size === 1;
  return expressionsById(isOnTable ? items.filter(({ expression }) => isCheap(expression)) : items);
}

/** Stops a conjunct from doubling at each of many stacked projections. */
const MAX_GROWN_SIZE = 48;

function moveThrough(conjunct: Expression, passage: Replacements): Expression | undefined {
  if (!readsOnly(conjunct, passage)) return undefined;
  const moved = substitute(conjunct, passage);
  return summaryOf(moved).size <= Math.max(MAX_GROWN_SIZE, summaryOf(conjunct).size) ? moved : undefined;
}
