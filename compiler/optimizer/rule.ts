import type { Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { CompileContext } from '../plan/signature.js';

/** Returns its input, or undefined, when it has nothing to change. */
type Rewrite<Input, Output> = (input: Input, context: CompileContext) => Output | undefined;

interface Named {
  /** What `spark.sql.optimizer.excludedRules` calls it: Spark's name, where Spark has such a rule. */
  readonly name: string;
  /** The planner relies on it, so no setting turns it off. */
  readonly required?: boolean;
}

/** Sees each expression of the listed kinds, after its operands. */
export interface ExpressionRule extends Named {
  readonly scope: 'expression';
  readonly kinds: readonly Expression['kind'][];
  readonly rewrite: Rewrite<Expression, Expression>;
}

/** Sees each node of the listed kinds, after its inputs, in subqueries too. It keeps the node's columns and their order. */
export interface NodeRule extends Named {
  readonly scope: 'node';
  readonly kinds: readonly LogicalPlan['kind'][];
  readonly rewrite: Rewrite<LogicalPlan, LogicalPlan>;
}

/** Sees the whole plan, and finds its own way through it. */
export interface PlanRule extends Named {
  readonly scope: 'plan';
  readonly rewrite: Rewrite<LogicalPlan, LogicalPlan>;
}

export type Rule = ExpressionRule | NodeRule | PlanRule;

/** Rules that run in order, again and again until the plan stays as it is or the passes are used up. */
export interface Batch {
  readonly name: string;
  readonly maxPasses: number;
  readonly rules: readonly Rule[];
}

export function expressionRule<Kind extends Expression['kind']>(
  name: string,
  kinds: readonly Kind[],
  rewrite: Rewrite<Expression & { readonly kind: Kind }, Expression>,
): ExpressionRule {
  return { scope: 'expression', name, kinds, rewrite: rewrite as ExpressionRule['rewrite'] };
}

export function nodeRule<Kind extends LogicalPlan['kind']>(
  name: string,
  kinds: readonly Kind[],
  rewrite: Rewrite<Extract<LogicalPlan, { readonly kind: Kind }>, LogicalPlan>,
): NodeRule {
  return { scope: 'node', name, kinds, rewrite: rewrite as NodeRule['rewrite'] };
}

export function planRule(name: string, rewrite: PlanRule['rewrite']): PlanRule {
  return { scope: 'plan', name, rewrite };
}

export function required(rule: Rule): Rule {
  return { ...rule, required: true };
}
