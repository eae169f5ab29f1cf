/** A 64-bit register in two signed halves. Its operations wrap, change it in place and allocate nothing. */
export class Int64 {
  constructor(
    public high = 0,
    public low = 0,
  ) {}

  static of(value: bigint): Int64 {
    return new Int64(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
  }

  set(high: number, low: number): this {
    this.high = high;
    this.low = low;
    return this;
  }

  copy(other: Int64): this {
    return this.set(other.high, other.low);
  }

  add(other: Int64): this {
    const low = (this.low >>> 0) + (other.low >>> 0);
    return this.set((this.high + other.high + (low > 0xffffffff ? 1 : 0)) | 0, low | 0);
  }

  xor(other: Int64): this {
    return this.set(this.high ^ other.high, this.low ^ other.low);
  }

  multiply(other: Int64): this {
    const low = Math.imul(this.low, other.low);
    // The product of the low halves is off by at most 2^11 as a double, which rounding takes away from its carry.
    const carry = Math.round(((this.low >>> 0) * (other.low >>> 0) - (low >>> 0)) / 2 ** 32);
    return this.set((Math.imul(this.high, other.low) + Math.imul(this.low, other.high) + carry) | 0, low);
  }

  /** By 1 to 31 bits. */
  rotateLeft(count: number): this {
    const { high, low } = this;
    return this.set((high << count) | (low >>> (32 - count)), (low << count) | (high >>> (32 - count)));
  }

  /** `this ^= this << count`, by 1 to 31 bits. */
  xorShiftLeft(count: number): this {
    const { high, low } = this;
    return this.set(high ^ ((high << count) | (low >>> (32 - count))), low ^ (low << count));
  }

  /** `this ^= this >>> count`, by 1 to 63 bits. */
  xorShiftRight(count: number): this {
    const { high, low } = this;
    if (count >= 32) return this.set(high, low ^ (high >>> (count - 32)));
    return this.set(high ^ (high >>> count), low ^ ((low >>> count) | (high << (32 - count))));
  }
}
