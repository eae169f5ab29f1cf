import { allOf, type Attribute, type ColumnId, conjunctsOf, type Expression } from '../plan/expression.js';
import { referencedColumns, someExpression } from '../plan/expression-tree.js';
import type { Scan } from '../plan/logical.js';
import type { DataType } from '../types/data-type.js';
import { leafPartitioning, type PlannerContext } from './context.js';
import { above } from './nodes.js';
import type { PhysicalPlan, ScanExec } from './physical.js';

export function planScan({ table, ordinals, output }: Scan, context: PlannerContext): ScanExec {
  const columns = output.map((column, index): Attribute => {
    const hasNoNulls = table.statistics.columns?.[ordinals[index]]?.nullCount === 0;
    return { ...column, nullable: table.schema.fields[ordinals[index]].nullable && !hasNoNulls };
  });
  const partitioning = leafPartitioning(table.statistics.rowCount, context);
  return {
    kind: 'scan',
    table,
    ordinals,
    columns,
    output: columns,
    filters: [],
    keyFilters: [],
    partitioning,
    ordering: [],
  };
}

/** A scan of a large table takes the tests that cannot fail, so that it decodes other columns only where they pass. */
export function planFilter(child: PhysicalPlan, condition: Expression): PhysicalPlan {
  if (child.kind !== 'scan' || (child.table.format === 'memory' && child.partitioning.kind === 'single')) {
    return { kind: 'filter', ...above(child), condition };
  }
  const conjuncts = conjunctsOf(condition);
  const scan: ScanExec = { ...child, filters: [...child.filters, ...conjuncts.filter(runsInScan)] };
  const remaining = conjuncts.filter((conjunct) => !runsInScan(conjunct));
  return remaining.length === 0 ? scan : { kind: 'filter', ...above(scan), condition: allOf(remaining) };
}

/** Keeps a scan, a join or a sort from putting out columns that the projection above, even past a limit, does not read. */
export function narrowOutput(plan: PhysicalPlan, wanted: ReadonlySet<ColumnId>): PhysicalPlan {
  if (plan.kind === 'filter') {
    const child = narrowOutput(plan.child, referencedColumns(plan.condition, new Set(wanted)));
    return { ...plan, child, output: child.output };
  }
  if (plan.kind === 'limit' || (plan.kind === 'exchange' && plan.distribution.kind === 'single' && !plan.logical)) {
    const child = narrowOutput(plan.child, wanted);
    return { ...plan, child, output: child.output };
  }
  return plan.kind === 'scan' || plan.kind === 'join' || plan.kind === 'sort'
    ? { ...plan, output: plan.output.filter(({ id }) => wanted.has(id)) }
    : plan;
}

const TOTAL_FUNCTIONS = new Set(
  '= <=> < <= > >= not isnull isnotnull isnan startswith endswith contains substring substr length lower upper year month'.split(
    ' ',
  ),
);

function runsInScan(test: Expression): boolean {
  return referencedColumns(test).size > 0 && !someExpression(test, mayFail);
}

function mayFail(node: Expression): boolean {
  switch (node.kind) {
    case 'call':
      if (node.name === 'like' || node.name === 'ilike')
        return node.args.slice(1).some((arg) => arg.kind !== 'literal');
      return !TOTAL_FUNCTIONS.has(node.name);
    case 'cast':
      return node.mode === 'ansi' && !widens(node.child.type, node.type);
    default:
      return false;
  }
}

const INTEGER_DIGITS: Partial<Record<DataType['kind'], number>> = { byte: 3, short: 5, int: 10, long: 19 };

function widens(from: DataType, to: DataType): boolean {
  const digits = from.kind === 'decimal' ? from.precision - from.scale : INTEGER_DIGITS[from.kind];
  if (digits === undefined) return from.kind === 'float' && to.kind === 'double';
  if (to.kind === 'decimal')
    return to.precision - to.scale >= digits && (from.kind !== 'decimal' || to.scale >= from.scale);
  return to.kind === 'double' || (from.kind !== 'decimal' && (INTEGER_DIGITS[to.kind] ?? 0) >= digits);
}
