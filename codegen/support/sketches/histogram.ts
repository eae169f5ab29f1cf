import { JavaRandom } from './java-random.js';
import { firstPassing } from './search.js';

export type Bin = readonly [center: number, height: number];

/** Spark's seed for breaking ties. */
const SEED = 31183;

/** The streaming histogram of Ben-Haim and Tom-Tov: when there are too many bins, the two nearest join. */
export class Histogram {
  private random: JavaRandom | undefined;

  constructor(
    private readonly maxBins: number,
    public bins: Bin[] = [],
  ) {}

  add(value: number): this {
    this.insert(value, 1);
    return this.trim();
  }

  merge(other: Histogram): this {
    for (const [center, height] of other.bins) this.insert(center, height);
    return this.trim();
  }

  private insert(center: number, height: number): void {
    const { bins } = this;
    const position = firstPassing(bins.length, (index) => bins[index][0] >= center);
    if (bins[position]?.[0] === center) bins[position] = [center, bins[position][1] + height];
    else bins.splice(position, 0, [center, height]);
  }

  private trim(): this {
    while (this.bins.length > this.maxBins) {
      const position = this.nearestPair();
      const [left, leftHeight] = this.bins[position];
      const [right, rightHeight] = this.bins[position + 1];
      const height = leftHeight + rightHeight;
      this.bins.splice(position, 2, [left * (leftHeight / height) + (right / height) * rightHeight, height]);
    }
    return this;
  }

  private nearestPair(): number {
    const { bins } = this;
    let nearest = 0;
    let leastGap = bins[1][0] - bins[0][0];
    let ties = 1;
    for (let position = 1; position < bins.length - 1; position++) {
      const gap = bins[position + 1][0] - bins[position][0];
      if (gap < leastGap) [nearest, leastGap, ties] = [position, gap, 1];
      else if (gap === leastGap && (this.random ??= new JavaRandom(SEED)).nextDouble() <= 1 / ++ties)
        nearest = position;
    }
    return nearest;
  }
}
