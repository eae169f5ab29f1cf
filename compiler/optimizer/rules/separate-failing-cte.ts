import { TRUE } from '../../plan/expression.js';
import type { LogicalPlan, WithCte } from '../../plan/logical.js';
import { planExpressions } from '../../plan/logical-tree.js';
import { type CteReader, readersOf } from '../analysis/cte-readers.js';
import { mayFail } from '../analysis/errors.js';
import { isStable } from '../analysis/expressions.js';
import { hasSubquery, isRepeatable, nodesOf, someNode, transformAll } from '../analysis/plans.js';
import { copyPlan, share } from '../copy.js';
import { nodeRule } from '../rule.js';
import { readInPlace } from './inline-cte.js';
import { withWantedRows } from './push-down-predicates-into-cte.js';

/** Also stops a chain of definitions that each read the last one twice from doubling the plan at each step. */
const MAX_COPIED_NODES = 200;

/**
 * Spark computes a CTE anew for each reader, behind that reader's filters, and queries rely on that to avoid errors.
 * So each reader gets its own copy of the part of a shared definition that may fail. Nothing is copied if one reader
 * wants all the rows and columns, nor a part whose copies could give different rows.
 */
export const separateFailingCte = nodeRule('SeparateFailingCTE', ['with'], (plan) => {
  if (!someNode(plan.definition, nodeMayFail)) return undefined;
  const readers = readersOf(plan);
  if (!maySpareRows(readers)) return undefined;
  const mayCopy = (nodes: number): boolean => nodes * readers.length <= MAX_COPIED_NODES;
  const { steps, base } = lastSteps(plan.definition);
  const baseMayFail = someNode(base, nodeMayFail);
  if (baseMayFail && isRepeatable(base) && mayCopy(nodesOf(plan.definition).length)) {
    return readingCopies(plan, plan.definition);
  }
  if (!steps.some(nodeMayFail) || !mayCopy(steps.length)) return withWantedRows(plan);
  const narrowed = lastSteps((baseMayFail ? withWantedRows(plan) : plan).definition);
  const shared = share(narrowed.base, plan.name);
  const onShared = narrowed.steps.reduceRight((child: LogicalPlan, step) => ({ ...step, child }), shared.first);
  return shared.enclose(readingCopies(plan, onShared));
});

function nodeMayFail(plan: LogicalPlan): boolean {
  return planExpressions(plan).some(mayFail);
}

function maySpareRows(readers: readonly CteReader[]): boolean {
  const unfiltered = readers.filter(({ condition }) => condition === TRUE);
  const columnCount = (some: readonly CteReader[]): number => new Set(some.flatMap(({ scan }) => scan.ordinals)).size;
  return unfiltered.length === 0 || columnCount(unfiltered) < columnCount(readers);
}

type Step = Extract<LogicalPlan, { readonly kind: 'project' | 'filter' }>;

/** The projections and filters at the top of a plan, from the last. They are cheap to repeat. */
function lastSteps(plan: LogicalPlan): { steps: Step[]; base: LogicalPlan } {
  const steps: Step[] = [];
  let base = plan;
  while (base.kind === 'project' || base.kind === 'filter') {
    if (planExpressions(base).some((expression) => !isStable(expression) || hasSubquery(expression))) break;
    steps.push(base);
    base = base.child;
  }
  return { steps, base };
}

function readingCopies({ id, body }: WithCte, definition: LogicalPlan): LogicalPlan {
  return transformAll(body, (node) =>
    node.kind === 'cteScan' && node.id === id ? readInPlace(node, copyPlan(definition)) : node,
  );
}
