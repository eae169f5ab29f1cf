import { type Expression, literal, newAttribute, type SortOrder, type WindowCall } from '../../plan/expression.js';
import { type Aggregate, type Definition, type Limit, type LogicalPlan, passThrough } from '../../plan/logical.js';
import { asNullable, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { INT } from '../../types/data-type.js';
import { orEmptyResult } from '../aggregates.js';
import type { ColumnSet } from '../analysis/expressions.js';
import { outerReferences } from '../analysis/plans.js';
import { compare, filter, freshColumn, select } from '../build.js';
import { mergeLimits } from '../rules/eliminate-limits.js';

/** The columns of the row for which a subquery is evaluated. */
export interface Correlation {
  readonly outer: ColumnSet;
  readonly context: CompileContext;
}

export function isCorrelated(plan: LogicalPlan, outer: ColumnSet): boolean {
  for (const id of outerReferences(plan)) if (outer.has(id)) return true;
  return false;
}

/**
 * An aggregate without keys gives a row even for no input, but once it groups by outer values it gives none.
 * `results` restores its columns above the left join that brings such values back.
 */
export function splitEmptyResults(plan: Aggregate): { aggregate: Aggregate; results: Definition[] } {
  const aggregates = plan.aggregates.map((item) =>
    item.expression.nullable ? item : { ...item, column: freshColumn(item.column) },
  );
  const results = plan.aggregates.map(({ column, expression }, position) =>
    expression.nullable
      ? passThrough(asNullable(column))
      : { column, expression: orEmptyResult(aggregates[position].column, expression) },
  );
  return { aggregate: { ...plan, aggregates }, results };
}

const MAX_ROW_NUMBER = 2 ** 31 - 1;

/** The same rows by way of `row_number`, which can then count for each outer value alone. */
export function limitAsWindow(plan: Limit, context: CompileContext): LogicalPlan {
  const { child } = plan;
  if (child.kind === 'project') return { ...child, child: limitAsWindow({ ...plan, child: child.child }, context) };
  if (child.kind === 'limit') return limitAsWindow(mergeLimits(plan, child), context);
  const column = newAttribute('row_number', INT, false);
  const expression = rowNumber(child.kind === 'sort' ? child.orders : [], context);
  const window: LogicalPlan = {
    kind: 'window',
    child: child.kind === 'sort' ? child.child : child,
    functions: [{ column, expression }],
  };
  const bound = (value: number): Expression => literal(Math.min(value, MAX_ROW_NUMBER), INT);
  const tests = [
    ...(plan.limit === Infinity ? [] : [compare(column, '<=', bound(plan.offset + plan.limit), context)]),
    ...(plan.offset === 0 ? [] : [compare(column, '>', bound(plan.offset), context)]),
  ];
  return select(filter(window, tests), outputOf(plan));
}

function rowNumber(orderBy: readonly SortOrder[], { settings }: CompileContext): WindowCall {
  const typed = { type: INT, nullable: false };
  return {
    kind: 'window',
    function: { kind: 'call', name: 'row_number', args: [], deterministic: true, settings, ...typed },
    partitionBy: [],
    orderBy,
    frame: { unit: 'rows', start: 'unbounded', end: 'current' },
    ...typed,
  };
}

export function partitionFurther(
  plan: Extract<LogicalPlan, { kind: 'window' }>,
  keys: readonly Expression[],
): LogicalPlan {
  const functions = plan.functions.map(({ column, expression }) => ({
    column,
    expression: { ...expression, partitionBy: [...keys, ...expression.partitionBy] },
  }));
  return { ...plan, functions };
}
