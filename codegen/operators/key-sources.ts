import type { ColumnId, Expression } from '../../compiler/plan/expression.js';
import { isDeterministic, referencedColumns } from '../../compiler/plan/expression-tree.js';
import type { Pipeline } from '../../compiler/planner/stage.js';

/** What alone decides a row's group. At most one of the lists has entries. */
export interface KeySources {
  /** The positions of scanned columns. */
  readonly inputs: readonly number[];
  /** The keys are those columns, and not computed from them. */
  readonly areKeys: boolean;
  /** The ids of joins with shared tables. */
  readonly joins: readonly number[];
}

const UNKNOWN: KeySources = { inputs: [], areKeys: false, joins: [] };

export function keySourcesOf({ input, knowsNulls, operators, sink }: Pipeline): KeySources {
  const found = sink.kind === 'aggregate' ? leavesOf(sink.grouping.keys, operators) : undefined;
  if (!found) return UNKNOWN;
  const { leaves, areKeys } = found;
  const positions = new Map(input.map(({ id }, position) => [id, position]));
  const inputs = leaves.flatMap((id) => positions.get(id) ?? []);
  if (inputs.length === leaves.length) return knowsNulls ? { inputs, areKeys, joins: [] } : UNKNOWN;
  if (inputs.length > 0 || operators.some(({ kind }) => kind === 'expand')) return UNKNOWN;
  const joinOf = new Map(
    operators.flatMap((operator) =>
      operator.kind === 'join' && operator.table === 'shared' && ['inner', 'outer', 'single'].includes(operator.role)
        ? operator.build.output.map(({ id }) => [id, operator.id] as const)
        : [],
    ),
  );
  const joins = leaves.flatMap((id) => joinOf.get(id) ?? []);
  return joins.length === leaves.length ? { ...UNKNOWN, joins: [...new Set(joins)] } : UNKNOWN;
}

/** The columns from which the projections compute the keys. Undefined if chance has a say. */
function leavesOf(
  keys: readonly Expression[],
  operators: Pipeline['operators'],
): { leaves: ColumnId[]; areKeys: boolean } | undefined {
  const definitions = new Map(
    operators
      .flatMap((operator) => (operator.kind === 'project' ? operator.items : []))
      .filter(({ column, expression }) => expression.kind !== 'column' || expression.id !== column.id)
      .map(({ column, expression }) => [column.id, expression]),
  );
  const sources = new Set(keys);
  const leaves = new Set<ColumnId>();
  for (const source of sources) {
    if (!isDeterministic(source)) return undefined;
    for (const id of referencedColumns(source)) {
      const definition = definitions.get(id);
      if (definition) sources.add(definition);
      else leaves.add(id);
    }
  }
  return { leaves: [...leaves], areKeys: [...sources].every(({ kind }) => kind === 'column') };
}
