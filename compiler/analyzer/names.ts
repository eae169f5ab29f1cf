import type { Name } from '../plan/unresolved-expression.js';
import type { Settings } from '../settings.js';

export function sameName(left: string, right: string, { caseSensitive }: Settings): boolean {
  return left === right || (!caseSensitive && left.toLowerCase() === right.toLowerCase());
}

/** Whether `name` ends with the parts of `suffix`, as `spark_catalog.default.t` ends with `default.t`. */
export function endsWithName(name: Name, suffix: Name, settings: Settings): boolean {
  const skipped = name.length - suffix.length;
  return skipped >= 0 && suffix.every((part, position) => sameName(part, name[skipped + position], settings));
}

/** With every part quoted, so that none is read as a keyword: `` `db`.`t` ``. */
export function quoteName(name: Name | string): string {
  const parts = typeof name === 'string' ? [name] : name;
  return parts.map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
}
