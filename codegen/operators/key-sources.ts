import type { ColumnId, Expression } from '../../compiler/plan/expression.js';
import { isDeterministic, referencedColumns } from '../../compiler/plan/expression-tree.js';
import type { Pipeline } from '../../compiler/planner/stage.js';
import { layoutOf } from '../layout/column.js';

/** Keys that one join's match decides, and that are slow to hash and compare. */
export interface KeyPart {
  readonly join: number;
  /** Their positions among the keys. */
  readonly keys: readonly number[];
}

/** What decides a row's group. At most one of `inputs` and `joins` has entries, and then it decides alone. */
export interface KeySources {
  /** The positions of scanned columns. */
  readonly inputs: readonly number[];
  /** The keys are those columns, and not computed from them. */
  readonly areKeys: boolean;
  /** The ids of joins with shared tables. */
  readonly joins: readonly number[];
  readonly parts: readonly KeyPart[];
}

const UNKNOWN: KeySources = { inputs: [], areKeys: false, joins: [], parts: [] };

/** The columns from which the projections compute a key. */
interface Origin {
  readonly leaves: readonly ColumnId[];
  readonly isColumn: boolean;
}

export function keySourcesOf({ input, knowsNulls, operators, sink }: Pipeline): KeySources {
  if (sink.kind !== 'aggregate') return UNKNOWN;
  const { keys } = sink.grouping;
  const definitions = definitionsOf(operators);
  const origins = keys.map((key) => originOf(key, definitions));
  if (!origins.every((origin) => origin !== undefined)) return UNKNOWN;
  const leaves = [...new Set(origins.flatMap((origin) => origin.leaves))];
  const positions = new Map(input.map(({ id }, position) => [id, position]));
  const inputs = leaves.flatMap((id) => positions.get(id) ?? []);
  if (inputs.length === leaves.length)
    return knowsNulls ? { ...UNKNOWN, inputs, areKeys: origins.every((origin) => origin.isColumn) } : UNKNOWN;
  if (operators.some(({ kind }) => kind === 'expand')) return UNKNOWN;
  const joinOf = joinsByColumn(operators);
  const joins = [...new Set(leaves.flatMap((id) => joinOf.get(id) ?? []))];
  const parts = joins
    .map((join) => {
      const decides = ({ leaves }: Origin): boolean =>
        leaves.length > 0 && leaves.every((id) => joinOf.get(id) === join);
      return { join, keys: [...keys.keys()].filter((position) => decides(origins[position])) };
    })
    .filter((part) => part.keys.length < keys.length && part.keys.some((key) => layoutOf(keys[key].type) === 'bytes'));
  return { ...UNKNOWN, joins: leaves.every((id) => joinOf.has(id)) ? joins : [], parts };
}

function definitionsOf(operators: Pipeline['operators']): Map<ColumnId, Expression> {
  return new Map(
    operators
      .flatMap((operator) => (operator.kind === 'project' ? operator.items : []))
      .filter(({ column, expression }) => expression.kind !== 'column' || expression.id !== column.id)
      .map(({ column, expression }) => [column.id, expression]),
  );
}

function joinsByColumn(operators: Pipeline['operators']): Map<ColumnId, number> {
  return new Map(
    operators.flatMap((operator) =>
      operator.kind === 'join' && operator.table === 'shared' && ['inner', 'outer', 'single'].includes(operator.role)
        ? operator.build.output.map(({ id }) => [id, operator.id] as const)
        : [],
    ),
  );
}

/** Undefined if chance has a say. */
function originOf(key: Expression, definitions: ReadonlyMap<ColumnId, Expression>): Origin | undefined {
  const sources = new Set([key]);
  const leaves = new Set<ColumnId>();
  for (const source of sources) {
    if (!isDeterministic(source)) return undefined;
    for (const id of referencedColumns(source)) {
      const definition = definitions.get(id);
      if (definition) sources.add(definition);
      else leaves.add(id);
    }
  }
  return { leaves: [...leaves], isColumn: [...sources].every(({ kind }) => kind === 'column') };
}
