import type { LogicalPlan } from '../../../../compiler/plan/logical.js';
import { outputOf, transformPlanUp } from '../../../../compiler/plan/logical-tree.js';
import type { TableMetadata } from '../../../../compiler/plan/table.js';
import type { UnresolvedPlan } from '../../../../compiler/plan/unresolved.js';
import { mapUnresolvedChildren } from '../../../../compiler/plan/unresolved-tree.js';
import { Numbering } from '../../../../compiler/optimizer/analysis/plan-keys.js';
import type { Analysis } from '../../../api/session/analysis.js';
import { digestOf } from '../artifacts.js';

const COSMETIC = new Set(['display', 'origin', 'settings', 'metadata']);

/** Equal for plans that differ only in the names and ids of their columns, as `sameSemantics` asks. */
export function semanticDigest({ analyzed, parsed }: Analysis): string {
  const ids = new Numbering<unknown>();
  function canonical(this: { readonly kind?: string }, key: string, value: unknown): unknown {
    if (COSMETIC.has(key) || (key === 'name' && this.kind === 'column')) return undefined;
    if (key === 'id') return ids.of(value);
    if (key === 'table') return [(value as TableMetadata).format, (value as TableMetadata).name];
    // JSON has no form for a bigint, and one form for NULL, NaN and the infinities.
    return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
  }
  return digestOf(JSON.stringify([transformPlanUp(analyzed, withoutIdleProjection), readOptions(parsed)], canonical));
}

function withoutIdleProjection(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'project') return plan;
  const input = outputOf(plan.child);
  const isIdle = plan.items.length === input.length && plan.items.every(({ column }, at) => column.id === input[at].id);
  return isIdle ? plan.child : plan;
}

/** A table's metadata does not tell how its files are parsed. */
function readOptions(plan: UnresolvedPlan, found: unknown[] = []): unknown[] {
  if (plan.kind === 'files') found.push(plan.paths, [...plan.options]);
  mapUnresolvedChildren(plan, (child) => (readOptions(child, found), child));
  return found;
}
