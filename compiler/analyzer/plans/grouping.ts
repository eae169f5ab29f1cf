import { fail } from '../../errors.js';
import {
  type AggregateCall,
  type Attribute,
  type Call,
  type ColumnId,
  type Expression,
  literal,
  newAttribute,
} from '../../plan/expression.js';
import { isConstant, isDeterministic, mapExpressionChildren, replaceExpressions } from '../../plan/expression-tree.js';
import { update } from '../../plan/lists.js';
import { type Aggregate, type Definition, passThrough } from '../../plan/logical.js';
import { columnsOf, outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { allNullable } from '../../types/coercion.js';
import { BYTE, containsType, INT, LONG } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { bindCall } from '../bind.js';
import { displayOf } from '../display.js';
import type { Environment } from '../environment.js';
import { columnsRead, replaceInPlan } from '../expressions/deep-walk.js';
import { failWithoutGroupingSets, isGroupingMarker } from '../expressions/grouping-functions.js';
import { semanticKey } from '../expressions/semantic-key.js';
import { quoteName } from '../names.js';
import type { Scope } from '../scope.js';
import { aggregateOverSets, MOST_KEYS_IN_SETS } from './grouping-sets.js';

export interface GroupKeys {
  /** They may repeat. */
  readonly keys: readonly Expression[];
  readonly sets?: readonly (readonly Expression[])[];
}

/** Fails for a column that is neither a key nor inside an aggregate function. */
export type UngroupedHandler = (column: Attribute, insideSubquery: boolean) => never;

/** An aggregate that is being built. The select list, HAVING and ORDER BY each add the functions that they call. */
export class Grouping {
  private readonly keys: Definition[] = [];
  private readonly keyPositions = new Map<string, number>();
  private readonly aggregates: Definition<AggregateCall>[] = [];
  private readonly aggregateColumns = new Map<string, Attribute>();
  private readonly inputColumns: ReadonlyMap<ColumnId, Attribute>;
  private readonly readByKeys: ReadonlySet<ColumnId>;
  /** For each grouping set, the positions of its keys. */
  private readonly sets: readonly ReadonlySet<number | undefined>[] | undefined;
  private readonly context: CompileContext;
  private readonly groupingId = newAttribute('grouping_id', LONG, false);

  constructor(
    readonly input: Scope,
    { keys, sets }: GroupKeys,
    { context, charLengths }: Environment,
  ) {
    this.context = context;
    this.inputColumns = new Map(outputOf(input.plan).map((column) => [column.id, column]));
    this.readByKeys = columnsRead(keys);
    for (const key of keys) this.addKey(key, sets !== undefined);
    for (const { column, expression } of this.keys) {
      const length = expression.kind === 'column' ? charLengths.get(expression.id) : undefined;
      if (length !== undefined) charLengths.set(column.id, length);
    }
    this.sets = sets?.map((set) => new Set(set.map((key) => this.positionOf(key))));
    if (sets && this.keys.length > MOST_KEYS_IN_SETS) {
      fail('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets can have at most ${MOST_KEYS_IN_SETS} keys.`);
    }
  }

  isKey(expression: Expression): boolean {
    return this.positionOf(expression) !== undefined;
  }

  isReadByKey({ id }: Attribute): boolean {
    return this.readByKeys.has(id);
  }

  /** Grouping sets give a computed key a column, which its automatic name can find. */
  get namedKeys(): Attribute[] {
    return this.sets ? columnsOf(this.keys) : [];
  }

  /** Rewrites an expression over the input rows as one over the groups. */
  lift(expression: Expression, onUngrouped: UngroupedHandler = (column) => this.refuse(column)): Expression {
    const liftPart = (node: Expression): Expression => {
      if (node.kind === 'aggregate') return this.addAggregate(node);
      if (node.kind === 'call' && isGroupingMarker(node)) return this.groupingValue(node);
      const key = this.keyFor(node, onUngrouped, false);
      if (key) return key;
      let lifted = mapExpressionChildren(node, liftPart);
      if (lifted.kind === 'subquery') {
        lifted = update(lifted, { plan: replaceInPlan(lifted.plan, (part) => this.keyFor(part, onUngrouped, true)) });
      }
      // A set that leaves a key out gives NULL for it, whatever the key's own expression promised.
      return this.sets && lifted !== node ? { ...lifted, nullable: true, type: allNullable(lifted.type) } : lifted;
    };
    const position = this.sets && this.positionOf(expression);
    return position === undefined ? liftPart(expression) : this.keys[position].column;
  }

  /** The node as it stands, with every aggregate function that has been lifted so far. */
  plan(): Aggregate {
    const node: Aggregate = {
      kind: 'aggregate',
      child: this.input.plan,
      keys: this.keys,
      aggregates: [...this.aggregates],
    };
    return this.sets ? aggregateOverSets(node, this.sets, this.groupingId) : node;
  }

  private addKey(expression: Expression, inSets: boolean): void {
    if (this.isKey(expression)) return;
    this.keyPositions.set(semanticKey(expression), this.keys.length);
    const column = expression.kind === 'column' ? this.inputColumns.get(expression.id) : undefined;
    const hasMaps = containsType(expression.type, ({ kind }) => kind === 'map');
    if (column && !inSets && !hasMaps) {
      this.keys.push(passThrough(column));
      return;
    }
    const name = column?.name ?? displayOf(expression);
    this.keys.push({
      column: newAttribute(name, expression.type, expression.nullable || inSets),
      expression: hasMaps ? bindCall('sort_maps', [expression], this.context) : expression,
    });
  }

  private positionOf(expression: Expression): number | undefined {
    return this.keys.length === 0 ? undefined : this.keyPositions.get(semanticKey(expression));
  }

  /** A constant stays as it is even if it is a key, since a function may need to see its value. */
  private keyFor(node: Expression, onUngrouped: UngroupedHandler, insideSubquery: boolean): Attribute | undefined {
    const position = this.positionOf(node);
    if (position !== undefined && !isConstant(node)) return this.keys[position].column;
    return node.kind === 'column' && this.inputColumns.has(node.id) ? onUngrouped(node, insideSubquery) : undefined;
  }

  private addAggregate(call: AggregateCall): Attribute {
    const key = semanticKey(call);
    let column = isDeterministic(call) ? this.aggregateColumns.get(key) : undefined;
    if (!column) {
      column = newAttribute(call.name, call.type, call.nullable);
      this.aggregateColumns.set(key, column);
      const expression = replaceExpressions(call, (node) =>
        node.kind === 'call' && isGroupingMarker(node) ? this.groupingValue(node) : undefined,
      ) as AggregateCall;
      this.aggregates.push({ column, expression });
    }
    return column;
  }

  private groupingValue({ name, args, origin }: Call): Expression {
    if (!this.sets) failWithoutGroupingSets(origin);
    const positions = args.map((arg) => this.positionOf(arg));
    if (name === 'grouping_id') {
      const isWhole = positions.length === this.keys.length && positions.every((position, at) => position === at);
      if (args.length === 0 || isWhole) return this.groupingId;
      const keys = this.keys.map(({ column }) => column.name).join(', ');
      fail('GROUPING_ID_COLUMN_MISMATCH', `grouping_id takes no arguments, or all the keys in order: ${keys}.`, origin);
    }
    if (positions[0] === undefined) {
      fail('GROUPING_COLUMN_MISMATCH', `grouping takes a grouping key, and ${displayOf(args[0])} is not one.`, origin);
    }
    const distance = literal(this.keys.length - 1 - positions[0], INT);
    const shifted = bindCall('shiftright', [this.groupingId, distance], this.context);
    return bindCast(bindCall('&', [shifted, literal(1, LONG)], this.context), BYTE, 'implicit', this.context);
  }

  private refuse({ name, origin }: Attribute): never {
    const problem = `${quoteName(name)} has no single value in a group.`;
    const advice = 'or take it through an aggregate function such as any_value.';
    return this.keys.length === 0 && !this.sets
      ? fail('MISSING_GROUP_BY', `${problem} Add a GROUP BY with it, ${advice}`, origin)
      : fail('MISSING_AGGREGATION', `${problem} Add it to GROUP BY, ${advice}`, origin);
  }
}
