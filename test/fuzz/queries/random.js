/** A stream of choices that depends only on its seeds, so that any one query can be made without those before it. */
export class Random {
  constructor(...seeds) {
    this.state = 0;
    for (const seed of seeds) this.state = this.next() ^ seed;
  }

  /** SplitMix32: neighbouring seeds give unrelated streams. */
  next() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (bits ^ (bits >>> 15)) >>> 0;
  }

  below(end) {
    return Math.floor((this.next() / 2 ** 32) * end);
  }

  chance(probability) {
    return this.next() / 2 ** 32 < probability;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Calls one of the functions in `[weight, function]` pairs. */
  choose(...choices) {
    let rest = (this.next() / 2 ** 32) * choices.reduce((sum, [weight]) => sum + weight, 0);
    return choices.find(([weight]) => (rest -= weight) < 0)[1]();
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
