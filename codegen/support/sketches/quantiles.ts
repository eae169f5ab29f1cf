import { compareDoubles } from '../ordering.js';

/** `gap` is how far the least possible rank lies above the previous sample's, and `slack` how much higher it may be. */
export type Sample = readonly [value: number, gap: number, slack: number];

// Spark's limits. The answers depend on when values are folded in, so they must be the same here.
const PENDING_LIMIT = 50000;
const SAMPLE_LIMIT = 10000;

/** The quantile summary of Greenwald and Khanna. */
export class QuantileSummary {
  private pending: number[] = [];

  constructor(
    private readonly error: number,
    private samples: readonly Sample[] = [],
    private count = samples.reduce((total, [, gap]) => total + gap, 0),
  ) {}

  add(value: number): this {
    this.pending.push(value);
    if (this.pending.length < PENDING_LIMIT) return this;
    this.samples = this.withPending();
    this.count += this.pending.length;
    this.pending = [];
    if (this.samples.length >= SAMPLE_LIMIT) this.samples = compress(this.samples, 2 * this.error * this.count);
    return this;
  }

  /** The samples of all values so far. The summary itself stays as it is. */
  compressed(): readonly Sample[] {
    return compress(this.withPending(), 2 * this.error * this.size);
  }

  merge(other: QuantileSummary): QuantileSummary {
    if (other.size === 0) return this;
    if (this.size === 0) return new QuantileSummary(this.error, other.compressed(), other.size);
    const size = this.size + other.size;
    const merged = interleave(this.compressed(), other.compressed(), this.slackAt(other.size), this.slackAt(this.size));
    return new QuantileSummary(this.error, compress(merged, 2 * this.error * size), size);
  }

  /** Undefined when there are no values. */
  quantiles(fractions: readonly number[]): number[] | undefined {
    if (this.size === 0) return undefined;
    const samples = this.compressed();
    const tolerance = Math.floor(samples.reduce((widest, [, gap, slack]) => Math.max(widest, gap + slack), 0) / 2);
    return fractions.map((fraction) => {
      if (fraction <= this.error) return samples[0][0];
      const rank = fraction >= 1 - this.error ? Infinity : Math.ceil(fraction * this.size);
      let leastRank = 0;
      for (const [value, gap, slack] of samples) {
        leastRank += gap;
        if (leastRank + slack - tolerance <= rank && rank <= leastRank + tolerance) return value;
      }
      return samples[samples.length - 1][0];
    });
  }

  private get size(): number {
    return this.count + this.pending.length;
  }

  private slackAt(count: number): number {
    return Math.floor(2 * this.error * count);
  }

  private withPending(): readonly Sample[] {
    const { samples, pending } = this;
    if (pending.length === 0) return samples;
    const joined: Sample[] = [];
    let next = 0;
    Float64Array.from(pending)
      .sort()
      .forEach((value, index) => {
        while (next < samples.length && samples[next][0] <= value) joined.push(samples[next++]);
        const isExtreme = joined.length === 0 || (next === samples.length && index === pending.length - 1);
        joined.push([value, 1, isExtreme ? 0 : this.slackAt(this.count + index + 1)]);
      });
    return joined.concat(samples.slice(next));
  }
}

/** Joins neighbours from the top down, while their uncertainty stays below the limit. Both ends stay. */
function compress(samples: readonly Sample[], limit: number): readonly Sample[] {
  if (samples.length <= 2) return samples;
  const kept: Sample[] = [];
  let [value, gap, slack] = samples[samples.length - 1];
  for (let index = samples.length - 2; index >= 1; index--) {
    if (samples[index][1] + gap + slack < limit) {
      gap += samples[index][1];
    } else {
      kept.push([value, gap, slack]);
      [value, gap, slack] = samples[index];
    }
  }
  kept.push([value, gap, slack], samples[0]);
  return kept.reverse();
}

/** A sample that falls between the other side's takes on that side's uncertainty. */
function interleave(
  left: readonly Sample[],
  right: readonly Sample[],
  leftSlack: number,
  rightSlack: number,
): Sample[] {
  const widen = ([value, gap, slack]: Sample, more: number): Sample => [value, gap, slack + more];
  const merged: Sample[] = [];
  let [atLeft, atRight] = [0, 0];
  while (atLeft < left.length && atRight < right.length) {
    if (compareDoubles(left[atLeft][0], right[atRight][0]) < 0)
      merged.push(widen(left[atLeft++], atRight > 0 ? leftSlack : 0));
    else merged.push(widen(right[atRight++], atLeft > 0 ? rightSlack : 0));
  }
  return merged.concat(left.slice(atLeft), right.slice(atRight));
}
