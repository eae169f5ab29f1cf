import { type AggregateCall, type Attribute, type Expression, literal, newAttribute } from '../../plan/expression.js';
import { expressionKey, isConstant, mapExpressionChildren } from '../../plan/expression-tree.js';
import { type Aggregate, type Definition, type LogicalPlan, passThrough } from '../../plan/logical.js';
import { asNullable, columnsOf, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { INT } from '../../types/data-type.js';
import { DefinitionList, isMergeable, mergeCall, MergedAggregates, splitAggregates } from '../aggregates.js';
import { byPosition, columnsReadBy, partition, substitute } from '../analysis/expressions.js';
import { aggregateCall, compare, define, freshColumn, nullLike, onlyWhen, renameTo, select } from '../build.js';
import { copyPlan } from '../copy.js';
import { nodeRule, required } from '../rule.js';

type Aggregation = Definition<AggregateCall>;

/** DISTINCT calls with the same arguments and the same FILTER. */
interface DistinctGroup {
  readonly values: readonly Expression[];
  readonly filter: Expression | undefined;
  readonly members: Aggregation[];
}

const IGNORES_REPEATS = new Set(['min', 'max']);

/**
 * Turns DISTINCT aggregates into two levels of plain ones: the lower groups by the arguments too. Calls on different
 * arguments each get their own copy of every row, from an Expand.
 */
export const rewriteDistinctAggregates = required(
  nodeRule('RewriteDistinctAggregates', ['aggregate'], (plan, context) => {
    if (!plan.aggregates.some(({ expression }) => expression.distinct)) return undefined;
    const { groups, regular } = sortCalls(plan);
    if (groups.length === 0) return { ...plan, aggregates: regular };
    if (groups.length === 1 && !groups[0].filter && regular.every(({ expression }) => isMergeable(expression))) {
      return select(withOneGroup(plan, groups[0], regular, context), outputOf(plan));
    }
    // An Expand cannot pass a key's id on, so the input is copied to set those ids free.
    return renameTo(withExpand(copyPlan(plan) as Aggregate, context), outputOf(plan));
  }),
);

function sortCalls({ aggregates }: Aggregate): { groups: DistinctGroup[]; regular: Aggregation[] } {
  const [distinct, regular] = partition(
    aggregates,
    ({ expression }) => expression.distinct && !IGNORES_REPEATS.has(expression.name),
  );
  return {
    groups: groupCalls(distinct),
    regular: regular.map(({ column, expression }) => ({ column, expression: { ...expression, distinct: false } })),
  };
}

function groupCalls(calls: readonly Aggregation[]): DistinctGroup[] {
  const groups = new Map<string, DistinctGroup>();
  for (const call of calls) {
    const { args, filter } = call.expression;
    const values = args.every(isConstant) ? args.slice(0, 1) : args.filter((arg) => !isConstant(arg));
    const key = JSON.stringify([[...new Set(values.map(expressionKey))].sort(), filter && expressionKey(filter)]);
    const group = groups.get(key) ?? { values, filter, members: [] };
    group.members.push(call);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** The call without DISTINCT, on the columns that hold its arguments. */
function plainCall(call: AggregateCall, columnOf: (arg: Expression) => Expression, filter?: Expression): AggregateCall {
  return { ...call, distinct: false, filter, args: call.args.map((arg) => (isConstant(arg) ? arg : columnOf(arg))) };
}

function withOneGroup(
  plan: Aggregate,
  group: DistinctGroup,
  regular: readonly Aggregation[],
  context: CompileContext,
): LogicalPlan {
  const lowerKeys = new DefinitionList();
  const keys = plan.keys.map(({ column, expression }) => ({ column, expression: lowerKeys.add(expression) }));
  const valueColumns = new Map(group.values.map((value) => [expressionKey(value), lowerKeys.add(value)]));
  const { parts, merged } = splitAggregates(regular, context);
  for (const member of group.members) {
    merged.add(
      member,
      plainCall(member.expression, (arg) => valueColumns.get(expressionKey(arg)) as Attribute),
    );
  }
  return merged.over({ ...plan, keys: lowerKeys.items, aggregates: parts }, keys);
}

/** A column of the Expand. */
interface Slot {
  readonly column: Attribute;
  /** By the number of the copy. */
  readonly values: Map<number, Expression>;
  /** What the other copies hold. */
  readonly otherwise: Expression;
}

/** The copy that the calls without DISTINCT read. */
const REGULAR = 0;

function withExpand(plan: Aggregate, context: CompileContext): LogicalPlan {
  const { groups, regular } = sortCalls(plan);
  const copyNumber = newAttribute('gid', INT, true);
  const isCopy = (number: number): Expression => compare(copyNumber, '=', literal(number, INT), context);
  const merged = new MergedAggregates();
  const keySlots = plan.keys.map(({ column, expression }): Slot => ({
    column: freshColumn(column),
    values: new Map(),
    otherwise: expression,
  }));
  const slotsByType = new Map<string, Slot[]>();
  groups.forEach(({ values, filter, members }, index) => {
    const distinctValues = new Map(values.map((value) => [expressionKey(value), value]));
    const columns = new Map(
      [...distinctValues].map(([key, value]) => [key, shareSlot(slotsByType, value, filter, index + 1)]),
    );
    const columnOf = (arg: Expression): Expression => columns.get(expressionKey(arg)) as Attribute;
    for (const member of members) merged.add(member, plainCall(member.expression, columnOf, isCopy(index + 1)));
  });
  const valueSlots = [...slotsByType.values()].flat();

  const read = columnsReadBy(regular.map(({ expression }) => expression));
  const inputs = outputOf(plan.child).filter(({ id }) => read.has(id));
  const inputSlots = inputs.map((input) => ({ ...emptySlot(input, input.name), values: new Map([[REGULAR, input]]) }));
  const inputColumns = byPosition(
    inputs,
    inputSlots.map(({ column }) => column),
  );
  const parts = regular.map((aggregation) => {
    const call = mapExpressionChildren(aggregation.expression, (arg) => substitute(arg, inputColumns)) as AggregateCall;
    const filter = call.filter ? onlyWhen(isCopy(REGULAR), call.filter) : isCopy(REGULAR);
    const part = define(aggregation.column.name, { ...call, filter });
    const merging = isMergeable(call)
      ? mergeCall(call, part.column, context)
      : aggregateCall('first', part.column, context, isCopy(REGULAR));
    merged.add(aggregation, merging);
    return part;
  });

  const slots = [...keySlots, ...valueSlots, ...inputSlots];
  const copyOf = (number: number, filter?: Expression): Expression[] => [
    ...slots.map(({ values, otherwise }) => values.get(number) ?? otherwise),
    filter ? onlyWhen(filter, literal(number, INT)) : literal(number, INT),
  ];
  const child: LogicalPlan = {
    kind: 'expand',
    child: plan.child,
    output: [...slots.map(({ column }) => column), copyNumber],
    projections: [
      ...(regular.length > 0 ? [copyOf(REGULAR)] : []),
      ...groups.map(({ filter }, index) => copyOf(index + 1, filter)),
    ],
  };
  const lowerKeys = [...[...keySlots, ...valueSlots].map(({ column }) => column), copyNumber].map(passThrough);
  const keys = keySlots.map(({ column }) => passThrough(column));
  const upper = merged.over({ kind: 'aggregate', child, keys: lowerKeys, aggregates: parts }, keys);
  return select(upper, columnsOf([...keys, ...plan.aggregates]));
}

/**
 * Puts a copy's value into a column of its type that other copies use too. With a column for each value, the Expand and
 * the keys would grow with the square of the number of calls.
 */
function shareSlot(
  slotsByType: Map<string, Slot[]>,
  value: Expression,
  filter: Expression | undefined,
  copy: number,
): Attribute {
  const typeKey = JSON.stringify(value.type);
  const slots = slotsByType.get(typeKey) ?? [];
  slotsByType.set(typeKey, slots);
  const slot = slots.find(({ values }) => !values.has(copy)) ?? emptySlot(value, 'value');
  if (slot.values.size === 0) slots.push(slot);
  slot.values.set(copy, filter ? onlyWhen(filter, value) : value);
  return slot.column;
}

function emptySlot(like: Expression, name: string): Slot {
  return { column: asNullable(define(name, like).column), values: new Map(), otherwise: nullLike(like) };
}
