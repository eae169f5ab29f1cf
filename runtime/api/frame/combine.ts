// Plans over two DataFrames: joins and set operations.
import { fail } from '../../../compiler/errors.js';
import {
  mapUnresolvedExpressionChildren,
  type UnresolvedExpression,
} from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedJoin, UnresolvedPlan, UnresolvedSetOperation } from '../../../compiler/plan/unresolved.js';
import { Column, columnNode } from '../column/column.js';
import { requireName } from '../column/nodes.js';
import { newPlanId, Query } from '../session/query.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { refuseArgument } from '../checks.js';

const JOIN_TYPES = {
  inner: 'inner',
  cross: 'cross',
  outer: 'full',
  full: 'full',
  fullouter: 'full',
  full_outer: 'full',
  left: 'left',
  leftouter: 'left',
  left_outer: 'left',
  right: 'right',
  rightouter: 'right',
  right_outer: 'right',
  semi: 'semi',
  leftsemi: 'semi',
  left_semi: 'semi',
  anti: 'anti',
  leftanti: 'anti',
  left_anti: 'anti',
} as const;

export type JoinType = keyof typeof JOIN_TYPES;

/** A condition, or the names of the columns that must be equal. */
export type JoinKeys = Column | string | readonly string[] | readonly Column[];

interface Frame {
  readonly query: Query;
}

function queryOf(frame: Frame, { state }: Query): Query {
  if (!(frame?.query instanceof Query)) refuseArgument('A DataFrame is needed', frame);
  if (state.backend.canRead(frame.query)) return frame.query;
  return fail(
    'SESSION_NOT_SAME',
    'A remote DataFrame combines only with those of its own session. Collect one side, and pass its rows to createDataFrame.',
  );
}

export function joined(left: Query, other: Frame, on: JoinKeys | undefined, type: string): UnresolvedPlan {
  const right = queryOf(other, left);
  // With both marked, a column of `df` in `df.join(df.filter(...))` is nearer to the left side.
  left.identify();
  right.identify();
  const join: UnresolvedJoin = { kind: 'join', type: joinTypeOf(type), left: left.plan, right: right.plan };
  const keys: unknown[] = [on ?? []].flat();
  if (keys.length === 0) return join;
  if (!keys.every((key) => key instanceof Column)) return { ...join, using: keys.map(requireName) };
  const args = keys.map(columnNode);
  return withCondition(join, args.length === 1 ? args[0] : { kind: 'and', args });
}

export function joinTypeOf(given: string): UnresolvedJoin['type'] {
  const name = requireName(given).toLowerCase();
  if (Object.hasOwn(JOIN_TYPES, name)) return JOIN_TYPES[name as JoinType];
  const choices = 'inner, cross, left, right, full, semi and anti';
  return fail('UNSUPPORTED_JOIN_TYPE', `There is no join type ${describeValue(given)}. The types are ${choices}.`);
}

/** In a join of a DataFrame with itself, `df.col('k').equalTo(df.col('k'))` compares the left k with the right k. */
function withCondition(join: UnresolvedJoin, written: UnresolvedExpression): UnresolvedPlan {
  const sides = [newPlanId(), newPlanId()];
  const separate = (node: UnresolvedExpression): UnresolvedExpression =>
    node.kind === 'call' && ['=', '<=>'].includes(node.name[0]) && isSameColumn(node.args[0], node.args[1])
      ? { ...node, args: node.args.map((arg, side) => ({ ...arg, planId: sides[side] })) }
      : mapUnresolvedExpressionChildren(node, separate);
  const condition = separate(written);
  if (condition === written) return { ...join, condition };
  const [left, right] = [join.left, join.right].map((child, side): UnresolvedPlan => ({
    kind: 'identified',
    child,
    planId: sides[side],
  }));
  return { ...join, left, right, condition };
}

function isSameColumn(one: UnresolvedExpression, other: UnresolvedExpression): boolean {
  if (one.kind !== 'name' || other.kind !== 'name' || one.planId === undefined) return false;
  return one.planId === other.planId && JSON.stringify(one.parts) === JSON.stringify(other.parts);
}

type SetOperator = Omit<UnresolvedSetOperation, 'kind' | 'children'>;

export function combined(left: Query, right: Frame, operator: SetOperator): UnresolvedPlan {
  return { kind: 'setOperation', children: [left.plan, queryOf(right, left).plan], ...operator };
}
