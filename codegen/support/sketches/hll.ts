// The HLL sketches of Apache DataSketches, with a byte for each register. A small one keeps its "coupons" instead:
// 26 bits of each item's hash as an address, under the register's value.
import { fail } from '../../../compiler/errors.js';
import { viewOf } from '../../layout/words.js';
import type { WideMurmur3 } from '../hash/murmur3-128.js';

export const [LEAST_HLL_BITS, MOST_HLL_BITS] = [4, 21];

const ADDRESS_BITS = 26;
const ADDRESS_MASK = 2 ** ADDRESS_BITS - 1;
const HIGHEST_VALUE = 63;
const LIST_SLOTS = 8;
const [VERSION, FAMILY, BYTE_REGISTERS] = [1, 7, 2 << 2];
const [LIST, SET, REGISTERS] = [0, 1, 2];
const HEADER_BYTES = [8, 12, 40];
const [EMPTY_FLAG, COMPACT_FLAG, MERGED_FLAG] = [4, 8, 16];

export class HllSketch {
  private coupons = new Set<number>();
  private registers: Uint8Array | undefined;
  /** Over the registers, of 2 to the minus value. */
  private inverseSum = 0;
  /** Grows with each change of a register by the odds against it. Merging registers loses it. */
  private runningEstimate: number | undefined;

  /** There are 2 to the power of `bits` registers. */
  constructor(readonly bits: number) {}

  get estimate(): number {
    if (this.registers) return this.runningEstimate ?? estimateFromRegisters(this.registers);
    // Two items share a coupon once in 3 × 2^26 times.
    const count = this.coupons.size;
    return count + (count * (count - 1)) / (6 * 2 ** ADDRESS_BITS);
  }

  add({ first, second }: WideMurmur3): this {
    const zeros = second.high === 0 ? 32 + Math.clz32(second.low) : Math.clz32(second.high);
    return this.addCoupon((Math.min(zeros + 1, HIGHEST_VALUE) << ADDRESS_BITS) | (first.low & ADDRESS_MASK));
  }

  private addCoupon(coupon: number): this {
    if (this.registers) this.raise(this.registers, coupon, coupon >>> ADDRESS_BITS);
    else if (this.coupons.add(coupon).size > Math.max(LIST_SLOTS - 1, this.bits < 8 ? 0 : 3 * 2 ** (this.bits - 5))) {
      const { estimate } = this;
      this.useRegisters();
      this.runningEstimate = estimate;
    }
    return this;
  }

  private raise(registers: Uint8Array, address: number, value: number): void {
    const slot = address & (registers.length - 1);
    if (value <= registers[slot]) return;
    if (this.runningEstimate !== undefined) this.runningEstimate += registers.length / this.inverseSum;
    this.inverseSum += 2 ** -value - 2 ** -registers[slot];
    registers[slot] = value;
  }

  private useRegisters(): Uint8Array {
    if (this.registers) return this.registers;
    const registers = (this.registers = new Uint8Array(2 ** this.bits));
    this.inverseSum = registers.length;
    for (const coupon of this.coupons) this.raise(registers, coupon, coupon >>> ADDRESS_BITS);
    this.coupons.clear();
    return registers;
  }

  /** It has the size of the smaller. */
  union(other: HllSketch): HllSketch {
    const result = new HllSketch(Math.min(this.bits, other.bits));
    const dense = [this, other].filter((sketch) => sketch.registers);
    for (const sketch of dense) {
      const registers = result.useRegisters();
      sketch.registers?.forEach((value, slot) => result.raise(registers, slot, value));
    }
    if (dense.length === 1) result.runningEstimate = dense[0].runningEstimate;
    for (const coupon of [...this.coupons, ...other.coupons]) result.addCoupon(coupon);
    return result;
  }

  /** The form that Spark writes, which leaves room for more coupons. */
  toBytes(): Uint8Array {
    const { coupons, registers } = this;
    const mode = registers ? REGISTERS : coupons.size < LIST_SLOTS ? LIST : SET;
    const slotBits = [3, Math.max(5, Math.ceil(Math.log2((4 * coupons.size) / 3))), 0][mode];
    const body = registers ?? new Uint8Array(couponTable(coupons, 2 ** slotBits).buffer);
    const flags = registers
      ? Number(this.runningEstimate === undefined) * MERGED_FLAG
      : Number(coupons.size === 0) * EMPTY_FLAG;
    const bytes = new Uint8Array(HEADER_BYTES[mode] + body.length);
    const listed = mode === LIST ? coupons.size : 0;
    bytes.set([HEADER_BYTES[mode] / 4, VERSION, FAMILY, this.bits, slotBits, flags, listed, mode | BYTE_REGISTERS]);
    bytes.set(body, HEADER_BYTES[mode]);
    const view = viewOf(bytes);
    if (mode === SET) view.setInt32(8, coupons.size, true);
    if (!registers) return bytes;
    const counts = histogramOf(registers);
    // The small terms are summed apart, so that no digit is lost.
    const sums = [0, 32].map((from) =>
      counts.slice(from, from + 32).reduce((sum, count, at) => sum + count * 2 ** -(from + at), 0),
    );
    [this.runningEstimate ?? 0, ...sums].forEach((number, at) => view.setFloat64(8 + 8 * at, number, true));
    view.setInt32(32, counts[0], true);
    return bytes;
  }

  static fromBytes(bytes: Uint8Array, caller: string): HllSketch {
    const refuse = (): never =>
      fail(
        'HLL_INVALID_INPUT_SKETCH_BUFFER',
        `${caller} needs a sketch with 8-bit registers, such as hll_sketch_agg makes.`,
      );
    const [, version, family, bits, slotBits, flags, listed, kind] = bytes;
    const mode = kind & 3;
    const isKnown = version === VERSION && family === FAMILY && bits >= LEAST_HLL_BITS && bits <= MOST_HLL_BITS;
    if (!isKnown || !(bytes.length >= HEADER_BYTES[mode])) refuse();
    const [sketch, view, body] = [new HllSketch(bits), viewOf(bytes), bytes.subarray(HEADER_BYTES[mode])];
    if (mode === REGISTERS) {
      if (kind !== (REGISTERS | BYTE_REGISTERS) || body.length < 2 ** bits) refuse();
      const registers = sketch.useRegisters();
      for (let slot = 0; slot < registers.length; slot++) sketch.raise(registers, slot, body[slot] & HIGHEST_VALUE);
      sketch.runningEstimate = flags & MERGED_FLAG ? undefined : view.getFloat64(8, true);
      return sketch;
    }
    const slotCount = mode === LIST ? listed : flags & COMPACT_FLAG ? view.getUint32(8, true) : 2 ** slotBits;
    if (body.length < 4 * slotCount) refuse();
    for (let slot = 0; slot < slotCount; slot++) {
      const coupon = view.getInt32(HEADER_BYTES[mode] + 4 * slot, true);
      if (coupon !== 0) sketch.addCoupon(coupon);
    }
    return sketch;
  }
}

/** A list is filled in order, and a set by open addressing. */
function couponTable(coupons: ReadonlySet<number>, slotCount: number): Int32Array {
  const table = new Int32Array(slotCount);
  for (const coupon of coupons) {
    const [start, stride] = slotCount === LIST_SLOTS ? [0, 1] : [coupon, ((coupon & ADDRESS_MASK) / slotCount) | 1];
    let slot = start & (slotCount - 1);
    while (table[slot] !== 0) slot = (slot + stride) & (slotCount - 1);
    table[slot] = coupon;
  }
  return table;
}

function histogramOf(registers: Uint8Array): number[] {
  const counts = new Array<number>(HIGHEST_VALUE + 1).fill(0);
  for (const value of registers) counts[value]++;
  return counts;
}

/** Ertl's improved estimator, which needs no table of biases. */
function estimateFromRegisters(registers: Uint8Array): number {
  const [zeros, ...counts] = histogramOf(registers);
  const size = registers.length;
  if (zeros === size) return 0;
  let emptyTerm = zeros / size;
  for (let power = emptyTerm ** 2, weight = 1; power > 0; power **= 2, weight *= 2) emptyTerm += power * weight;
  const filledTerm = counts.reduce((sum, count, at) => sum + count * 2 ** -(at + 1), 0);
  return size ** 2 / (2 * Math.LN2 * (size * emptyTerm + filledTerm));
}
