// Relations with two inputs.
import { fail, unsupported } from '../../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedJoin, UnresolvedPlan, UnresolvedSetOperation } from '../../../../compiler/plan/unresolved.js';
import { call, constant } from '../../../api/column/nodes.js';
import { joinTypeOf } from '../../../api/frame/combine.js';
import * as proto from '../../protocol/messages.js';
import { required } from '../../protocol/wire.js';
import { expressionOf } from './expressions.js';
import type { Translation } from './translation.js';

const Type = proto.Join_JoinType;
const JOIN_TYPES = new Map<proto.Join_JoinType, UnresolvedJoin['type']>([
  [Type.INNER, 'inner'],
  [Type.CROSS, 'cross'],
  [Type.LEFT_OUTER, 'left'],
  [Type.RIGHT_OUTER, 'right'],
  [Type.FULL_OUTER, 'full'],
  [Type.LEFT_SEMI, 'semi'],
  [Type.LEFT_ANTI, 'anti'],
]);

function joinOf(given: proto.Join | proto.LateralJoin, translation: Translation): UnresolvedJoin {
  const [left, right] = [given.left, given.right].map((side) => translation.frame(side).query);
  // With both marked, a column of `df` in `df.join(df.filter(...))` is nearer to the left side.
  left.identify();
  right.identify();
  return {
    kind: 'join',
    type: required(JOIN_TYPES.get(given.joinType), 'the type of a join'),
    left: left.plan,
    right: right.plan,
    condition: given.joinCondition && expressionOf(given.joinCondition, translation),
  };
}

export function join(given: proto.Join, translation: Translation): UnresolvedPlan {
  if (given.joinDataType) unsupported('joinWith. Use join');
  return { ...joinOf(given, translation), using: given.usingColumns.length > 0 ? given.usingColumns : undefined };
}

export function lateralJoin(given: proto.LateralJoin, translation: Translation): UnresolvedPlan {
  const plain = joinOf(given, translation);
  return { ...plain, type: checkKeepsLeft(plain.type, 'A lateral join'), lateral: true };
}

function checkKeepsLeft(type: UnresolvedJoin['type'], subject: string): UnresolvedJoin['type'] {
  if (type === 'inner' || type === 'cross' || type === 'left') return type;
  return fail('UNSUPPORTED_JOIN_TYPE', `${subject} is inner, cross or left, and not ${type}.`);
}

/** Each left row with the right row whose key is nearest to its own. */
export function asOfJoin(given: proto.AsOfJoin, translation: Translation): UnresolvedPlan {
  const [left, right] = [given.left, given.right].map((side) => translation.frame(side).query);
  const [leftKey, rightKey] = [given.leftAsOf, given.rightAsOf].map((key) => expressionOf(key, translation));
  const [behind, ahead] = [call('-', leftKey, rightKey), call('-', rightKey, leftKey)];
  const within = given.allowExactMatches ? '<=' : '<';
  const differs = given.allowExactMatches ? call('isnotnull', behind) : call('not', call('=', leftKey, rightKey));
  const directions: Readonly<Record<string, readonly UnresolvedExpression[]>> = {
    backward: [call(within, rightKey, leftKey), behind],
    forward: [call(within, leftKey, rightKey), ahead],
    nearest: [differs, call('greatest', behind, ahead)],
  };
  const direction = given.direction.toLowerCase();
  if (!Object.hasOwn(directions, direction)) {
    fail('AS_OF_JOIN.UNSUPPORTED_DIRECTION', `The direction is backward, forward or nearest, but got ${direction}.`);
  }
  const [isCandidate, distance] = directions[direction];
  const conditions = [
    isCandidate,
    ...(given.tolerance ? [call(within, distance, expressionOf(given.tolerance, translation))] : []),
    ...(given.joinExpr ? [expressionOf(given.joinExpr, translation)] : []),
    ...given.usingColumns.map((name) =>
      call('=', ...[left, right].map((side) => ({ kind: 'name', parts: [name], planId: side.identify() }) as const)),
    ),
  ];
  const condition = conditions.reduce((all, next) => ({ kind: 'and', args: [all, next] }));
  const orders = [{ expression: distance, ascending: true, nullsFirst: false }];
  const child: UnresolvedPlan = {
    kind: 'sort',
    child: { kind: 'filter', child: right.plan, condition },
    orders,
    global: true,
  };
  const type = checkKeepsLeft(joinTypeOf(given.joinType), 'An as-of join');
  return { kind: 'join', type, left: left.plan, right: { kind: 'limit', child, count: constant(1) }, lateral: true };
}

const Operator = proto.SetOperation_SetOpType;
const SET_OPERATORS = new Map<number, UnresolvedSetOperation['operator']>([
  [Operator.UNION, 'union'],
  [Operator.INTERSECT, 'intersect'],
  [Operator.EXCEPT, 'except'],
]);

export function setOperation(given: proto.SetOperation, translation: Translation): UnresolvedPlan {
  const { leftInput, rightInput, isAll = false, byName, allowMissingColumns } = given;
  const operator = required(SET_OPERATORS.get(given.setOpType), 'the operator of a set operation');
  const children = [translation.plan(leftInput), translation.plan(rightInput)];
  return { kind: 'setOperation', operator, all: isAll, children, byName, allowMissingColumns };
}
