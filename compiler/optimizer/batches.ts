import type { Batch, Rule } from './rule.js';
import { booleanSimplification } from './rules/boolean-simplification.js';
import { cascadeRollup } from './rules/cascade-rollup.js';
import { collapseProject } from './rules/collapse-project.js';
import { collapseWindow } from './rules/collapse-window.js';
import { columnPruning, narrowInputs } from './rules/column-pruning.js';
import { combineUnions } from './rules/combine-unions.js';
import { constantFolding } from './rules/constant-folding.js';
import { constantPropagation } from './rules/constant-propagation.js';
import { convertToSemiJoin } from './rules/convert-to-semi-join.js';
import { costBasedJoinReorder } from './rules/cost-based-join-reorder.js';
import { decomposeAggregates } from './rules/decompose-aggregates.js';
import { eliminateLimits } from './rules/eliminate-limits.js';
import { eliminateOuterJoin } from './rules/eliminate-outer-join.js';
import { eliminateResolvedHint } from './rules/eliminate-resolved-hint.js';
import { eliminateSorts } from './rules/eliminate-sorts.js';
import { estimateCteSizes } from './rules/estimate-cte-sizes.js';
import { guardJoinKeys } from './rules/guard-join-keys.js';
import { inferFiltersFromConstraints } from './rules/infer-filters-from-constraints.js';
import { inferWindowGroupLimit } from './rules/infer-window-group-limit.js';
import { inlineCte } from './rules/inline-cte.js';
import { likeSimplification } from './rules/like-simplification.js';
import { limitPushDown } from './rules/limit-push-down.js';
import { limitRecursion } from './rules/limit-recursion.js';
import { mergeScalarSubqueries } from './rules/merge-scalar-subqueries.js';
import { nullPropagation } from './rules/null-propagation.js';
import { optimizeIn } from './rules/optimize-in.js';
import { optimizeSingleJoin } from './rules/optimize-single-join.js';
import { propagateEmptyRelation } from './rules/propagate-empty-relation.js';
import { pruneFilters } from './rules/prune-filters.js';
import { pushAggregateThroughExpand } from './rules/push-aggregate-through-expand.js';
import { pushAggregateThroughJoin } from './rules/push-aggregate-through-join.js';
import { pushDownPredicatesIntoCte } from './rules/push-down-predicates-into-cte.js';
import { pushDownPredicates } from './rules/push-down-predicates.js';
import { pushExtraPredicateThroughJoin } from './rules/push-extra-predicate-through-join.js';
import { removeLiteralFromGroupExpressions } from './rules/remove-literal-from-group-expressions.js';
import { removeRedundantAggregates } from './rules/remove-redundant-aggregates.js';
import { removeRedundantAliases } from './rules/remove-redundant-aliases.js';
import { reorderJoin } from './rules/reorder-join.js';
import { reuseSubquery } from './rules/reuse-subquery.js';
import { rewriteDistinctAggregates } from './rules/rewrite-distinct-aggregates.js';
import { rewriteSetOperations } from './rules/rewrite-set-operations.js';
import { rewriteSubqueries } from './rules/rewrite-subqueries.js';
import { schemaPruning } from './rules/schema-pruning.js';
import { separateFailingCte } from './rules/separate-failing-cte.js';
import { settleSubqueries } from './rules/settle-subqueries.js';
import { shareAggregates } from './rules/share-aggregates.js';
import { shareCommonSubplans } from './rules/share-common-subplans.js';
import { simplifyBinaryComparison } from './rules/simplify-binary-comparison.js';
import { simplifyCasts } from './rules/simplify-casts.js';
import { simplifyConditionals } from './rules/simplify-conditionals.js';
import { simplifyExtractValueOps } from './rules/simplify-extract-value-ops.js';
import { splitDisjunctiveJoin } from './rules/split-disjunctive-join.js';
import { unwrapCastInBinaryComparison } from './rules/unwrap-cast-in-binary-comparison.js';
import { updateAttributeNullability } from './rules/update-attribute-nullability.js';

const SIMPLIFICATIONS: readonly Rule[] = [
  constantFolding,
  nullPropagation,
  simplifyCasts,
  simplifyConditionals,
  simplifyExtractValueOps,
  likeSimplification,
  unwrapCastInBinaryComparison,
  simplifyBinaryComparison,
  booleanSimplification,
  optimizeIn,
  constantPropagation,
  pruneFilters,
  propagateEmptyRelation,
  collapseProject,
  collapseWindow,
  combineUnions,
  eliminateLimits,
  limitPushDown,
  eliminateSorts,
  shareAggregates,
  removeLiteralFromGroupExpressions,
  removeRedundantAggregates,
  optimizeSingleJoin,
  inferWindowGroupLimit,
  removeRedundantAliases,
  eliminateOuterJoin,
  pushDownPredicates,
  columnPruning,
];

const simplify: Batch = { name: 'Simplify', maxPasses: 20, rules: SIMPLIFICATIONS };

function once(name: string, ...rules: Rule[]): Batch {
  return { name, maxPasses: 1, rules };
}

export const BATCHES: readonly Batch[] = [
  once('Inline', inlineCte, updateAttributeNullability),
  {
    name: 'Aggregates and sets',
    maxPasses: 4,
    rules: [decomposeAggregates, rewriteDistinctAggregates, rewriteSetOperations],
  },
  once('Plain subqueries', settleSubqueries),
  once('Subqueries', rewriteSubqueries, inlineCte, eliminateResolvedHint),
  simplify,
  once('Implied filters', pushExtraPredicateThroughJoin, pushDownPredicates, pushDownPredicatesIntoCte),
  { name: 'Inferred filters', maxPasses: 3, rules: [inferFiltersFromConstraints, pushDownPredicates] },
  once('Failing CTEs', separateFailingCte),
  simplify,
  once('Shared work', mergeScalarSubqueries, shareCommonSubplans),
  once(
    'Join order',
    reorderJoin,
    guardJoinKeys,
    estimateCteSizes,
    costBasedJoinReorder,
    columnPruning,
    convertToSemiJoin,
  ),
  once('Grouping sets', cascadeRollup, pushAggregateThroughExpand),
  once('Join rewrites', splitDisjunctiveJoin, pushAggregateThroughJoin, inlineCte),
  once(
    'Finish',
    updateAttributeNullability,
    collapseProject,
    limitRecursion,
    narrowInputs,
    schemaPruning,
    estimateCteSizes,
    reuseSubquery,
  ),
];
