import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../../../../compiler/errors.js';
import { conflict } from '../conflict.js';
import { isGone } from '../owner.js';
import type { Head, Log, LogRecord } from './log.js';

/** How long a lock lasts without a new record. */
const LEASE_MILLISECONDS = 60_000;
const HEARTBEAT_MILLISECONDS = 15_000;
const PATIENCE_MILLISECONDS = 5 * LEASE_MILLISECONDS;
const FIRST_PAUSE_MILLISECONDS = 10;
const LONGEST_PAUSE_MILLISECONDS = 1000;
const MOST_TRIES = 5;

/** The holders in this process that could not reach a store to free what they held there. */
const abandoned = new Set<string>();

export function abandon(holder: string): void {
  abandoned.add(holder);
}

export function hasEnded(holder: string, seemsGone: () => boolean): boolean {
  return abandoned.has(holder) || isGone(holder, seemsGone);
}

/** A remote folder whose last record is ours. Once another holder has written one, we can write no more. */
export class RemoteLock {
  private readonly heartbeat = setInterval(() => void this.update({}).catch(() => {}), HEARTBEAT_MILLISECONDS).unref();
  private updated = performance.now();
  private isStopped = false;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly log: Log,
    public head: Head,
  ) {}

  /** Undefined when another was quicker. */
  static async take(log: Log, last: Head | undefined, record: LogRecord): Promise<RemoteLock | undefined> {
    // A write whose answer was lost looks like a lost race.
    const head = (await log.append(last, record)) ?? (await log.head());
    return head?.record.holder === record.holder && head.record.phase !== 'free'
      ? new RemoteLock(log, head)
      : undefined;
  }

  get root(): string {
    return this.log.root;
  }

  get record(): LogRecord {
    return this.head.record;
  }

  update(change: Partial<LogRecord>): Promise<void> {
    return this.inTurn(async () => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        const head = await this.log.append(this.head, { ...this.record, ...change });
        if (head === undefined && !(await this.catchUp())) break;
        if (head === undefined) continue;
        this.head = head;
        this.updated = performance.now();
        return;
      }
      conflict(`This process stalled, and another took over the lock of ${this.root}`);
    });
  }

  /** Fails if the lock may have been taken over, and was. */
  async confirm(): Promise<void> {
    if (performance.now() - this.updated > 2 * HEARTBEAT_MILLISECONDS) await this.update({});
  }

  release({ erases }: { readonly erases: boolean }): Promise<void> {
    clearInterval(this.heartbeat);
    return this.inTurn(async () => {
      if (this.isStopped) return;
      if (erases) return (await this.catchUp()) ? this.log.erase(this.head) : undefined;
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        if ((await this.log.close(this.head)) || !(await this.catchUp())) return;
      }
    });
  }

  /** Leaves the folder to be recovered. It settles once no record is on its way. */
  async stop(): Promise<void> {
    clearInterval(this.heartbeat);
    this.isStopped = true;
    abandon(this.record.holder);
    await this.queue;
  }

  /** Takes up records of our own whose answers were lost, and says whether we still hold the lock. */
  private async catchUp(): Promise<boolean> {
    const head = await this.log.head(this.head);
    if (head?.record.holder !== this.record.holder || head.record.phase === 'free') return false;
    this.head = head;
    return true;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }
}

/** One wait for others' locks. It goes by its own clock alone, since those of machines differ. */
export class Patience {
  private readonly deadline = performance.now() + PATIENCE_MILLISECONDS;
  private readonly firstSeen = new Map<string, number>();
  private pauseMilliseconds = FIRST_PAUSE_MILLISECONDS;

  constructor(private readonly signal?: AbortSignal) {}

  isOrphaned({ file, record }: Head): boolean {
    const key = `${record.holder} ${file.path}`;
    const since = this.firstSeen.get(key) ?? performance.now();
    this.firstSeen.set(key, since);
    return performance.now() - since > LEASE_MILLISECONDS || hasEnded(record.holder, () => false);
  }

  async pause(root: string): Promise<void> {
    if (performance.now() > this.deadline) {
      fail(
        'LOCK_TIMEOUT',
        `Another process has kept ${root} locked for ${PATIENCE_MILLISECONDS / 1000} seconds. Let it finish, or end it.`,
      );
    }
    await sleep(this.pauseMilliseconds * Math.random(), undefined, { signal: this.signal }).catch(() => {});
    this.signal?.throwIfAborted();
    this.pauseMilliseconds = Math.min(2 * this.pauseMilliseconds, LONGEST_PAUSE_MILLISECONDS);
  }
}
