// What a session was asked to cache. An entry is filled by the first query that reads it.
import { fail } from '../../../compiler/errors.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import type { CachedTable } from '../../cache/cached-table.js';
import { type Catalog, fullName, type TableName } from '../../catalog/catalog.js';
import { describeValue } from '../../../codegen/values/properties.js';
import type { Names } from './scope.js';

/** The plan of a DataFrame or of a temporary view, or the name of a table or a stored view. */
export type CacheTarget = UnresolvedPlan | TableName;

/** A table, a set of files or a view, as one analysis found it. */
export interface Read {
  /** Another object once it has changed. */
  readonly version: object;
  isCurrent?(): Promise<boolean>;
}

export type StorageLevel =
  | `${'MEMORY_ONLY' | 'MEMORY_AND_DISK' | 'DISK_ONLY'}${'' | '_SER' | '_DESER'}${'' | '_2' | '_3'}`
  | 'OFF_HEAP'
  | 'NONE';

const STORAGE_LEVEL = /^((MEMORY_ONLY|MEMORY_AND_DISK|DISK_ONLY)(_SER|_DESER)?(_[23])?|OFF_HEAP|NONE)$/;

export function storageLevelOf(given = 'MEMORY_AND_DISK'): StorageLevel {
  const level = String(given).toUpperCase();
  if (STORAGE_LEVEL.test(level)) return level as StorageLevel;
  return fail(
    'INVALID_PARAMETER_VALUE',
    `${describeValue(given)} is no storage level. Use MEMORY_AND_DISK or DISK_ONLY.`,
  );
}

export class CacheEntry {
  private filled: { readonly table: CachedTable; readonly reads: readonly Read[] } | undefined;
  private filling: Promise<unknown> | undefined;
  private isRemoved = false;

  constructor(
    readonly target: CacheTarget,
    /** For plans. */
    readonly label: string,
    readonly level: StorageLevel,
    /** Who asked for it. */
    readonly owner: object,
  ) {}

  /** The rows, if they were computed from the same tables and views. */
  tableFor(reads: readonly Read[]): CachedTable | undefined {
    const known = this.filled?.reads;
    const isSame = known?.length === reads.length && reads.every((read, at) => read.version === known[at].version);
    return isSame ? this.filled?.table : undefined;
  }

  /** The caller releases the table. Queries that come while another fills it wait, and try in turn if that fails. */
  async acquire(reads: readonly Read[], fill: () => Promise<CachedTable>): Promise<CachedTable> {
    while (this.filling) await this.filling;
    const known = this.tableFor(reads);
    if (known) return known.hold();
    this.empty();
    const filling = fill().then((table) => {
      if (!this.isRemoved) this.filled = { table: table.hold(), reads };
      return table;
    });
    const end = (): void => (this.filling = undefined);
    this.filling = filling.then(end, end);
    return filling;
  }

  async emptyIfStale(): Promise<void> {
    const { filled } = this;
    // Whatever keeps a table from being opened is for the next query to report.
    const answers = await Promise.all(filled?.reads.map(async (read) => read.isCurrent?.().catch(() => false)) ?? []);
    if (answers.includes(false) && this.filled === filled) this.empty();
  }

  remove(): void {
    this.isRemoved = true;
    this.empty();
  }

  private empty(): void {
    this.filled?.table.release();
    this.filled = undefined;
  }
}

/** Only commands change it. */
export class Cache {
  /** Counts the changes, after each of which a query must be analyzed again. */
  version = 0;
  private readonly entries = new Map<object | string, CacheEntry>();

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  find(target: CacheTarget): CacheEntry | undefined {
    return this.entries.get(keyOf(target));
  }

  add(target: CacheTarget, label: string, level: StorageLevel, owner: object): void {
    if (level === 'NONE' || this.find(target)) return;
    this.entries.set(keyOf(target), new CacheEntry(target, label, level, owner));
    this.version++;
  }

  remove(target: CacheTarget): void {
    this.find(target)?.remove();
    if (this.entries.delete(keyOf(target))) this.version++;
  }

  /** Tables stay cached, and so do the plans that others can still name. */
  removeOwnedBy(leaver: object, kept: ReadonlySet<UnresolvedPlan>): void {
    for (const { target, owner } of this.entries.values()) {
      if (owner === leaver && !isName(target) && !kept.has(target)) this.remove(target);
    }
  }

  clear(): void {
    for (const { target } of this.entries.values()) this.remove(target);
  }

  /** After a command: forgets the tables and views that it dropped, and frees the rows that it made stale. */
  async tidy(before: Names, after: Names, catalog: Catalog): Promise<void> {
    const kept = new Set([...after.views.values()].map((view) => view.plan));
    for (const { plan } of before.views.values()) if (!kept.has(plan)) this.remove(plan);
    for (const entry of this.entries.values()) {
      if (isName(entry.target) && !(await catalog.findEntry(entry.target))) this.remove(entry.target);
      else await entry.emptyIfStale();
    }
  }
}

function isName(target: CacheTarget): target is TableName {
  return 'database' in target;
}

function keyOf(target: CacheTarget): object | string {
  return isName(target) ? JSON.stringify(fullName(target)) : target;
}
