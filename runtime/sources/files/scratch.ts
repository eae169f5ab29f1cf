// Decoders write into the kernels' memory, whose regions pass from page to page and from split to split.
import { claimMemory, reclaimMemory } from './kernels.js';

/** Lets a kernel move whole vectors at the last element, and a dictionary hold a zero for null rows' code. */
const SPARE_BYTES = 128;
const SMALLEST_POWER = 10;

class Region {
  readonly bytes: Uint8Array;
  readonly integers: Int32Array;
  readonly doubles: Float64Array;

  constructor(readonly power: number) {
    const size = 2 ** power + SPARE_BYTES;
    const { buffer, start } = claimMemory(size);
    this.bytes = new Uint8Array(buffer, start, size);
    this.integers = new Int32Array(buffer, start, size / 4);
    this.doubles = new Float64Array(buffer, start, size / 8);
  }
}

const idleRegions: Region[][] = [];
let busyRegions = 0;

/** One array at a time, longer than asked for. Each call ends the life of what the last one gave. */
export class Scratch {
  private region: Region | null = null;

  bytes(count: number): Uint8Array {
    const { bytes } = this.reserve(count);
    bytes[count] = 0;
    return bytes;
  }

  exactBytes(count: number): Uint8Array {
    return this.bytes(count).subarray(0, count);
  }

  copyOf(bytes: Uint8Array): Uint8Array {
    const copy = this.exactBytes(bytes.length);
    copy.set(bytes);
    return copy;
  }

  integers(count: number): Int32Array {
    const { integers } = this.reserve(4 * count);
    integers[count] = 0;
    return integers;
  }

  copyOfIntegers(values: Int32Array): Int32Array {
    const copy = this.integers(values.length);
    copy.set(values);
    return copy;
  }

  doubles(count: number): Float64Array {
    const { doubles } = this.reserve(8 * count);
    doubles[count] = 0;
    return doubles;
  }

  release(): void {
    if (this.region === null) return;
    (idleRegions[this.region.power] ??= []).push(this.region);
    this.region = null;
    // The vast regions that a damaged file asked for would otherwise leave no room for later files.
    if (--busyRegions === 0 && reclaimMemory()) idleRegions.length = 0;
  }

  private reserve(size: number): Region {
    if (this.region !== null && size + SPARE_BYTES <= this.region.bytes.length) return this.region;
    this.release();
    const power = Math.max(SMALLEST_POWER, Math.ceil(Math.log2(size)));
    this.region = idleRegions[power]?.pop() ?? new Region(power);
    busyRegions++;
    return this.region;
  }
}

/** The scratch memory of one split. The collector does not free it: it must be released. */
export class ScratchPool {
  private readonly members: (Scratch | ScratchPool)[] = [];

  create(): Scratch {
    const scratch = new Scratch();
    this.members.push(scratch);
    return scratch;
  }

  /** A pool that can also be released before this one. */
  createPool(): ScratchPool {
    const pool = new ScratchPool();
    this.members.push(pool);
    return pool;
  }

  release(): void {
    for (const member of this.members.splice(0)) member.release();
  }
}

export function withScratch<Result>(action: (pool: ScratchPool) => Result): Result {
  const pool = new ScratchPool();
  try {
    return action(pool);
  } finally {
    pool.release();
  }
}
