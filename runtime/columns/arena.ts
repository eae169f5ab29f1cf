// All shared memory. The collector hardly frees shared buffers, so there are a few that only grow, cut into pages.
// Each page records its owner, a task attempt, and the calling thread frees by owner: nothing is lost with a worker.
import { fail } from '../../compiler/errors.js';

export const PAGE_BYTES = 64 * 1024;
const SEGMENT_BYTES = 2 ** 31;
const SEGMENT_PAGES = SEGMENT_BYTES / PAGE_BYTES;
const FREE = 0;

const USED_PAGES = 0;
/** One past the highest page that was ever taken. */
const HIGH_WATER = 1;
const HEADER_WORDS = 2;

/** What another thread needs to open the same arena. */
export interface ArenaMemory {
  readonly table: SharedArrayBuffer;
  readonly segments: readonly SharedArrayBuffer[];
}

export type Owner = number;

export class Arena {
  private readonly header: Int32Array;
  private readonly owners: Int32Array;

  constructor(readonly memory: ArenaMemory) {
    this.header = new Int32Array(memory.table, 0, HEADER_WORDS);
    this.owners = new Int32Array(memory.table, 4 * HEADER_WORDS);
  }

  /** Reserves addresses only. One segment more than the limit needs leaves room for a large table after small blocks. */
  static create(limitBytes: number): Arena {
    const count = Math.ceil(limitBytes / SEGMENT_BYTES) + 1;
    const segments = Array.from({ length: count }, () => new SharedArrayBuffer(0, { maxByteLength: SEGMENT_BYTES }));
    return new Arena({ table: new SharedArrayBuffer(4 * (HEADER_WORDS + count * SEGMENT_PAGES)), segments });
  }

  get usedBytes(): number {
    return Atomics.load(this.header, USED_PAGES) * PAGE_BYTES;
  }

  /** Takes the lowest run of pages that fits, which keeps the touched memory small. It is not zeroed. */
  allocate(byteLength: number, owner: Owner): number {
    const count = Math.max(1, Math.ceil(byteLength / PAGE_BYTES));
    for (let start = 0; start + count <= this.owners.length;) {
      // Looking from the end of a run passes over taken pages many at a time.
      const segmentEnd = start - (start % SEGMENT_PAGES) + SEGMENT_PAGES;
      let free = start + count;
      while (free > start && this.owners[free - 1] === FREE) free--;
      if (start + count > segmentEnd) start = segmentEnd;
      else if (free > start) start = free;
      else if (this.claim(start, start + count, owner)) return start * PAGE_BYTES;
      else start++;
    }
    return fail(
      'UNABLE_TO_ACQUIRE_MEMORY',
      `There is no room for ${byteLength} bytes of shared memory. Raise firesteel.memory.limit, or drop a broadcast hint.`,
    );
  }

  bytes(address: number, byteLength: number): Uint8Array {
    return new Uint8Array(
      this.memory.segments[Math.floor(address / SEGMENT_BYTES)],
      address % SEGMENT_BYTES,
      byteLength,
    );
  }

  /** No thread may still be running for these owners. */
  release(owners: ReadonlySet<Owner>): void {
    if (owners.size === 0) return;
    let freed = 0;
    // Most pages are free or belong to cached tables, whose owners are older.
    const oldest = [...owners].reduce((least, owner) => Math.min(least, owner));
    for (let page = Atomics.load(this.header, HIGH_WATER) - 1; page >= 0; page--) {
      if (this.owners[page] < oldest || !owners.has(this.owners[page])) continue;
      Atomics.store(this.owners, page, FREE);
      freed++;
    }
    Atomics.sub(this.header, USED_PAGES, freed);
  }

  /** There is no lock, since a worker could be stopped while it held one. */
  private claim(start: number, end: number, owner: Owner): boolean {
    for (let high = Atomics.load(this.header, HIGH_WATER); high < end; high = Atomics.load(this.header, HIGH_WATER)) {
      Atomics.compareExchange(this.header, HIGH_WATER, high, end);
    }
    for (let page = start; page < end; page++) {
      if (Atomics.compareExchange(this.owners, page, FREE, owner) === FREE) continue;
      while (page > start) Atomics.store(this.owners, --page, FREE);
      return false;
    }
    Atomics.add(this.header, USED_PAGES, end - start);
    const segment = Math.floor(start / SEGMENT_PAGES);
    growTo(this.memory.segments[segment], (end - segment * SEGMENT_PAGES) * PAGE_BYTES);
    return true;
  }
}

function growTo(segment: SharedArrayBuffer, byteLength: number): void {
  try {
    if (segment.byteLength < byteLength) segment.grow(byteLength);
  } catch (error) {
    // Another thread may just have grown it further.
    if (segment.byteLength < byteLength) throw error;
  }
}
