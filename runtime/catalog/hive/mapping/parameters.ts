// The metastore gives each object one map of text, in which Spark and Hive keep their own facts beside the user's.
import { fail } from '../../../../compiler/errors.js';
import type { Properties } from '../../catalog.js';

export type Pair = readonly [key: string, value: string];

export const NO_PARAMETERS: Properties = new Map();

/** The pairs whose value is there. */
export function present(values: Readonly<Record<string, string | number | undefined>>): Pair[] {
  return Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)] as const]));
}

/** A list is stored as its length, and one numbered key for each item. */
interface ListKeys {
  readonly count: string;
  readonly item: string;
}

export function storeList({ count, item }: ListKeys, items: readonly string[]): Pair[] {
  if (items.length === 0) return [];
  return [[count, String(items.length)], ...items.map((text, index): Pair => [`${item}.${index}`, text])];
}

export function loadList({ count, item }: ListKeys, parameters: Properties): string[] {
  const items: string[] = [];
  while (items.length < Number(parameters.get(count) ?? 0)) {
    const key = `${item}.${items.length}`;
    items.push(parameters.get(key) ?? fail('INSUFFICIENT_TABLE_PROPERTY', `The property ${key} is missing.`));
  }
  return items;
}

/** The pairs whose keys start with the prefix, without it. */
export function under(prefix: string, parameters: Properties): Map<string, string> {
  const pairs = [...parameters].filter(([key]) => key.startsWith(prefix));
  return new Map(pairs.map(([key, value]) => [key.slice(prefix.length), value]));
}

export function without(pattern: RegExp, parameters: Iterable<Pair>): Map<string, string> {
  return new Map([...parameters].filter(([key]) => !pattern.test(key)));
}

export function inParts(text: string, length: number): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    // Half of a surrogate pair has no UTF-8.
    const end = start + length - (/[\ud800-\udbff]/.test(text[start + length - 1] ?? '') ? 1 : 0);
    parts.push(text.slice(start, end));
    start = end;
  }
  return parts;
}

/**
 * Makes in `stored` the change that leads from `before` to `after`, and keeps all else. The keys of a group are
 * replaced together, since another program may have spelled the same facts with other keys.
 */
export function patched(
  stored: Properties = NO_PARAMETERS,
  before: Properties = NO_PARAMETERS,
  after: Properties = NO_PARAMETERS,
  groups: readonly RegExp[] = [],
): Properties {
  const changed = new Set([...before.keys(), ...after.keys()].filter((key) => before.get(key) !== after.get(key)));
  const changedGroups = groups.filter((group) => [...changed].some((key) => group.test(key)));
  const isReplaced = ([key]: Pair): boolean => changed.has(key) || changedGroups.some((group) => group.test(key));
  return new Map([...[...stored].filter((pair) => !isReplaced(pair)), ...[...after].filter(isReplaced)]);
}

/** The same text for equal objects, whatever the order of their maps. */
export function fingerprint(value: unknown): string {
  return JSON.stringify([value], (_, part: unknown) =>
    part instanceof Map ? [...(part as Properties)].sort(([left], [right]) => (left < right ? -1 : 1)) : part,
  );
}
