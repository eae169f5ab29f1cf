const MULTIPLIER = 0x5deece66dn;
const STATE_BITS = 48;

/** The generator of `java.util.Random`, whose numbers decide what Spark's sketches hold. */
export class JavaRandom {
  private state: bigint;

  constructor(seed: number) {
    this.state = BigInt.asUintN(STATE_BITS, BigInt(seed) ^ MULTIPLIER);
  }

  nextBits(count: number): number {
    this.state = BigInt.asUintN(STATE_BITS, this.state * MULTIPLIER + 11n);
    return Number(this.state >> BigInt(STATE_BITS - count));
  }

  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }
}
