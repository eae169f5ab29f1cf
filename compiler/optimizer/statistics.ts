import { unreachable } from '../errors.js';
import { allOf, type Attribute, type ColumnId, conjunctsOf, type Expression } from '../plan/expression.js';
import type { Aggregate, Definition, Filter, Join, LocalRelation, LogicalPlan, Range } from '../plan/logical.js';
import { outputOf } from '../plan/logical-tree.js';
import type { TableStatistics } from '../plan/table.js';
import type { DataType } from '../types/data-type.js';
import { byPosition, expressionsById, summaryOf } from './analysis/expressions.js';
import { cachedByPlan, joinKeysOf, outputIds, padsLeft, padsRight } from './analysis/plans.js';
import {
  type ColumnEstimate,
  type ColumnLookup,
  estimateExpression,
  groupCount,
  mergeColumns,
  paddedColumn,
  storedColumn,
  unknownColumn,
} from './statistics/column-estimate.js';
import { joinRowCount, type KeyPair, keySelectivity } from './statistics/join-size.js';
import { narrowColumn, selectivityOf } from './statistics/selectivity.js';

interface Estimate {
  readonly rowCount: number;
  readonly sizeInBytes: number;
  /** Undefined for a column that is not in the plan's output. */
  readonly column: ColumnLookup;
}

/** What a node's kind decides. Columns are worked out only when asked for. */
interface Shape {
  readonly rowCount: number;
  readonly column: ColumnLookup;
}

/** Guesses, where the data decides. */
const ROWS_PER_GENERATOR_CALL = 4;
const RECURSION_ROUNDS = 10;
const UNKNOWN_TABLE: TableStatistics = { rowCount: 1000, sizeInBytes: 0 };

/** Keeps the products of many cross joins finite. */
const MAX_ROWS = 1e30;

/** The expected size of a plan's result, and what is known of its columns. */
export const estimate: (plan: LogicalPlan) => Estimate = cachedByPlan((plan) => {
  const shape = shapeOf(plan);
  const rowCount = Math.min(MAX_ROWS, Math.max(1, shape.rowCount));
  const source = { rowCount };
  const columns = new Map<ColumnId, ColumnEstimate>();
  return {
    rowCount,
    get sizeInBytes() {
      return rowCount * rowWidth(outputOf(plan));
    },
    column(id) {
      if (!columns.has(id) && outputIds(plan).has(id)) {
        const found = shape.column(id) ?? unknownColumn(source);
        columns.set(id, found.distinctCount > rowCount ? { ...found, distinctCount: rowCount } : found);
      }
      return columns.get(id);
    },
  };
});

function rowWidth(columns: readonly { readonly type: DataType }[]): number {
  return columns.reduce((width, { type }) => width + (TYPE_WIDTHS[type.kind] ?? 8), 0) || 1;
}

const TYPE_WIDTHS: Partial<Record<DataType['kind'], number>> = {
  boolean: 1,
  int: 4,
  date: 4,
  string: 24,
  binary: 64,
  array: 64,
  map: 128,
  struct: 48,
};

/** Estimates for both sides of each key. */
function estimateKeys(join: Join): KeyPair[] {
  return joinKeysOf(join).map(({ left, right }) => [estimateIn(join.left, left), estimateIn(join.right, right)]);
}

function estimateIn(plan: LogicalPlan, expression: Expression): ColumnEstimate {
  return estimateExpression(expression, estimate(plan).column) ?? unknownColumn(estimate(plan));
}

export function estimateGroups(plan: LogicalPlan, keys: readonly Expression[]): number {
  return groupCount(
    keys.map((key) => estimateIn(plan, key)),
    estimate(plan).rowCount,
  );
}

function shapeOf(plan: LogicalPlan): Shape {
  switch (plan.kind) {
    case 'scan':
      return storedShape(plan.table.statistics, plan.output, plan.ordinals);
    case 'cteScan':
      return storedShape(plan.statistics ?? UNKNOWN_TABLE, plan.output, plan.ordinals);
    case 'local':
      return localShape(plan);
    case 'range':
      return rangeShape(plan);
    case 'project':
      return { rowCount: estimate(plan.child).rowCount, column: definedColumns(plan.items, plan.child) };
    case 'filter':
      return filterShape(plan);
    case 'join':
      return joinShape(plan);
    case 'aggregate':
      return aggregateShape(plan);
    case 'expand':
      return unionShape(
        plan.output,
        plan.projections.map((row) => ({ plan: plan.child, row })),
      );
    case 'union':
      return unionShape(
        plan.output,
        plan.children.map((child) => ({ plan: child, row: outputOf(child) })),
      );
    case 'generate':
      return resized(plan.child, (rows) => rows * ROWS_PER_GENERATOR_CALL);
    case 'limit':
      return resized(plan.child, (rows) => Math.min(plan.limit, rows - plan.offset));
    case 'sample':
      return resized(plan.child, (rows) => rows * (plan.upper - plan.lower));
    case 'window':
    case 'sort':
    case 'repartition':
    case 'hint':
      return estimate(plan.child);
    case 'setOperation':
      return estimate(plan.left);
    case 'with':
      return estimate(plan.body);
    case 'recursion':
      return { rowCount: estimate(plan.anchor).rowCount * RECURSION_ROUNDS, column: () => undefined };
    default:
      return unreachable(plan);
  }
}

function resized(child: LogicalPlan, resize: (rowCount: number) => number): Shape {
  const { rowCount, column } = estimate(child);
  return { rowCount: resize(rowCount), column };
}

function storedShape(statistics: TableStatistics, output: readonly Attribute[], ordinals: readonly number[]): Shape {
  const source = { rowCount: statistics.rowCount };
  return {
    rowCount: statistics.rowCount,
    column(id) {
      const position = output.findIndex((column) => column.id === id);
      return storedColumn(statistics.columns?.[ordinals[position]], output[position].type, source);
    },
  };
}

function localShape({ rows, output }: LocalRelation): Shape {
  const source = { rowCount: rows.length };
  return {
    rowCount: rows.length,
    column(id) {
      const position = output.findIndex((column) => column.id === id);
      const distinctCount = new Set(rows.map((row) => row[position])).size;
      return storedColumn({ distinctCount }, output[position].type, source);
    },
  };
}

function rangeShape({ start, end, step, output }: Range): Shape {
  const rowCount = Math.max(0, Math.ceil((Number(end) - Number(start)) / Number(step)));
  const [min, max] = start <= end ? [start, end] : [end, start];
  return storedShape(
    { rowCount, sizeInBytes: 0, columns: [{ min, max, nullCount: 0, distinctCount: rowCount }] },
    output,
    [0],
  );
}

function definedColumns(definitions: readonly Definition[], child: LogicalPlan): ColumnLookup {
  let expressions: ReadonlyMap<ColumnId, Expression> | undefined;
  return (id) => {
    const expression = (expressions ??= expressionsById(definitions)).get(id);
    return expression && estimateExpression(expression, estimate(child).column);
  };
}

function filterShape({ child, condition }: Filter): Shape {
  const input = estimate(child);
  const rowCount = input.rowCount * selectivityOf(condition, input.column);
  return {
    rowCount,
    column(id) {
      const tests = conjunctsOf(condition).filter(
        (test) => summaryOf(test).columns.size === 1 && summaryOf(test).columns.has(id),
      );
      const column = input.column(id);
      return column && narrowColumn(id, column, tests);
    },
  };
}

function joinShape(join: Join): Shape {
  const [left, right] = [estimate(join.left), estimate(join.right)];
  const keys = joinKeysOf(join);
  const rest = conjunctsOf(join.condition).filter((conjunct) => !keys.some(({ equality }) => equality === conjunct));
  const selectivity =
    keySelectivity(estimateKeys(join)) * selectivityOf(allOf(rest), (id) => left.column(id) ?? right.column(id));
  const dropsUnmatched = join.type === 'inner' || join.type === 'semi';
  return {
    rowCount: joinRowCount(join.type, left.rowCount, right.rowCount, selectivity),
    column(id) {
      const isLeft = outputIds(join.left).has(id);
      const column = (isLeft ? left : right).column(id);
      if (!column) return undefined;
      if (isLeft ? padsLeft(join) : padsRight(join)) return paddedColumn(column);
      const key = keys.find((pair) => [pair.left, pair.right].some((side) => side.kind === 'column' && side.id === id));
      if (!key || !dropsUnmatched) return column;
      const other = isLeft ? estimateIn(join.right, key.right) : estimateIn(join.left, key.left);
      return { ...column, distinctCount: Math.min(column.distinctCount, other.distinctCount) };
    },
  };
}

function aggregateShape({ child, keys }: Aggregate): Shape {
  const rowCount = estimateGroups(
    child,
    keys.map(({ expression }) => expression),
  );
  const keyColumn = definedColumns(keys, child);
  const source = { rowCount };
  return {
    rowCount,
    column(id) {
      const column = keyColumn(id);
      return column && keys.length > 1 && column.source.rowCount > rowCount ? { ...column, source } : column;
    },
  };
}

function unionShape(
  output: readonly Attribute[],
  branches: readonly { readonly plan: LogicalPlan; readonly row: readonly Expression[] }[],
): Shape {
  const source = { rowCount: branches.reduce((rows, { plan }) => rows + estimate(plan).rowCount, 0) };
  const positions = byPosition(output, [...output.keys()]);
  return {
    rowCount: source.rowCount,
    column(id) {
      const position = positions.get(id) as number;
      const columns = branches.map(({ plan, row }) => estimateIn(plan, row[position]));
      return { ...mergeColumns(columns, output[position].type), source };
    },
  };
}
