import { type Attribute, type ColumnId, type Expression } from '../plan/expression.js';
import { replaceExpressions } from '../plan/expression-tree.js';
import { mapList, update } from '../plan/lists.js';
import { type Definition, type LogicalPlan, newCteId } from '../plan/logical.js';
import { mapPlanExpressions, outputOf } from '../plan/logical-tree.js';
import { readsAny } from './analysis/expressions.js';
import { isRepeatable, mapInputs, nodesOf, outerReferences } from './analysis/plans.js';
import { freshColumn } from './build.js';

/** Changes the columns that a node lists as its own, but no reference to them. */
export function mapOwnColumns(plan: LogicalPlan, change: (column: Attribute) => Attribute): LogicalPlan {
  const changeAll = <Item extends Definition>(items: readonly Item[]): readonly Item[] =>
    mapList(items, (item) => update<Definition>(item, { column: change(item.column) }) as Item);
  switch (plan.kind) {
    case 'scan':
    case 'local':
    case 'expand':
    case 'union':
    case 'cteScan':
    case 'recursion':
      return update(plan, { output: mapList(plan.output, change) });
    case 'range':
      return update(plan, { output: mapList(plan.output, change) as readonly [Attribute] });
    case 'project':
      return update(plan, { items: changeAll(plan.items) });
    case 'aggregate':
      return update(plan, { keys: changeAll(plan.keys), aggregates: changeAll(plan.aggregates) });
    case 'window':
      return update(plan, { functions: changeAll(plan.functions) });
    case 'generate':
      return update(plan, { generated: mapList(plan.generated, change) });
    case 'join':
      return update(plan, { mark: plan.mark && change(plan.mark) });
    default:
      return plan;
  }
}

/** Gives other ids to the columns that a node's expressions read. All else about each reference stays. */
export function renumberReferences(plan: LogicalPlan, ids: ReadonlyMap<ColumnId, ColumnId>): LogicalPlan {
  const renumber = (node: Expression): Expression | undefined => {
    if (node.kind === 'column') return update(node, { id: ids.get(node.id) ?? node.id });
    return readsAny(node, ids) ? undefined : node;
  };
  return mapPlanExpressions(plan, (expression) => replaceExpressions(expression, renumber));
}

/** The same plan with new ids for all that it defines, so that both can stand in one query. */
export function copyPlan(root: LogicalPlan): LogicalPlan {
  const ids = new Map<ColumnId, ColumnId>();
  const cteIds = new Map<number, number>();
  const renew = (column: Attribute): Attribute => {
    const id = ids.get(column.id) ?? freshColumn(column).id;
    ids.set(column.id, id);
    return { ...column, id };
  };
  const copy = (plan: LogicalPlan): LogicalPlan => {
    if (plan.kind === 'with' || plan.kind === 'recursion') cteIds.set(plan.id, newCteId());
    const node = mapOwnColumns(renumberReferences(mapInputs(plan, copy), ids), renew);
    return 'id' in node ? { ...node, id: cteIds.get(node.id) ?? node.id } : node;
  };
  return copy(root);
}

/** A plan that a rewrite reads more than once. */
export interface SharedPlan {
  /** Gives the plan's own columns. */
  readonly first: LogicalPlan;
  /** Gives the same rows under new ids. */
  another(): LogicalPlan;
  /** Must go around whatever holds the readers. */
  enclose(body: LogicalPlan): LogicalPlan;
}

export function shareByCopying(plan: LogicalPlan): SharedPlan {
  return { first: plan, another: () => copyPlan(plan), enclose: (body) => body };
}

/** Computes the plan once, unless it has outer references. InlineCTE undoes that where copies are cheaper. */
export function share(plan: LogicalPlan, name: string): SharedPlan {
  if (outerReferences(plan).size > 0) return shareByCopying(plan);
  const id = newCteId();
  const output = outputOf(plan);
  const first: LogicalPlan = { kind: 'cteScan', id, name, output, ordinals: [...output.keys()] };
  return {
    first,
    another: () => copyPlan(first),
    enclose: (body) => ({ kind: 'with', id, name, definition: copyPlan(plan), body }),
  };
}

/** A plan that already holds copies would double again with each further one. */
const MAX_COPIED_NODES = 40;

/** Copies where it can, since each copy can then take its own reader's filters and join order. */
export function copyOrShare(plan: LogicalPlan, name: string): SharedPlan {
  return isRepeatable(plan) && nodesOf(plan).length <= MAX_COPIED_NODES ? shareByCopying(plan) : share(plan, name);
}
