import { type AggregateCall, type Attribute, type Expression, literal } from '../plan/expression.js';
import { expressionKey, mapExpressionChildren } from '../plan/expression-tree.js';
import { type Definition, type LogicalPlan, passThrough } from '../plan/logical.js';
import { asNullable, columnsOf } from '../plan/logical-tree.js';
import type { CompileContext } from '../plan/signature.js';
import { isStable } from './analysis/expressions.js';
import {
  aggregateCall,
  coalesce,
  define,
  defineOrPass,
  emptyRelation,
  nullLike,
  project,
  scalarSubquery,
} from './build.js';

/** Gives equal expressions one column. */
export class DefinitionList<Source extends Expression = Expression> {
  readonly items: Definition<Source>[] = [];
  private readonly columns = new Map<string, Attribute>();

  /** `column` is used if the expression is new. */
  add(expression: Source, column?: Attribute): Attribute {
    const key = expressionKey(expression);
    const known = isStable(expression) ? this.columns.get(key) : undefined;
    if (known) return known;
    const defined = column ?? defineOrPass('name' in expression ? expression.name : 'key', expression).column;
    this.columns.set(key, defined);
    this.items.push({ column: defined, expression });
    return defined;
  }
}

/** The result of an aggregate, from a column that is null where the aggregate had no rows. */
export function orEmptyResult(column: Attribute, call: AggregateCall): Expression {
  if (call.nullable) return asNullable(column);
  return { ...coalesce(asNullable(column), emptyResult(call)), nullable: false };
}

/** Only the function knows its result over no rows, so a subquery asks it. */
function emptyResult(call: AggregateCall): Expression {
  if (call.name === 'count') return literal(0, call.type);
  const detached = mapExpressionChildren(call, (operand) => (operand.kind === 'literal' ? operand : nullLike(operand)));
  const aggregates = [define(call.name, detached as AggregateCall)];
  return scalarSubquery({ kind: 'aggregate', child: emptyRelation([]), keys: [], aggregates });
}

/** Whether the aggregate over all rows follows from its results over parts of them. */
export function isMergeable(call: AggregateCall): boolean {
  if (call.distinct || !isStable(call)) return false;
  // Without ANSI mode a decimal part that overflows is null, which the second sum would skip.
  if (call.name === 'sum') return call.type.kind !== 'decimal' || call.settings.ansi;
  return call.name === 'count' || call.name === 'min' || call.name === 'max';
}

/** Merges the partial results in `part`. The caller applies `orEmptyResult` to it, since counts are summed. */
export function mergeCall(call: AggregateCall, part: Attribute, context: CompileContext): AggregateCall {
  return call.name === 'count' ? aggregateCall('sum', part, context) : { ...call, args: [part], filter: undefined };
}

/** The upper of two levels of aggregation, and the projection that gives the original columns from it. */
export class MergedAggregates {
  private readonly upper: Definition<AggregateCall>[] = [];
  private readonly results: Definition[] = [];

  add({ column, expression }: Definition<AggregateCall>, merging: AggregateCall): void {
    const merged = define(column.name, merging);
    this.upper.push(merged);
    this.results.push({
      column,
      expression: merging.nullable ? orEmptyResult(merged.column, expression) : merged.column,
    });
  }

  over(child: LogicalPlan, keys: readonly Definition[]): LogicalPlan {
    const upper: LogicalPlan = { kind: 'aggregate', child, keys, aggregates: this.upper };
    return project(upper, [...columnsOf(keys).map(passThrough), ...this.results]);
  }
}

/** Splits mergeable aggregates into two levels. The upper reads the parts from `carriers`, if they are renamed on the way. */
export function splitAggregates(
  aggregates: readonly Definition<AggregateCall>[],
  context: CompileContext,
  carriers?: readonly Attribute[],
): { parts: Definition<AggregateCall>[]; merged: MergedAggregates } {
  const merged = new MergedAggregates();
  const parts = aggregates.map((aggregation, position) => {
    const part = define(aggregation.column.name, aggregation.expression);
    merged.add(
      aggregation,
      mergeCall(aggregation.expression, asNullable(carriers?.[position] ?? part.column), context),
    );
    return part;
  });
  return { parts, merged };
}
