// The rows that `checkpoint` and `localCheckpoint` keep. Unlike a cache, they never follow their sources.
import { randomUUID } from 'node:crypto';
import { fail } from '../../../compiler/errors.js';
import { structType } from '../../../compiler/types/data-type.js';
import type { Query } from '../../api/session/query.js';
import type { CachedTable } from '../../cache/cached-table.js';
import { fillTable } from '../../cache/fill.js';
import type { DataSource } from '../../sources/source.js';

/** The stored rows, for as long as a session or a plan needs them. */
interface Kept {
  readonly table: CachedTable;
  readonly owners: Set<Checkpoints>;
}

/** A view may still read a checkpoint that its client has let go of, so the rows last until no plan holds them. */
const unreachable = new FinalizationRegistry<Kept>((kept) => {
  for (const owner of kept.owners) owner.letGo(kept);
});

export class Checkpoints {
  private readonly sources = new Map<string, DataSource>();
  private readonly kept = new Set<Kept>();

  /** Gives the id by which later plans read the rows. */
  async add(query: Query, diskOnly: boolean, signal: AbortSignal): Promise<string> {
    const id = randomUUID();
    const analysis = await query.analyze();
    const { engine, settings } = query.state;
    const [name, schema] = [`checkpoint ${id}`, structType(analysis.fields)];
    const table = await fillTable(analysis.batches({ signal }), { name, schema, engine, settings, diskOnly });
    if (signal.aborted) table.release();
    signal.throwIfAborted();
    const owners = new Set<Checkpoints>([this]);
    const source = guardedSource(table, owners);
    const kept = { table, owners };
    unreachable.register(source, kept);
    this.kept.add(kept);
    this.sources.set(id, source);
    return id;
  }

  get(id: string): DataSource {
    return this.sources.get(id) ?? gone(`checkpoint ${id}`);
  }

  remove(id: string): void {
    this.sources.delete(id);
  }

  copyFrom(other: Checkpoints): void {
    for (const [id, source] of other.sources) this.sources.set(id, source);
    for (const kept of other.kept) {
      kept.owners.add(this);
      this.kept.add(kept);
    }
  }

  letGo(kept: Kept): void {
    this.kept.delete(kept);
    if (kept.owners.delete(this) && kept.owners.size === 0) kept.table.release();
  }

  close(): void {
    for (const kept of this.kept) this.letGo(kept);
  }
}

/** A global temporary view can outlast the sessions that own the rows. */
function guardedSource(table: CachedTable, owners: ReadonlySet<Checkpoints>): DataSource {
  const { format, name, schema, statistics } = table;
  const planSplits: DataSource['planSplits'] = async (request) =>
    owners.size > 0 ? table.planSplits(request) : gone(name);
  return { format, name, schema, statistics, planSplits };
}

function gone(name: string): never {
  return fail('CHECKPOINT_RDD_BLOCK_ID_NOT_FOUND', `The ${name} is gone: it lasts only as long as its session.`);
}
