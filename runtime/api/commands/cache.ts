import type { Name } from '../../../compiler/plan/unresolved-expression.js';
import { type CacheTarget, storageLevelOf } from '../session/cache.js';
import { temporaryViewName } from '../session/views.js';
import type { CommandContext, CommandOf, Target } from './context.js';
import { defineTemporaryView } from './create-view.js';
import { optionOf } from '../../catalog/catalog.js';

export async function cacheTable(command: CommandOf<'cache'>, context: CommandContext): Promise<void> {
  const { name, query, options, lazy } = command;
  const level = storageLevelOf(optionOf(options, 'storageLevel'));
  if (query) await defineTemporaryView(temporaryViewName(name, false), { query }, false, context);
  const target = await cacheTargetNamed(name, context);
  context.state.addToCache(target, name.join('.'), level);
  if (lazy) return;
  try {
    await (await context.analyze({ kind: 'relation', name })).fillCache();
  } catch (error) {
    context.state.cache.remove(target);
    throw error;
  }
}

export async function uncacheTable({ name, ifExists }: CommandOf<'uncache'>, context: CommandContext): Promise<void> {
  const target = await (ifExists ? context.findTarget(name) : context.target(name));
  if (target) context.state.cache.remove(cacheTargetOf(target));
}

export function clearCache(_: CommandOf<'clearCache'>, context: CommandContext): void {
  context.state.cache.clear();
}

export async function cacheTargetNamed(name: Name, context: CommandContext): Promise<CacheTarget> {
  return cacheTargetOf(await context.target(name));
}

function cacheTargetOf(target: Target): CacheTarget {
  return target.kind === 'temporaryView' ? target.plan : { database: target.database, name: target.name };
}
