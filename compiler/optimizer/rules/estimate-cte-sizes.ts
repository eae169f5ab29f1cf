import { update } from '../../plan/lists.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { TableStatistics } from '../../plan/table.js';
import { mapInputs } from '../analysis/plans.js';
import { planRule, required } from '../rule.js';
import { estimate } from '../statistics.js';

/** Gives each reader of a CTE its definition's statistics, which `estimate` cannot reach from the reader. */
export const estimateCteSizes = required(
  planRule('EstimateCTESizes', (root) => {
    const definitions = new Map<number, TableStatistics>();
    const visit = (plan: LogicalPlan): LogicalPlan => {
      if (plan.kind === 'cteScan') return update(plan, { statistics: definitions.get(plan.id) });
      if (plan.kind !== 'with') return mapInputs(plan, visit);
      const definition = visit(plan.definition);
      definitions.set(plan.id, statisticsOf(definition));
      return update(plan, { definition, body: visit(plan.body) });
    };
    return visit(root);
  }),
);

function statisticsOf(definition: LogicalPlan): TableStatistics {
  const { rowCount, sizeInBytes, column } = estimate(definition);
  const columns = outputOf(definition).map(({ id }) => {
    const { min, max, nullCount, distinctCount, isCeiling } = column(id) ?? {};
    return { min, max, nullCount, distinctCount: isCeiling ? undefined : distinctCount };
  });
  return { rowCount, sizeInBytes, columns };
}
