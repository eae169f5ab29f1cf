// The analyzer does no I/O. It stops at the first relation that needs some, and names all that it can see.
import { FiresteelError } from '../errors.js';
import type { Deferred, UnresolvedPlan } from '../plan/unresolved.js';
import { mapUnresolvedChildren } from '../plan/unresolved-tree.js';
import type { AnalysisContext, Relation, UnfetchedRelation } from './context.js';

export class NotFetched extends Error {
  constructor(readonly relation: UnfetchedRelation) {
    super('A relation has not been fetched yet.');
  }
}

export function preparedPlan(node: Deferred): UnresolvedPlan {
  const plan = node.prepared();
  if (!plan) throw new NotFetched({ kind: 'unfetched', fetch: () => node.prepare() });
  return plan;
}

/** Those in subquery expressions are left to a later attempt: they mostly repeat the main query's tables. */
export function unfetchedRelations(
  plan: UnresolvedPlan,
  context: AnalysisContext,
  first: UnfetchedRelation,
): UnfetchedRelation[] {
  const found: UnfetchedRelation[] = [];
  const commonTableNames = new Set<string>();
  const seen = new Set<UnresolvedPlan>();
  // A list in place of recursion, since a chain of DataFrames may be thousands deep.
  const pending: [UnresolvedPlan, AnalysisContext][] = [[plan, context]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, within] = next;
    if (seen.has(node)) continue;
    seen.add(node);
    if (node.kind === 'with') for (const { name } of node.tables) commonTableNames.add(name.toLowerCase());
    const isCommonTable = node.kind === 'relation' && commonTableNames.has(node.name.join('.').toLowerCase());
    const relation = isCommonTable ? undefined : peek(node, within);
    if (relation?.kind === 'unfetched') found.push(relation);
    if (relation?.kind === 'view' && relation.schema === undefined) pending.push([relation.plan, relation.context]);
    const inner = node.kind === 'scoped' ? within.enter(node.scope) : within;
    const children: UnresolvedPlan[] = [];
    mapUnresolvedChildren(node, (child) => (children.push(child), child));
    for (const child of children.reverse()) pending.push([child, inner]);
  }
  return found.length > 0 ? found : [first];
}

/** An error is left for the analysis to report in its turn. */
function peek(node: UnresolvedPlan, context: AnalysisContext): Relation | undefined {
  try {
    if (node.kind === 'files') return context.findFiles(node);
    return node.kind === 'relation' ? context.findRelation(node) : undefined;
  } catch (error) {
    if (error instanceof FiresteelError) return undefined;
    throw error;
  }
}
