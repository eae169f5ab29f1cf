import { fail } from '../errors.js';
import type { Attribute, ColumnId, Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf, planChildren } from '../plan/logical-tree.js';
import { printLogicalPlan } from '../plan/print-logical.js';
import { sameType } from '../types/data-type.js';
import { isPassThrough } from './analysis/expressions.js';
import { inputsOf, outerReferences, outputIds } from './analysis/plans.js';
import type { Rule } from './rule.js';

/** Fails if a rule broke the plan. `spark.sql.planChangeValidation` switches it on. */
export function validateChange(rule: Rule, before: LogicalPlan, after: LogicalPlan): void {
  const fault = changeFault(rule, before, after) ?? findFault(after, new Set());
  if (!fault) return;
  const plans = `Before:\n${printLogicalPlan(before)}\nAfter:\n${printLogicalPlan(after)}`;
  fail('PLAN_VALIDATION_FAILED_RULE_IN_BATCH', `The rule ${rule.name} made an invalid plan: ${fault}.\n${plans}`);
}

function changeFault(rule: Rule, before: LogicalPlan, after: LogicalPlan): string | undefined {
  if (!haveSameTypes(outputOf(before), outputOf(after))) return 'the types of its result changed';
  if (rule.scope === 'node' && outputOf(before).some(({ id }, position) => outputOf(after)[position].id !== id)) {
    return 'the columns of its result changed';
  }
  const missing = [...outerReferences(after)].find((id) => !outerReferences(before).has(id));
  return missing === undefined ? undefined : `it reads the column #${missing}, which no input gives`;
}

function haveSameTypes(left: readonly Expression[], right: readonly Expression[]): boolean {
  return left.length === right.length && left.every(({ type }, position) => sameType(type, right[position].type));
}

function findFault(plan: LogicalPlan, defined: Set<ColumnId>): string | undefined {
  const children = planChildren(plan);
  for (const input of inputsOf(plan)) {
    // One subquery may stand in several expressions.
    const fault = findFault(input, children.includes(input) ? defined : new Set());
    if (fault) return fault;
  }
  for (const { id } of newColumns(plan, children)) {
    if (defined.has(id)) return `it defines the column #${id} twice`;
    defined.add(id);
  }
  return hasConsistentTypes(plan) ? undefined : `a ${plan.kind} node's columns differ from its expressions in type`;
}

function newColumns(plan: LogicalPlan, children: readonly LogicalPlan[]): readonly Attribute[] {
  if (plan.kind === 'project') return plan.items.filter((item) => !isPassThrough(item)).map(({ column }) => column);
  return outputOf(plan).filter(({ id }) => !children.some((child) => outputIds(child).has(id)));
}

function hasConsistentTypes(plan: LogicalPlan): boolean {
  switch (plan.kind) {
    case 'project':
      return plan.items.every(({ column, expression }) => sameType(column.type, expression.type));
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates].every(({ column, expression }) =>
        sameType(column.type, expression.type),
      );
    case 'union':
      return plan.children.every((child) => haveSameTypes(outputOf(child), plan.output));
    case 'expand':
      return plan.projections.every((row) => haveSameTypes(row, plan.output));
    default:
      return true;
  }
}
