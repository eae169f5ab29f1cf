import { type Attribute, newAttribute } from '../plan/expression.js';
import type { Aggregate } from '../plan/logical.js';
import { columnsOf, outputOf } from '../plan/logical-tree.js';
import { isSmall, type Planner } from './context.js';
import { exchange, isClusteredBy, renamePartitioning } from './nodes.js';
import { type AggregateExec, type Grouping, type Partitioning, type PhysicalPlan, UNKNOWN } from './physical.js';

/** Each task sends its own partial state of each group, so a single final task suits only far fewer than small. */
const PARTIAL_STATES_PER_GROUP = 10;

/** `clusterBy` are some of its keys, by which its parent would otherwise exchange the rows again. */
export function planAggregate(logical: Aggregate, planner: Planner, clusterBy?: readonly Attribute[]): PhysicalPlan {
  const child = planChild(logical, planner);
  const keys = logical.keys.map((key) => key.expression);
  const calls = logical.aggregates.map(({ expression }) => ({ call: expression }));
  const output = outputOf(logical);
  if (isClusteredBy(child, keys)) {
    return aggregate(
      child,
      { mode: 'complete', keys, calls },
      output,
      renamePartitioning(child.partitioning, logical.keys),
    );
  }

  const keyColumns = columnsOf(logical.keys);
  const states = logical.aggregates.map(({ expression }) =>
    newAttribute(expression.name, planner.context.stateType(expression), true),
  );
  const expectsRepeats =
    planner.sizeOf(logical).rowCount * PARTIAL_STATES_PER_GROUP < planner.sizeOf(logical.child).rowCount;
  const partial = aggregate(
    child,
    { mode: 'partial', keys, calls, expectsRepeats },
    [...keyColumns, ...states],
    UNKNOWN,
  );
  const isFew = hasFewGroups(logical, planner);
  if (!isFew) planner.noteShuffle(logical);
  const moved = exchange(partial, isFew ? { kind: 'single' } : { kind: 'hash', keys: clusterBy ?? keyColumns });
  const merged = calls.map(({ call }, index) => ({ call, state: states[index] }));
  return aggregate(moved, { mode: 'final', keys: keyColumns, calls: merged }, output, moved.partitioning);
}

function hasFewGroups(logical: Aggregate, planner: Planner): boolean {
  return (
    logical.keys.length === 0 || isSmall(PARTIAL_STATES_PER_GROUP * planner.sizeOf(logical).rowCount, planner.context)
  );
}

/** An aggregate of an aggregate, as for `count(DISTINCT x)`, needs one exchange if its own groups spread well. */
function planChild(logical: Aggregate, planner: Planner): PhysicalPlan {
  const { child, keys } = logical;
  if (child.kind !== 'aggregate' || planner.context.finished.has(child) || hasFewGroups(logical, planner))
    return planner.plan(child);
  const shared = columnsOf(child.keys).filter(({ id }) =>
    keys.some(({ expression }) => expression.kind === 'column' && expression.id === id),
  );
  return shared.length === keys.length
    ? planAggregate(planner.withoutSubqueries(child), planner, shared)
    : planner.plan(child);
}

function aggregate(
  child: PhysicalPlan,
  grouping: Grouping,
  output: readonly Attribute[],
  partitioning: Partitioning,
): AggregateExec {
  return { kind: 'aggregate', child, grouping, output, partitioning, ordering: [] };
}
