import { type AggregateCall, type Attribute, type Expression, literal, newAttribute } from '../../plan/expression.js';
import { type Aggregate, type Definition, passThrough } from '../../plan/logical.js';
import { columnsOf, outputOf } from '../../plan/logical-tree.js';
import { INT, LONG } from '../../types/data-type.js';
import { toWide, type Wide } from '../../types/value.js';
import { columnsRead, replaceDeep } from '../expressions/deep-walk.js';
import { freshCopy } from '../scope.js';
import { define } from './projection.js';

/** `grouping_id` has one bit for each key. */
export const MOST_KEYS_IN_SETS = 64;

type KeySet = ReadonlySet<number | undefined>;

/**
 * Repeats each input row once for each set, with NULL for the keys that the set leaves out, and groups by all keys
 * and the set's id. The aggregate functions read copies of their columns, which are never set to NULL.
 */
export function aggregateOverSets(
  { child, keys, aggregates }: Aggregate,
  sets: readonly KeySet[],
  groupingId: Attribute,
): Aggregate {
  const read = columnsRead(aggregates.map(({ expression }) => expression));
  const operands = outputOf(child).filter(({ id }) => read.has(id));
  const copies = new Map(operands.map((column) => [column.id, freshCopy(column)]));
  const keyValues = keys.map(({ column, expression }) => define(column.name, expression));
  const ids = sets.map((set) => groupingIdOf(set, keys.length));
  // A set that is written twice gives its groups twice.
  const setNumber = new Set(ids).size < ids.length ? [newAttribute('grouping_set', INT, false)] : [];
  const projections = sets.map((set, number): Expression[] => [
    ...operands,
    ...keyValues.map(({ column }, position) => (set.has(position) ? column : literal(null, column.type))),
    literal(ids[number], LONG),
    ...setNumber.map(() => literal(number, INT)),
  ]);
  const allKeys = [...columnsOf(keys), groupingId, ...setNumber];
  const readCopies = (call: AggregateCall): AggregateCall =>
    replaceDeep(call, (node) => (node.kind === 'column' ? copies.get(node.id) : undefined)) as AggregateCall;
  const items: Definition[] = [...operands.map(passThrough), ...keyValues];
  return {
    kind: 'aggregate',
    child: {
      kind: 'expand',
      child: { kind: 'project', child, items },
      output: [...copies.values(), ...allKeys],
      projections,
    },
    keys: allKeys.map(passThrough),
    aggregates: aggregates.map(({ column, expression }) => ({ column, expression: readCopies(expression) })),
  };
}

/** A bit is set for a key that the set leaves out. The first key has the highest bit. */
function groupingIdOf(set: KeySet, keyCount: number): Wide {
  let id = 0n;
  for (let position = 0; position < keyCount; position++) id = (id << 1n) | (set.has(position) ? 0n : 1n);
  return toWide(BigInt.asIntN(MOST_KEYS_IN_SETS, id));
}
