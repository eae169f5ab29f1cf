// Users' optimizer rules. They see calls through a small interface, and never the engine's own nodes.
import { converterFor } from '../../../codegen/values/to-javascript.js';
import { bindCast } from '../../../compiler/analyzer/bind-cast.js';
import { type AnalysisContext, resolveExpression } from '../../../compiler/analyzer/index.js';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { byPosition, substitute } from '../../../compiler/optimizer/analysis/expressions.js';
import { runBatches } from '../../../compiler/optimizer/executor.js';
import { expressionRule } from '../../../compiler/optimizer/rule.js';
import { type Call, type Expression, newAttribute } from '../../../compiler/plan/expression.js';
import type { LogicalPlan } from '../../../compiler/plan/logical.js';
import { catalogString } from '../../../compiler/types/data-type.js';
import { Column } from '../column/column.js';
import { named } from '../column/nodes.js';

export interface CallArgument {
  /** Stands for the argument in a replacement. */
  readonly column: Column;
  /** As SQL spells it, such as `bigint`. */
  readonly type: string;
  /** Its value if it is a literal, and otherwise undefined. */
  readonly constant: unknown;
}

export interface OptimizerRule {
  /** What `spark.sql.optimizer.excludedRules` calls it. */
  readonly name: string;
  /** Sees each call of a scalar function once, after its arguments. Gives an equal expression, or nothing. */
  rewrite(call: { readonly name: string; readonly args: readonly CallArgument[] }): Column | undefined;
}

export function applyOptimizerRules(
  plan: LogicalPlan,
  given: readonly OptimizerRule[],
  context: AnalysisContext,
): LogicalPlan {
  if (given.length === 0) return plan;
  const rules = given.map((rule) => expressionRule(rule.name, ['call'], (call) => rewrite(rule, call, context)));
  return runBatches(plan, [{ name: 'Extensions', maxPasses: 1, rules }], context);
}

function rewrite(rule: OptimizerRule, call: Call, context: AnalysisContext): Expression | undefined {
  const kind = context.functions.lookup(call.name)?.kind;
  if (kind === 'generator' || call.args.some((arg) => arg.kind === 'lambda')) return undefined;
  const standIns = call.args.map(({ type, nullable }, at) => newAttribute(`argument${at}`, type, nullable));
  const args = call.args.map((arg, at) => ({
    column: new Column(named(standIns[at].name)),
    type: catalogString(arg.type),
    constant: arg.kind === 'literal' ? (converterFor(arg.type, 'natural')?.(arg.value) ?? arg.value) : undefined,
  }));
  try {
    const column = rule.rewrite({ name: call.user?.name ?? call.name, args });
    if (column === undefined) return undefined;
    if (!(column instanceof Column)) fail('NOT_COLUMN', 'It must return a Column or undefined.');
    const replacement = bindCast(resolveExpression(column.node, context, standIns), call.type, 'explicit', context);
    // The plan above relies on a promise that the value is never null.
    if (replacement.nullable && !call.nullable) return undefined;
    return substitute(replacement, byPosition(standIns, call.args));
  } catch (cause) {
    throw new FiresteelError('FAILED_OPTIMIZER_RULE', `The rule ${rule.name} failed: ${String(cause)}`, undefined, {
      cause,
    });
  }
}
