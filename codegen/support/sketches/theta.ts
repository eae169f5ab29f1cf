// Theta sketches: the hashes of a set's items that lie below a bound, theta. The bytes are Apache DataSketches' compact form.
import { fail } from '../../../compiler/errors.js';
import { viewOf } from '../../layout/words.js';
import type { Int64 } from '../hash/int64.js';

const MAX_THETA = 2n ** 63n - 1n;
const FAMILY = 3;
const [PLAIN_VERSION, PACKED_VERSION] = [3, 4];
/** Read-only, compact and ordered. */
const USUAL_FLAGS = 0x1a;
const [EMPTY_FLAG, SINGLE_FLAG] = [0x04, 0x20];
const SEED_HASH = 0x93cc;

export class ThetaSketch {
  constructor(
    private hashes = new Set<bigint>(),
    private theta = MAX_THETA,
  ) {}

  get estimate(): number {
    return this.hashes.size / (Number(this.theta) / Number(MAX_THETA));
  }

  private get isEmpty(): boolean {
    return this.hashes.size === 0 && this.theta === MAX_THETA;
  }

  /** It holds up to twice `capacity` hashes between trims, so that sorting is rare. */
  add({ high, low }: Int64, capacity: number): this {
    const hash = (BigInt(high >>> 0) << 31n) | BigInt(low >>> 1);
    if (hash < this.theta && hash > 0n) this.hashes.add(hash);
    return this.hashes.size > 2 * capacity ? this.trim(capacity) : this;
  }

  /** Keeps the least hashes. The first that it drops is the new bound. */
  trim(capacity: number): this {
    if (this.hashes.size <= capacity) return this;
    const sorted = this.sorted();
    this.theta = sorted[capacity];
    this.hashes = new Set(sorted.subarray(0, capacity));
    return this;
  }

  copy(): ThetaSketch {
    return new ThetaSketch(new Set(this.hashes), this.theta);
  }

  /** Becomes the union of both. */
  absorb(other: ThetaSketch, capacity: number): this {
    if (other.theta < this.theta) {
      this.theta = other.theta;
      for (const hash of this.hashes) if (hash >= this.theta) this.hashes.delete(hash);
    }
    for (const hash of other.hashes) if (hash < this.theta) this.hashes.add(hash);
    return this.hashes.size > 2 * capacity ? this.trim(capacity) : this;
  }

  intersection(other: ThetaSketch): ThetaSketch {
    if (this.isEmpty || other.isEmpty) return new ThetaSketch();
    return this.below(
      other,
      [...this.hashes].filter((hash) => other.hashes.has(hash)),
    );
  }

  difference(other: ThetaSketch): ThetaSketch {
    if (this.isEmpty) return new ThetaSketch();
    return this.below(
      other,
      [...this.hashes].filter((hash) => !other.hashes.has(hash)),
    );
  }

  private below(other: ThetaSketch, hashes: readonly bigint[]): ThetaSketch {
    const theta = this.theta < other.theta ? this.theta : other.theta;
    return new ThetaSketch(new Set(hashes.filter((hash) => hash < theta)), theta);
  }

  private sorted(): BigUint64Array {
    return BigUint64Array.from(this.hashes).sort();
  }

  toBytes(): Uint8Array {
    const hashes = this.sorted();
    const isExact = this.theta === MAX_THETA;
    if (this.isEmpty) return Uint8Array.of(1, PLAIN_VERSION, FAMILY, 0, 0, USUAL_FLAGS | EMPTY_FLAG, 0, 0);
    if (hashes.length === 1 && isExact) return withHeader([1, PLAIN_VERSION, 0, 0, SINGLE_FLAG], [hashes[0]], []);
    // No hashes, and a sampling rate of 1 as a float.
    if (hashes.length === 0) return withHeader([3, PLAIN_VERSION, 0, 0, 0], [0x3f80_0000n << 32n, this.theta], []);
    const gaps = hashes.map((hash, at) => hash - (at === 0 ? 0n : hashes[at - 1]));
    const gapBits = gaps.reduce((all, gap) => all | gap).toString(2).length;
    const count = Array.from(
      { length: Math.ceil(hashes.length.toString(2).length / 8) },
      (_, at) => (hashes.length >> (8 * at)) & 255,
    );
    const header = [isExact ? 1 : 2, PACKED_VERSION, gapBits, count.length, 0] as const;
    return withHeader(header, isExact ? [] : [this.theta], [...count, ...packBits(gaps, gapBits)]);
  }

  static fromBytes(bytes: Uint8Array, caller: string): ThetaSketch {
    const refuse = (): never =>
      fail('THETA_INVALID_INPUT_SKETCH_BUFFER', `${caller} needs a sketch, such as theta_sketch_agg makes.`);
    const [first, version, family, gapBits, countBytes, flags] = bytes;
    const [view, headerWords] = [viewOf(bytes), first & 0x3f];
    const isKnown = family === FAMILY && (version === PLAIN_VERSION || version === PACKED_VERSION);
    if (!isKnown || headerWords < 1 || headerWords > 6 - version || bytes.length < 8 * headerWords) refuse();
    if (flags & EMPTY_FLAG) return new ThetaSketch();
    const theta = headerWords === 6 - version ? view.getBigInt64(8 * headerWords - 8, true) : MAX_THETA;
    if (view.getUint16(6, true) !== SEED_HASH || theta <= 0n) refuse();
    const body = bytes.subarray(8 * headerWords);
    if (version === PLAIN_VERSION) {
      const length = headerWords === 1 ? 1 : view.getUint32(8, true);
      if (body.length < 8 * length) refuse();
      return new ThetaSketch(
        new Set(Array.from({ length }, (_, at) => viewOf(body).getBigUint64(8 * at, true))),
        theta,
      );
    }
    const count = body.subarray(0, countBytes).reduceRight((sum, byte) => 256 * sum + byte, 0);
    if (gapBits < 1 || gapBits > 63 || 8 * (body.length - countBytes) < count * gapBits) refuse();
    let hash = 0n;
    return new ThetaSketch(
      new Set(unpackBits(body.subarray(countBytes), gapBits, count).map((gap) => (hash += gap))),
      theta,
    );
  }
}

type Header = readonly [words: number, version: number, gapBits: number, countBytes: number, flags: number];

function withHeader(
  [wordCount, version, gapBits, countBytes, flags]: Header,
  words: bigint[],
  rest: number[],
): Uint8Array {
  const header = [
    wordCount,
    version,
    FAMILY,
    gapBits,
    countBytes,
    USUAL_FLAGS | flags,
    SEED_HASH & 255,
    SEED_HASH >> 8,
  ];
  return Uint8Array.from([...header, ...new Uint8Array(BigUint64Array.from(words).buffer), ...rest]);
}

/** The highest bit comes first. */
function packBits(values: BigUint64Array, width: number): number[] {
  const bytes: number[] = [];
  let [pending, pendingBits] = [0n, 0];
  for (const value of values) {
    pending = (BigInt.asUintN(pendingBits, pending) << BigInt(width)) | value;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8)
      bytes.push(Number((pending >> BigInt(pendingBits - 8)) & 255n));
  }
  return pendingBits === 0 ? bytes : [...bytes, Number((pending << BigInt(8 - pendingBits)) & 255n)];
}

function unpackBits(bytes: Uint8Array, width: number, length: number): bigint[] {
  let [pending, pendingBits, at] = [0n, 0, 0];
  return Array.from({ length }, () => {
    for (; pendingBits < width; pendingBits += 8) pending = (pending << 8n) | BigInt(bytes[at++]);
    pendingBits -= width;
    const value = pending >> BigInt(pendingBits);
    pending = BigInt.asUintN(pendingBits, pending);
    return value;
  });
}
