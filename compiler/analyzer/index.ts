import { fail, withinStack } from '../errors.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { isConstant } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { DataType } from '../types/data-type.js';
import type { AnalysisContext, UnfetchedRelation } from './context.js';
import { newEnvironment } from './environment.js';
import { visitPlanExpressions } from './expressions/deep-walk.js';
import { resolvePlain } from './expressions/placement.js';
import { siteOf } from './expressions/site.js';
import { resolvePlan } from './plans/resolve.js';
import { exactPlan, ONE_ROW, scopeOf } from './scope.js';
import { NotFetched, unfetchedRelations } from './unfetched.js';

export type * from './context.js';

export type Analysis = { readonly plan: LogicalPlan } | { readonly unfetched: readonly UnfetchedRelation[] };

/** Resolves every name and type, or says which relations the caller must fetch before it asks again. */
export function analyze(plan: UnresolvedPlan, context: AnalysisContext): Analysis {
  try {
    return { plan: withinStack(() => exactPlan(resolvePlan(plan, newEnvironment(context)))) };
  } catch (error) {
    if (error instanceof NotFetched) return { unfetched: unfetchedRelations(plan, context, error.relation) };
    throw error;
  }
}

/** Resolves an expression that stands outside any query, such as a column's default. It can read `columns`. */
export function resolveExpression(
  expression: UnresolvedExpression,
  context: AnalysisContext,
  columns: readonly Attribute[] = [],
): Expression {
  const scope = columns.length === 0 ? ONE_ROW : scopeOf({ kind: 'local', output: columns, rows: [] });
  // It may be stored, or read where nothing can be fetched, so it calls only built-in functions.
  const environment = newEnvironment({ ...context, findFunction: undefined });
  try {
    return resolvePlain(expression, siteOf(scope, environment), 'this expression');
  } catch (error) {
    if (!(error instanceof NotFetched)) throw error;
    return fail('UNSUPPORTED_FEATURE', 'This expression cannot read a table.', expression.origin);
  }
}

/** The text inside IDENTIFIER(...). */
export function constantText(expression: UnresolvedExpression, context: AnalysisContext): string {
  const refuse = (cause: string, demand: string): never =>
    fail(`NOT_A_CONSTANT_STRING.${cause}`, `The argument of IDENTIFIER must ${demand}.`, expression.origin);
  if (expression.kind === 'subquery') refuse('NOT_CONSTANT', 'be a constant');
  const resolved = resolveExpression(expression, context);
  if (!isConstant(resolved)) refuse('NOT_CONSTANT', 'be a constant');
  if (resolved.type.kind !== 'string') refuse('WRONG_TYPE', 'be a STRING');
  return (context.functions.evaluate(resolved) as string | null) ?? refuse('NULL', 'not be NULL');
}

/** The open parameters of an analyzed plan, with the types that they took. */
export function parametersOf(plan: LogicalPlan): Map<string, DataType> {
  const types = new Map<string, DataType>();
  visitPlanExpressions(plan, (node) => {
    if (node.kind === 'parameter') types.set(node.name, node.type);
  });
  return types;
}
