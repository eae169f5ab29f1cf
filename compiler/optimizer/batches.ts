import type { Batch } from './rule.js';
import { decomposeAggregates } from './rules/decompose-aggregates.js';
import { eliminateResolvedHint } from './rules/eliminate-resolved-hint.js';
import { rewriteDistinctAggregates } from './rules/rewrite-distinct-aggregates.js';
import { rewriteSetOperations } from './rules/rewrite-set-operations.js';
import { rewriteSubqueries } from './rules/rewrite-subqueries.js';

export const BATCHES: readonly Batch[] = [
  {
    name: 'Finish analysis',
    maxPasses: 4,
    rules: [decomposeAggregates, rewriteDistinctAggregates, rewriteSetOperations],
  },
  { name: 'Subqueries', maxPasses: 1, rules: [eliminateResolvedHint, rewriteSubqueries] },
];
