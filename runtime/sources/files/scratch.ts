// Decoders write into memory that passes from page to page and from split to split: fresh buffers would cost a page
// fault for every 4 KB, and push the collector into full collections.

/** Lets a decoder load a whole word at the last byte, and a dictionary hold a zero for null rows' code. */
const SPARE_BYTES = 16;
const SMALLEST_POWER = 12;
const KEPT_BYTES = 64 * 2 ** 20;

class Region {
  readonly bytes: Uint8Array;
  readonly integers: Int32Array;
  readonly doubles: Float64Array;

  constructor(readonly power: number) {
    const buffer = new ArrayBuffer(2 ** power);
    this.bytes = new Uint8Array(buffer);
    this.integers = new Int32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }
}

const NO_REGION = new Region(3);
const idleRegions: Region[][] = [];
let idleBytes = 0;

/** One array at a time, longer than asked for. Each call ends the life of what the last one gave. */
export class Scratch {
  private region = NO_REGION;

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

  doubles(count: number): Float64Array {
    const { doubles } = this.reserve(8 * count);
    doubles[count] = 0;
    return doubles;
  }

  release(): void {
    const { region } = this;
    this.region = NO_REGION;
    if (region === NO_REGION || idleBytes + region.bytes.length > KEPT_BYTES) return;
    (idleRegions[region.power] ??= []).push(region);
    idleBytes += region.bytes.length;
  }

  private reserve(size: number): Region {
    if (size + SPARE_BYTES <= this.region.bytes.length) return this.region;
    this.release();
    const power = Math.max(SMALLEST_POWER, Math.ceil(Math.log2(size + SPARE_BYTES)));
    const idle = idleRegions[power]?.pop();
    if (idle !== undefined) idleBytes -= idle.bytes.length;
    return (this.region = idle ?? new Region(power));
  }
}

/** The scratch memory of one split. */
export class ScratchPool {
  private readonly members: Scratch[] = [];

  create(): Scratch {
    const scratch = new Scratch();
    this.members.push(scratch);
    return scratch;
  }

  release(): void {
    for (const scratch of this.members) scratch.release();
  }
}
