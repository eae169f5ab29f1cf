import type { Settings } from '../settings.js';

interface Named {
  readonly name: string;
}

const indexes = new WeakMap<readonly Named[], Map<string, number[]>>();

/** Where a list has the name. The list must never change: it is indexed once, since it may hold thousands. */
export function positionsNamed(
  items: readonly Named[],
  name: string,
  { caseSensitive }: Pick<Settings, 'caseSensitive'>,
): readonly number[] {
  let index = indexes.get(items);
  if (!index) {
    indexes.set(items, (index = new Map()));
    for (const [position, item] of items.entries()) {
      const key = item.name.toLowerCase();
      if (!index.get(key)?.push(position)) index.set(key, [position]);
    }
  }
  const found = index.get(name.toLowerCase()) ?? [];
  return caseSensitive ? found.filter((position) => items[position].name === name) : found;
}

/** The first place of exactly this name, or -1. */
export function positionNamed(items: readonly Named[], name: string): number {
  return positionsNamed(items, name, { caseSensitive: true })[0] ?? -1;
}
