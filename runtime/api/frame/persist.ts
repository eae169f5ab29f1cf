// `cache`, `persist` and `unpersist`. They are commands, so they take effect in call order with CACHE TABLE and its kin.
import { type CacheTarget, type StorageLevel, storageLevelOf } from '../session/cache.js';
import type { Query } from '../session/query.js';

export function persist(query: Query, given: StorageLevel | undefined): void {
  const { state, ownPlan } = query;
  const level = storageLevelOf(given);
  const label = ownPlan.kind === 'relation' ? ownPlan.name.join('.') : 'DataFrame';
  void state.command(async () => state.addToCache(await targetOf(query), label, level));
}

export function unpersist(query: Query): void {
  void query.state.command(async () => query.state.cache.remove(await targetOf(query)));
}

export function storageLevel(query: Query): Promise<StorageLevel> {
  return query.state.lookUp(async () => query.state.cache.find(await targetOf(query))?.level ?? 'NONE');
}

/** To cache `spark.table('t')` is to cache t. */
async function targetOf({ state, scope, plan, ownPlan }: Query): Promise<CacheTarget> {
  if (ownPlan.kind !== 'relation' || (ownPlan.options?.size ?? 0) > 0) return plan;
  const [{ CommandContext }, { cacheTargetNamed }] = await Promise.all([
    import('../commands/context.js'),
    import('../commands/cache.js'),
  ]);
  return cacheTargetNamed(ownPlan.name, new CommandContext(state, scope, new Map()));
}
