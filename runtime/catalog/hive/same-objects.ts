import type { TableName } from '../catalog.js';
import { fingerprint } from './mapping/parameters.js';

/** Loads what the metastore sent, and gives the same object for as long as it sends the same. */
export class SameObjects<Stored, Loaded> {
  private readonly known = new Map<string, { readonly text: string; readonly loaded: Loaded }>();

  constructor(private readonly load: (stored: Stored) => Loaded) {}

  of(name: TableName, stored: Stored | undefined): Loaded | undefined {
    const key = keyOf(name);
    if (stored === undefined) {
      this.known.delete(key);
      return undefined;
    }
    const text = fingerprint(stored);
    if (this.known.get(key)?.text !== text) this.known.set(key, { text, loaded: this.load(stored) });
    return this.known.get(key)?.loaded;
  }
}

/** The metastore ignores case in names, whatever the session does. */
export function keyOf({ database, name }: TableName): string {
  return JSON.stringify([database, name]).toLowerCase();
}
