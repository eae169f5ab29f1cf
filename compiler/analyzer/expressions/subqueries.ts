import { fail, type Origin } from '../../errors.js';
import type { Expression, Subquery } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { UnresolvedSubquery } from '../../plan/unresolved-expression.js';
import { commonType, sameShape } from '../../types/coercion.js';
import { BOOLEAN, type DataType, isOrderable, typeSql } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { displayOf, subqueryDisplay } from '../display.js';
import type { Environment, OuterQuery } from '../environment.js';
import { castColumns } from '../plans/projection.js';
import { resolvePlan } from '../plans/resolve.js';
import { exactPlan } from '../scope.js';
import { columnsRead, visitPlanExpressions } from './deep-walk.js';
import { typeParameter } from './parameters.js';
import { resolveOperand } from './resolve.js';
import { noteSubquerySource } from './semantic-key.js';
import type { Site } from './site.js';

export function resolveSubquery(node: UnresolvedSubquery, site: Site): Expression {
  const outer: OuterQuery = { site, references: [] };
  const plan = exactPlan(resolvePlan(node.plan, { ...site.environment, outer }));
  const subquery = subqueryOf(node, plan, site);
  noteSubquerySource(subquery.plan, { written: node.plan, outerColumns: outer.references });
  return { ...subquery, display: subqueryDisplay(subquery, outerColumnsOf(plan, outer)), origin: node.origin };
}

/** Spark's name for a subquery lists each mention of an outer column, from the top of the plan down. */
function outerColumnsOf(plan: LogicalPlan, { references }: OuterQuery): Expression[] {
  if (references.length === 0) return [];
  const outerIds = columnsRead(references);
  const mentions = new Map<object, Expression>();
  visitPlanExpressions(plan, (node) => {
    if (node.kind === 'column' && outerIds.has(node.id))
      mentions.set(node.origin ?? node, { ...node, display: undefined });
  });
  // A CTE that nothing reads is not in the plan.
  const inPlan = columnsRead([...mentions.values()]);
  return [...mentions.values(), ...references.filter((column) => column.kind === 'column' && !inPlan.has(column.id))];
}

function subqueryOf({ mode, values, origin }: UnresolvedSubquery, plan: LogicalPlan, site: Site): Subquery {
  const output = outputOf(plan);
  switch (mode) {
    case 'exists':
      return { kind: 'subquery', mode, plan, values: [], type: BOOLEAN, nullable: false };
    case 'scalar':
      if (output.length !== 1) {
        const reason = `A subquery that stands for a value must give one column, not ${output.length}.`;
        fail('INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', reason, origin);
      }
      return { kind: 'subquery', mode, plan, values: [], type: output[0].type, nullable: true };
    case 'in': {
      const { environment } = site;
      const left = values.map((value, at) => typeParameter(resolveOperand(value, site), output[at]?.type, environment));
      return inSubquery(left, plan, environment, origin);
    }
    case 'table':
      return fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', 'This function does not take a TABLE argument.', origin);
  }
}

function inSubquery(
  left: readonly Expression[],
  plan: LogicalPlan,
  { context }: Environment,
  origin: Origin | undefined,
): Subquery {
  const output = outputOf(plan);
  if (left.length !== output.length) {
    const reason = `IN has ${left.length} values on its left, but its subquery gives ${output.length} columns.`;
    fail('DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', reason, origin);
  }
  const types = left.map((value, position): DataType => {
    const { type } = output[position];
    const common = commonType([value.type, type], context.settings) ?? (sameShape(value.type, type) ? type : undefined);
    if (common && isOrderable(common)) return common;
    const reason = `IN cannot compare ${displayOf(value)}, of type ${typeSql(value.type)}, with ${typeSql(type)}.`;
    return fail('DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH', reason, origin);
  });
  const values = left.map((value, position) => bindCast(value, types[position], 'implicit', context));
  const converted = castColumns(plan, types, context);
  const nullable = [...values, ...outputOf(converted)].some((operand) => operand.nullable);
  return { kind: 'subquery', mode: 'in', plan: converted, values, type: BOOLEAN, nullable };
}
