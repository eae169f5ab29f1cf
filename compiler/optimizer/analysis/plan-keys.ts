import type { Attribute, Expression } from '../../plan/expression.js';
import { expressionKey, replaceExpressions } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf, planChildren, planExpressions } from '../../plan/logical-tree.js';
import { byPosition, isStable } from './expressions.js';

/** Numbers things, so that equal ones get one number. */
export class Numbering<Thing> {
  private readonly numbers = new Map<Thing, number>();

  of(thing: Thing): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing) as number;
  }
}

/** An expression's key in which each column stands for its number, whatever its id. */
export function keyByNumber(expression: Expression, numbers: ReadonlyMap<number, number>): string {
  const standIn = (column: Attribute): Attribute => ({
    ...column,
    id: -1 - (numbers.get(column.id) ?? -1 - column.id),
  });
  return expressionKey(replaceExpressions(expression, (node) => (node.kind === 'column' ? standIn(node) : undefined)));
}

/** Gives one key to plans that compute the same rows in the same way, under whatever ids. */
export class PlanKeys {
  private readonly numbering = new Numbering<unknown>();
  private readonly keys = new Map<LogicalPlan, number>();

  of(plan: LogicalPlan): number {
    const key = this.keys.get(plan) ?? this.numbering.of(this.describe(plan) ?? plan);
    this.keys.set(plan, key);
    return key;
  }

  private describe(plan: LogicalPlan): string | undefined {
    const details = this.details(plan);
    const expressions =
      plan.kind === 'aggregate'
        ? [...plan.keys, ...plan.aggregates].map(({ expression }) => expression)
        : planExpressions(plan);
    if (!details || !expressions.every(isStable)) return undefined;
    const children = planChildren(plan);
    const inputs = children.flatMap(outputOf);
    const positions = byPosition(inputs, [...inputs.keys()]);
    const keys = expressions.map((expression) => keyByNumber(expression, positions));
    return JSON.stringify([plan.kind, details, keys, children.map((child) => this.of(child))]);
  }

  /** What else tells two nodes of a kind apart. Undefined for the kinds that are never taken as equal. */
  private details(plan: LogicalPlan): unknown[] | undefined {
    switch (plan.kind) {
      case 'scan':
        // A struct's type tells which of its fields are read.
        return [this.numbering.of(plan.table), plan.ordinals, plan.output.map(({ type }) => type)];
      case 'cteScan':
        return [plan.id, plan.ordinals];
      case 'join':
        return [plan.type, plan.leftHint, plan.rightHint];
      case 'limit':
        return [plan.limit, plan.offset];
      case 'project':
      case 'filter':
      case 'aggregate':
      case 'union':
        return [];
      default:
        return undefined;
    }
  }
}
