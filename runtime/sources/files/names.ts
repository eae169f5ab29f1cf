import type { Settings } from '../../../compiler/settings.js';

/** The form in which column names are compared. */
export function nameKey(name: string, { caseSensitive }: Settings): string {
  return caseSensitive ? name : name.toLowerCase();
}
