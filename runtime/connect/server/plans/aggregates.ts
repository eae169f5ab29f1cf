import { fail } from '../../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { Column } from '../../../api/column/column.js';
import type { DataFrame } from '../../../api/dataframe.js';
import type { RelationalGroupedDataset } from '../../../api/frame/grouped.js';
import { literalFromProto } from '../../protocol/literals.js';
import * as proto from '../../protocol/messages.js';
import { malformed, required } from '../../protocol/wire.js';
import { expressionOf, expressionsOf } from './expressions.js';
import type { Translation } from './translation.js';

export function aggregate(given: proto.Aggregate, input: DataFrame, translation: Translation): DataFrame {
  return grouping(given, input, translation).agg(columnsOf(given.aggregateExpressions, translation));
}

function columnsOf(expressions: readonly proto.Expression[], translation: Translation): Column[] {
  return expressionsOf(expressions, translation).map((node) => new Column(node));
}

function grouping(given: proto.Aggregate, input: DataFrame, translation: Translation): RelationalGroupedDataset {
  const keys = columnsOf(given.groupingExpressions, translation);
  switch (given.groupType) {
    case proto.Aggregate_GroupType.GROUPBY:
      return input.groupBy(keys);
    case proto.Aggregate_GroupType.ROLLUP:
      return input.rollup(keys);
    case proto.Aggregate_GroupType.CUBE:
      return input.cube(keys);
    case proto.Aggregate_GroupType.GROUPING_SETS:
      return input.groupingSets(
        given.groupingSets.map((set) => columnsOf(set.groupingSet, translation)),
        keys,
      );
    case proto.Aggregate_GroupType.PIVOT: {
      const { col, values } = required(given.pivot, 'Aggregate.pivot');
      const listed = values.length > 0 ? values.map((value) => new Column(literalFromProto(value))) : undefined;
      return input.groupBy(keys).pivot(new Column(expressionOf(col, translation)), listed);
    }
    default:
      return malformed('An aggregate does not say how it groups.');
  }
}

/** The rows pass unchanged. The metrics are left for whoever runs the plan. */
export function observed(
  { name, metrics }: proto.CollectMetrics,
  input: DataFrame,
  planId: bigint | undefined,
  translation: Translation,
): UnresolvedPlan {
  if (translation.observations.has(name)) fail('DUPLICATED_METRICS_NAME', `Two observations are named ${name}.`);
  translation.observations.set(name, { planId, query: input.agg(columnsOf(metrics, translation)).query });
  return input.query.plan;
}
