import { bindCall } from '../analyzer/bind.js';
import {
  type AggregateCall,
  allOf,
  type Attribute,
  type Expression,
  literal,
  newAttribute,
} from '../plan/expression.js';
import { type Definition, type Join, type JoinType, type LogicalPlan, passThrough } from '../plan/logical.js';
import { outputOf } from '../plan/logical-tree.js';
import type { CompileContext } from '../plan/signature.js';
import { BOOLEAN, INT } from '../types/data-type.js';
import type { ComparisonOperator } from './analysis/comparisons.js';

export function define<Source extends Expression>(name: string, expression: Source): Definition<Source> {
  return { column: newAttribute(name, expression.type, expression.nullable), expression };
}

/** Passes a column on, and gives any other expression a column of its own. */
export function defineOrPass(name: string, expression: Expression): Definition {
  return expression.kind === 'column' ? passThrough(expression) : define(name, expression);
}

export function freshColumn({ name, type, nullable }: Attribute): Attribute {
  return newAttribute(name, type, nullable);
}

export function project(child: LogicalPlan, items: readonly Definition[]): LogicalPlan {
  return { kind: 'project', child, items };
}

export function givesExactly(plan: LogicalPlan, columns: readonly Attribute[]): boolean {
  const output = outputOf(plan);
  return output.length === columns.length && output.every(({ id }, position) => id === columns[position].id);
}

/** The plan with exactly these columns, in this order. */
export function select(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  return givesExactly(plan, columns) ? plan : project(plan, columns.map(passThrough));
}

/** The plan with more columns after its own. */
export function extend(plan: LogicalPlan, items: readonly Definition[]): LogicalPlan {
  return items.length === 0 ? plan : project(plan, [...outputOf(plan).map(passThrough), ...items]);
}

/** Gives the plan's columns other ids, by position. */
export function renameTo(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  const output = outputOf(plan);
  return project(
    plan,
    columns.map((column, position) => ({ column, expression: output[position] })),
  );
}

export function filter(child: LogicalPlan, conjuncts: readonly Expression[]): LogicalPlan {
  return conjuncts.length === 0 ? child : { kind: 'filter', child, condition: allOf(conjuncts) };
}

export function conditionOf(conjuncts: readonly Expression[]): Expression | undefined {
  return conjuncts.length === 0 ? undefined : allOf(conjuncts);
}

export function join(type: JoinType, left: LogicalPlan, right: LogicalPlan, conjuncts: readonly Expression[]): Join {
  return { kind: 'join', type, left, right, condition: conditionOf(conjuncts) };
}

export function distinct(child: LogicalPlan, keys = outputOf(child).map(passThrough)): LogicalPlan {
  if (keys.length === 0) return limit(project(child, []), 1);
  return { kind: 'aggregate', child, keys, aggregates: [] };
}

export function limit(child: LogicalPlan, count: number): LogicalPlan {
  return { kind: 'limit', child, limit: count, offset: 0 };
}

export function emptyRelation(output: readonly Attribute[]): LogicalPlan {
  return { kind: 'local', output, rows: [] };
}

export function isEmptyRelation(plan: LogicalPlan): boolean {
  return plan.kind === 'local' && plan.rows.length === 0;
}

export function isOneRowRelation(plan: LogicalPlan): boolean {
  return plan.kind === 'local' && plan.rows.length === 1 && plan.output.length === 0;
}

/** The operands have one type. Unlike a user's comparison, it may be on any type that can be a grouping key. */
export function compare(
  left: Expression,
  operator: ComparisonOperator,
  right: Expression,
  context: CompileContext,
): Expression {
  return predicate(operator, [left, right], operator !== '<=>' && (left.nullable || right.nullable), context);
}

/** An equality under which null equals null. */
export function sameValue(left: Expression, right: Expression, context: CompileContext): Expression {
  return compare(left, left.nullable || right.nullable ? '<=>' : '=', right, context);
}

export function not(operand: Expression, context: CompileContext): Expression {
  return predicate('not', [operand], operand.nullable, context);
}

export function isNull(operand: Expression, context: CompileContext): Expression {
  return predicate('isnull', [operand], false, context);
}

export function isNotNull(operand: Expression, context: CompileContext): Expression {
  return predicate('isnotnull', [operand], false, context);
}

function predicate(name: string, args: Expression[], nullable: boolean, { settings }: CompileContext): Expression {
  return { kind: 'call', name, args, type: BOOLEAN, nullable, deterministic: true, settings };
}

/** Null where the condition does not hold. */
export function onlyWhen(when: Expression, then: Expression): Expression {
  return { kind: 'case', branches: [{ when, then }], otherwise: nullLike(then), type: then.type, nullable: true };
}

export function coalesce(first: Expression, second: Expression): Expression {
  return { kind: 'coalesce', args: [first, second], type: first.type, nullable: first.nullable && second.nullable };
}

export function nullLike({ type }: Expression): Expression {
  return literal(null, type);
}

export function scalarSubquery(plan: LogicalPlan): Expression {
  return { kind: 'subquery', mode: 'scalar', plan, values: [], type: outputOf(plan)[0].type, nullable: true };
}

/** `name` is an aggregate that has no `rewrite`. */
export function aggregateCall(
  name: string,
  argument: Expression,
  context: CompileContext,
  condition?: Expression,
): AggregateCall {
  return { ...(bindCall(name, [argument], context) as AggregateCall), filter: condition };
}

export function countRows(context: CompileContext, condition?: Expression): AggregateCall {
  return aggregateCall('count', literal(1, INT), context, condition);
}
