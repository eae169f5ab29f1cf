import type { Attribute, ColumnId } from '../../plan/expression.js';
import { mapList, update } from '../../plan/lists.js';
import type { CteScan, Definition, Join, LogicalPlan, Project, Union, WithCte } from '../../plan/logical.js';
import { mapPlanChildren, outputOf, planExpressions } from '../../plan/logical-tree.js';
import { columnsReadBy, isPassThrough } from '../analysis/expressions.js';
import { mapSubqueries, outputIds, transformAll } from '../analysis/plans.js';
import { hasOneMatchAtMost } from '../analysis/rows.js';
import { givesExactly, select } from '../build.js';
import { planRule } from '../rule.js';

/** Removes the columns that nothing reads, the nodes that only gave such columns, and projections that do nothing. */
export const columnPruning = planRule('ColumnPruning', (plan) => new Pruner(false).exactly(plan, outputOf(plan)));

/** The same, with a projection wherever a join, sort, window or shuffle would otherwise carry a column for nothing. */
export const narrowInputs = planRule('ColumnPruning', (plan) => new Pruner(true).exactly(plan, outputOf(plan)));

type Needed = ReadonlySet<ColumnId>;

const CARRIES_ROWS = new Set<LogicalPlan['kind']>(['join', 'sort', 'window', 'repartition', 'limit']);

class Pruner {
  /** For each CTE, the positions that its readers need. */
  private readonly readOrdinals = new Map<number, Set<number>>();

  constructor(private readonly narrowsInputs: boolean) {}

  /** For a reader that matches columns by position. */
  exactly(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
    if (plan.kind === 'project' && givesExactly(plan, columns)) {
      const pruned = this.withInputsPruned(plan, new Set()) as Project;
      return pruned.items.every(isPassThrough) && givesExactly(pruned.child, columns) ? pruned.child : pruned;
    }
    return select(this.prune(plan, columnsReadBy(columns)), columns);
  }

  /** The result has at least the needed columns, in any order. */
  private prune(plan: LogicalPlan, needed: Needed): LogicalPlan {
    const used = <Item extends Definition>(items: readonly Item[]): readonly Item[] =>
      keep(
        items,
        items.map(({ column }) => needed.has(column.id)),
      );
    switch (plan.kind) {
      case 'scan':
      case 'cteScan':
      case 'local':
      case 'expand':
        return this.withInputsPruned(
          this.withListedColumns(
            plan,
            plan.output.map(({ id }) => needed.has(id)),
          ),
          new Set(),
        );
      case 'project': {
        const items = used(plan.items);
        if (!items.every(isPassThrough)) return this.withInputsPruned(update(plan, { items }), new Set());
        return this.prune(plan.child, needed);
      }
      case 'aggregate': {
        const aggregates = used(plan.aggregates);
        if (aggregates.length === 0 && plan.keys.length === 0) return { kind: 'local', output: [], rows: [[]] };
        return this.withInputsPruned(update(plan, { aggregates }), new Set());
      }
      case 'window': {
        const functions = used(plan.functions);
        return functions.length === 0
          ? this.prune(plan.child, needed)
          : this.withInputsPruned(update(plan, { functions }), needed);
      }
      case 'join':
        return addsNothing(plan, needed) ? this.prune(plan.left, needed) : this.withInputsPruned(plan, needed);
      case 'union':
        return this.pruneUnion(plan, needed);
      case 'with':
        return this.pruneCte(plan, needed);
      case 'recursion':
      case 'setOperation':
        return mapPlanChildren(plan, (child) => this.exactly(child, outputOf(child)));
      default:
        return this.withInputsPruned(plan, needed);
    }
  }

  /** `passedOn` holds the children's columns that are needed above. */
  private withInputsPruned(plan: LogicalPlan, passedOn: Needed): LogicalPlan {
    const needed = columnsReadBy(planExpressions(plan), new Set(passedOn));
    const pruned = mapPlanChildren(plan, (child) => {
      const input = this.prune(child, needed);
      // A limit must stay right above its sort.
      if (!this.narrowsInputs || !CARRIES_ROWS.has(plan.kind) || input.kind === 'sort') return input;
      return select(
        input,
        outputOf(input).filter(({ id }) => needed.has(id)),
      );
    });
    return mapSubqueries(pruned, (subquery) => this.exactly(subquery, outputOf(subquery)));
  }

  private withListedColumns(
    plan: Extract<LogicalPlan, { kind: 'scan' | 'cteScan' | 'local' | 'expand' }>,
    flags: boolean[],
  ): LogicalPlan {
    const output = keep(plan.output, flags);
    if (plan.kind === 'cteScan') {
      this.readOrdinals.set(
        plan.id,
        new Set([...(this.readOrdinals.get(plan.id) ?? []), ...keep(plan.ordinals, flags)]),
      );
    }
    if (output === plan.output) return plan;
    if (plan.kind === 'local') return { ...plan, output, rows: plan.rows.map((row) => keep(row, flags)) };
    if (plan.kind === 'expand')
      return { ...plan, output, projections: plan.projections.map((row) => keep(row, flags)) };
    return { ...plan, output, ordinals: keep(plan.ordinals, flags) };
  }

  private pruneUnion(plan: Union, needed: Needed): LogicalPlan {
    const flags = plan.output.map(({ id }) => needed.has(id));
    const children = mapList(plan.children, (child) => this.exactly(child, keep(outputOf(child), flags)));
    return update(plan, { children, output: keep(plan.output, flags) });
  }

  private pruneCte(plan: WithCte, needed: Needed): LogicalPlan {
    const body = this.prune(plan.body, needed);
    const read = this.readOrdinals.get(plan.id);
    if (!read) return body;
    const columns = outputOf(plan.definition);
    const kept = [...columns.keys()].filter((ordinal) => read.has(ordinal));
    const definition = this.exactly(
      plan.definition,
      kept.map((ordinal) => columns[ordinal]),
    );
    if (kept.length === columns.length) return update(plan, { definition, body });
    const renumber = (node: LogicalPlan): LogicalPlan =>
      node.kind === 'cteScan' && node.id === plan.id ? readOnly(node, kept) : node;
    return { ...plan, definition, body: transformAll(body, renumber) };
  }
}

/** Returns the list itself when all of it is kept. */
function keep<Item>(items: readonly Item[], flags: readonly boolean[]): readonly Item[] {
  return flags.includes(false) ? items.filter((_, position) => flags[position]) : items;
}

/** Whether the join gives each left row once, and nothing else that is needed. */
function addsNothing(plan: Join, needed: Needed): boolean {
  if (plan.mark) return !needed.has(plan.mark.id);
  if (plan.type !== 'single' && plan.type !== 'left') return false;
  return (
    ![...outputIds(plan.right)].some((id) => needed.has(id)) && (plan.type === 'single' || hasOneMatchAtMost(plan))
  );
}

/** The reader of a definition that now has only the `kept` positions. */
function readOnly(reader: CteScan, kept: readonly number[]): CteScan {
  const { ordinals, statistics } = reader;
  return {
    ...reader,
    ordinals: ordinals.map((ordinal) => kept.indexOf(ordinal)),
    statistics: statistics && { ...statistics, columns: kept.map((ordinal) => statistics.columns?.[ordinal]) },
  };
}
