// What kernels need to know of a physical node, by column position instead of by column id.
import { fail } from '../errors.js';
import { allOf, type Attribute, type Expression } from '../plan/expression.js';
import { referencedColumns } from '../plan/expression-tree.js';
import type { DataType } from '../types/data-type.js';
import type { ColumnOrder, Distribution, JoinExec, ScanExec } from './physical.js';
import type { Routing, ScanBound, Sharing, SortKey, TableShape, TailShape } from './stage.js';

const positionsByList = new WeakMap<readonly Attribute[], Map<number, number>>();

export function positionOf(columns: readonly Attribute[], { id, name }: Attribute): number {
  let positions = positionsByList.get(columns);
  if (!positions)
    positionsByList.set(columns, (positions = new Map(columns.map((column, position) => [column.id, position]))));
  return positions.get(id) ?? fail('INTERNAL_ERROR', `The plan reads ${name}#${id} where it does not exist.`);
}

export function typesOf(columns: readonly Expression[]): DataType[] {
  return columns.map((column) => column.type);
}

export function sortKeys(columns: readonly Attribute[], orders: readonly ColumnOrder[]): SortKey[] {
  return orders.map(({ expression, ascending, nullsFirst }) => ({
    column: positionOf(columns, expression),
    ascending,
    nullsFirst,
  }));
}

export function tableShape({ method, build, keys, role, tail, filtersScans }: JoinExec): TableShape {
  return {
    method,
    types: typesOf(build.output),
    keys: keys.map((key) => ({ column: positionOf(build.output, key.build), nullSafe: key.nullSafe })),
    hasNullRow: role === 'outer' || role === 'single',
    tracksMatches: tail !== undefined,
    filtersScans,
  };
}

export function tailShape({ tail, output, build, mark }: JoinExec): TailShape | undefined {
  const sourceOf = (column: Attribute): TailShape['columns'][number] => {
    if (column.id === mark?.id) return 'mark';
    const position = build.output.findIndex(({ id }) => id === column.id);
    return position < 0 ? column.type : position;
  };
  return tail && { rows: tail, columns: output.map(sourceOf) };
}

/** A scan's tests, joined where they read the same columns. */
export function filterGroups({ filters, columns }: ScanExec): { input: Attribute[]; condition: Expression }[] {
  const groups = new Map<string, { input: Attribute[]; tests: Expression[] }>();
  for (const test of filters) {
    const referenced = referencedColumns(test);
    const input = columns.filter(({ id }) => referenced.has(id));
    if (test.kind === 'call' && test.name === 'isnotnull' && test.args[0].kind === 'column' && !input[0].nullable)
      continue;
    const key = input.map(({ id }) => id).join();
    if (!groups.get(key)?.tests.push(test)) groups.set(key, { input, tests: [test] });
  }
  return [...groups.values()].map(({ input, tests }) => ({ input, condition: allOf(tests) }));
}

const MIRRORED: Partial<Record<string, ScanBound['operator']>> = {
  '=': '=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export function scanBounds({ filters, columns }: ScanExec): ScanBound[] {
  const bound = (
    column: Expression,
    operator: ScanBound['operator'] | undefined,
    operands: readonly Expression[],
  ): ScanBound[] => {
    const isFixed = operands.every(({ kind }) => kind === 'literal' || kind === 'parameter');
    return operator && column.kind === 'column' && isFixed
      ? [{ column: positionOf(columns, column), operator, operands }]
      : [];
  };
  const isNeverTrue = (test: Expression): boolean =>
    test.kind === 'call' &&
    test.name === 'isnull' &&
    test.args[0].kind === 'column' &&
    !columns[positionOf(columns, test.args[0])].nullable;
  return filters.flatMap((filter) => {
    const [test, ...alternatives] = filter.kind === 'or' ? filter.args : [filter];
    if (!alternatives.every(isNeverTrue)) return [];
    if (test.kind === 'in') return bound(test.value, 'in', test.list);
    if (test.kind !== 'call') return [];
    const [first, second] = test.args;
    if (test.name === 'isnull' || test.name === 'isnotnull')
      return bound(first, test.name === 'isnull' ? 'isNull' : 'isNotNull', []);
    const mirrored = MIRRORED[test.name];
    return mirrored ? [...bound(first, MIRRORED[mirrored], [second]), ...bound(second, mirrored, [first])] : [];
  });
}

export function routingOf(distribution: Distribution, columns: readonly Attribute[]): Routing {
  switch (distribution.kind) {
    case 'hash':
      return { kind: 'hash', columns: distribution.keys.map((key) => positionOf(columns, key)) };
    case 'roundRobin':
      return { kind: 'roundRobin', partitions: distribution.partitions };
    case 'assigned':
      return {
        kind: 'assigned',
        column: positionOf(columns, distribution.column),
        partitions: distribution.partitions,
      };
    default:
      return { kind: 'none' };
  }
}

export function sharingOf(distribution: Distribution): Sharing {
  switch (distribution.kind) {
    case 'any':
      return 'any';
    case 'single':
      return 1;
    case 'coalesce':
      return distribution.partitions;
    case 'hash':
      return 'partitions';
    case 'range':
      return distribution.partitions === undefined ? 'partitions' : 'eachPartition';
    default:
      return 'eachPartition';
  }
}
