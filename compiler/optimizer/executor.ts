import type { Expression } from '../plan/expression.js';
import { mapExpressionChildren } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { mapPlanExpressions, type PlanChange } from '../plan/logical-tree.js';
import type { CompileContext } from '../plan/signature.js';
import { booleanSetting, type Settings } from '../settings.js';
import { mapInputs } from './analysis/plans.js';
import type { Batch, ExpressionRule, NodeRule, PlanRule, Rule } from './rule.js';
import { validateChange } from './validate.js';

export function runBatches(plan: LogicalPlan, batches: readonly Batch[], context: CompileContext): LogicalPlan {
  const run = new Run(context);
  return batches.reduce((current, batch) => run.batch(current, batch), plan);
}

function ruleFilter(settings: Settings): (rule: Rule) => boolean {
  const isEnabled = booleanSetting(settings, 'firesteel.optimizer.enabled', true);
  const names = settings.values.get('spark.sql.optimizer.excludedRules')?.split(',') ?? [];
  const excluded = new Set(names.map((name) => name.slice(name.lastIndexOf('.') + 1).trim()));
  return (rule) => rule.required === true || (isEnabled && !excluded.has(rule.name));
}

/** One optimization of one plan. */
class Run {
  private readonly isActive: (rule: Rule) => boolean;
  private readonly validates: boolean;
  /** Batches that share a list of rules share its steps too, and so what those have learned. */
  private readonly steps = new Map<readonly Rule[], readonly PlanChange[]>();
  private readonly settledPlans = new Map<PlanRule, LogicalPlan>();

  constructor(private readonly context: CompileContext) {
    this.isActive = ruleFilter(context.settings);
    this.validates = booleanSetting(context.settings, 'spark.sql.planChangeValidation', false);
  }

  batch(input: LogicalPlan, { rules, maxPasses }: Batch): LogicalPlan {
    const steps = this.steps.get(rules) ?? this.stepsOf(rules.filter(this.isActive));
    this.steps.set(rules, steps);
    let plan = input;
    for (let pass = 0; pass < maxPasses; pass++) {
      const before = plan;
      for (const step of steps) plan = step(plan);
      if (plan === before) break;
    }
    return plan;
  }

  /** Neighbouring expression and node rules share one walk over the plan. */
  private stepsOf(rules: readonly Rule[]): PlanChange[] {
    const steps: PlanChange[] = [];
    let local: (ExpressionRule | NodeRule)[] | undefined;
    for (const rule of rules) {
      if (rule.scope === 'plan') {
        steps.push((plan) => this.applyUnlessSettled(rule, plan));
        local = undefined;
      } else if (local) {
        local.push(rule);
      } else {
        steps.push(this.walk((local = [rule])));
      }
    }
    return steps;
  }

  private applyUnlessSettled(rule: PlanRule, plan: LogicalPlan): LogicalPlan {
    if (this.settledPlans.get(rule) === plan) return plan;
    const changed = this.apply(rule, plan);
    if (changed === plan) this.settledPlans.set(rule, plan);
    return changed;
  }

  private apply(rule: Exclude<Rule, ExpressionRule>, plan: LogicalPlan): LogicalPlan {
    const changed = rule.rewrite(plan, this.context) ?? plan;
    if (this.validates && changed !== plan) validateChange(rule, plan, changed);
    return changed;
  }

  /** Skips whatever came through an earlier walk unchanged. */
  private walk(rules: readonly (ExpressionRule | NodeRule)[]): PlanChange {
    const settled = new Set<LogicalPlan | Expression>();
    const visitExpression = (input: Expression): Expression => {
      if (input.kind === 'column' || input.kind === 'literal' || settled.has(input)) return input;
      let node = mapExpressionChildren(input, visitExpression);
      for (const rule of rules) {
        if (rule.scope === 'expression' && rule.kinds.includes(node.kind))
          node = rule.rewrite(node, this.context) ?? node;
      }
      if (node === input) settled.add(node);
      return node;
    };
    const visit = (input: LogicalPlan): LogicalPlan => {
      if (settled.has(input)) return input;
      let plan = mapInputs(input, visit);
      if (rules.some(({ scope }) => scope === 'expression')) plan = mapPlanExpressions(plan, visitExpression);
      for (const rule of rules)
        if (rule.scope === 'node' && rule.kinds.includes(plan.kind)) plan = this.apply(rule, plan);
      if (plan === input) settled.add(plan);
      return plan;
    };
    return visit;
  }
}
