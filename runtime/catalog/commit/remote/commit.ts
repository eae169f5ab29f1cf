// The steps of a commit on HDFS and S3: record the plan, add the new files, record that it has happened, and delete
// the old files. Nothing old is deleted before that second record, so a failure until then loses nothing.
import { fail, FiresteelError } from '../../../../compiler/errors.js';
import { mapConcurrently } from '../../../sources/files/concurrency.js';
import { CONTROL_FOLDER } from '../disk.js';
import type { RemoteArea, StagedUpload } from './area.js';
import { abandon, RemoteLock } from './lock.js';
import type { Plan } from './log.js';
import { carryThrough, markCommitted } from './recovery.js';

/** With absolute paths. */
export interface RootChanges {
  readonly arrivals: StagedUpload[];
  readonly removals: string[];
  readonly moves: (readonly [from: string, to: string])[];
  readonly texts: (readonly [path: string, text: string])[];
}

export class RemoteCommit {
  private changes: ReadonlyMap<RemoteArea, RootChanges> = new Map();
  private state: 'open' | 'happened' | 'released' = 'open';
  /** Whether a store has failed the attempt to clean up, so that more would only take time. */
  private isOutOfReach = false;

  constructor(
    private readonly transaction: string,
    private readonly areas: readonly RemoteArea[],
  ) {}

  async prepare(changes: ReadonlyMap<RemoteArea, RootChanges>, witness: string | undefined): Promise<void> {
    this.changes = changes;
    for (const [area, own] of changes) {
      const plan = { ...this.planOf(area, own), witness };
      await area.lock?.update({ phase: 'placing', stamp: this.transaction, plan });
    }
    for (const [{ store }, { arrivals, moves }] of changes) {
      await mapConcurrently(arrivals, ({ upload }) => upload.place());
      await mapConcurrently(moves, ([from, to]) => store.relocate(from, to));
    }
  }

  async confirmLocks(): Promise<void> {
    for (const lock of locksOf(this.areas)) await lock.confirm();
  }

  /** It fails only if the commit has not happened, or if that cannot be known. False when the rest is left to others. */
  async complete(isDecided: boolean): Promise<boolean> {
    const locks = locksOf([...this.changes.keys()]);
    try {
      if (locks.length > 0) await markCommitted(locks[0]);
    } catch (error) {
      const hasHappened = await this.recover(isDecided);
      if (hasHappened === false) throw error;
      // Without its record, only a witness tells readers of the commit, and whoever took the lock may not have seen it.
      const isKnown = locks[0].record.plan?.witness !== undefined && !isLostLock(error);
      if (hasHappened === undefined && !isKnown) outcomeUnknown(locks[0].root, error);
      this.state = 'happened';
      if (hasHappened === undefined) warnUnfinished(locks[0].root, error);
      return hasHappened === true;
    }
    this.state = 'happened';
    try {
      await carryThrough(locks);
      return true;
    } catch (error) {
      this.isOutOfReach = true;
      warnUnfinished(locks[0].root, error);
      return false;
    }
  }

  /** A root among `discarded` goes with its log. What fails here is left to the next writer. */
  async release(discarded: readonly string[]): Promise<void> {
    // The first of the plans' roots knows the outcome, and so is freed last.
    const areas = [...new Set([...this.changes.keys(), ...this.areas])].reverse();
    try {
      for (const area of areas) {
        const isUntouched = area.isFirstWriter && !this.changes.has(area);
        const erases = discarded.includes(area.root) || isUntouched;
        await area.lock?.release({ erases });
        await area.removeStaging(this.changes.get(area)?.arrivals.length ?? 0);
        if (erases) await area.store.removeIfEmpty(`${area.root}/${CONTROL_FOLDER}`);
        if (discarded.includes(area.root)) await area.store.removeIfEmpty(area.root);
      }
      this.state = 'released';
    } catch {
      this.isOutOfReach = true;
    }
  }

  /** After a failure it takes back what was done, as far as the stores can be reached. */
  async close(): Promise<void> {
    if (this.state !== 'released') await this.recover(this.state === 'happened');
    for (const area of this.areas) {
      if (this.state === 'open' && !this.isOutOfReach) await this.removeTraces(area).catch(() => {});
      await area.dropUploads();
    }
  }

  private async recover(isDecided: boolean): Promise<boolean | undefined> {
    abandon(this.transaction);
    await Promise.all(locksOf(this.areas).map((lock) => lock.stop()));
    let outcome: boolean | undefined;
    try {
      for (const area of this.isOutOfReach ? [] : new Set([...this.changes.keys(), ...this.areas])) {
        const [first] = this.changes.keys();
        const found = await area.recover(isDecided && this.changes.has(area));
        if (area === first) outcome = found;
      }
    } catch {
      this.isOutOfReach = true;
    }
    return outcome;
  }

  /** A folder without data is left as it was found. */
  private async removeTraces(area: RemoteArea): Promise<void> {
    const { log, store, root } = area;
    const control = `${root}/${CONTROL_FOLDER}`;
    await area.removeStaging(0);
    const head = area.isFirstWriter ? await log.head() : undefined;
    if (head?.record.transaction === this.transaction && head.record.phase === 'free') {
      // Once files have come and gone beside others, readers need the stamp to notice.
      const isNeeded = head.record.stamp !== '' && (await store.list(root)).some(({ path }) => path !== control);
      const record = { ...head.record, phase: 'locked', holder: this.transaction } as const;
      if (!isNeeded) await (await RemoteLock.take(log, head, record))?.release({ erases: true });
    }
    await store.removeIfEmpty(control);
    if (!area.existed) await store.removeIfEmpty(root);
  }

  private planOf({ log, root }: RemoteArea, { arrivals, removals, moves, texts }: RootChanges): Plan {
    const nameOf = (path: string): string => path.slice(root.length + 1);
    const renames = [...this.changes].some(([{ store }, other]) => store.renames && other.moves.length > 0);
    return {
      roots: [...this.changes.keys()].map((area) => log.portable(area.root)),
      arrivals: arrivals.map(({ destination }) => nameOf(destination)),
      removals: removals.map(nameOf),
      moves: moves.map(([from, to]) => [log.portable(from), nameOf(to)]),
      texts: texts.map(([path, text]) => [nameOf(path), text]),
      blocksReaders: renames || texts.length > 0,
    };
  }
}

function locksOf(areas: readonly RemoteArea[]): RemoteLock[] {
  return areas.flatMap(({ lock }) => lock ?? []);
}

function isLostLock(error: unknown): boolean {
  return error instanceof FiresteelError && error.errorClass === 'CONCURRENT_WRITE_CONFLICT';
}

function causeOf(error: unknown): string {
  return isLostLock(error)
    ? 'This process stalled, and another took over.'
    : ((error as FiresteelError).reason ?? String(error));
}

function outcomeUnknown(root: string, error: unknown): never {
  return fail(
    'UNFINISHED_WRITE',
    `The commit to ${root} was cut short at its deciding step. The folder holds the old rows or the new, whole: ` +
      `read it before you write again. ${causeOf(error)}`,
  );
}

function warnUnfinished(root: string, error: unknown): void {
  process.emitWarning(
    `The write to ${root} has taken effect, but other programs see old files beside the new until Firesteel next ` +
      `writes there. ${causeOf(error)}`,
    'FiresteelWarning',
  );
}
