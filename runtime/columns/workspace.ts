type Values = Uint8Array | Int32Array | Float64Array;

interface ValuesConstructor<Result extends Values> {
  new (length: number): Result;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Result;
  readonly BYTES_PER_ELEMENT: number;
}

/** Smaller arrays are cheap to allocate, and a small query then never takes a region. */
const MIN_BYTES = 8 * 1024;
const CACHE_LINE_BYTES = 64;

/** The region that this thread's last task gave back. */
let spareRegion: ArrayBuffer | undefined;

/**
 * Gives a task's operators their arrays, from one region that the thread's next task uses again. A fresh array costs a
 * page fault every 4 KB, and every 64 MB of them a full collection, which also discards optimized code. What does not
 * fit in the region is allocated as usual.
 */
export class Workspace {
  /** For arrays that may outlive a task. */
  static readonly LASTING = new Workspace(0);

  private region: ArrayBuffer | undefined = undefined;
  private used = 0;

  constructor(private capacity: number) {}

  /** Zeros, which last until `close`. */
  array<Result extends Values>(type: ValuesConstructor<Result>, length: number): Result {
    const byteLength = length * type.BYTES_PER_ELEMENT;
    if (byteLength < MIN_BYTES || this.used + byteLength > this.capacity) return new type(length);
    const values = new type((this.region ??= takeRegion(this.capacity)), this.used, length);
    this.used += CACHE_LINE_BYTES * Math.ceil(byteLength / CACHE_LINE_BYTES);
    values.fill(0);
    return values;
  }

  grown<Result extends Values>(values: Result, length: number): Result {
    const larger = this.array(values.constructor as ValuesConstructor<Result>, length);
    larger.set(values);
    return larger;
  }

  /** For when none of the arrays is in use any more. */
  reset(): void {
    this.used = 0;
  }

  close(): void {
    spareRegion = this.region ?? spareRegion;
    this.region = undefined;
    this.capacity = 0;
  }
}

function takeRegion(byteLength: number): ArrayBuffer {
  const region = spareRegion;
  spareRegion = undefined;
  return region?.byteLength === byteLength ? region : new ArrayBuffer(byteLength);
}
