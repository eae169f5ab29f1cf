// The quantile sketch of Karnin, Lang and Liberty: an item on level n stands for 2^n values. The bytes are Apache
// DataSketches' compact form.
import { toWide, type Wide } from '../../../compiler/types/value.js';
import { viewOf } from '../../layout/words.js';
import { firstPassing } from './search.js';

export const LEAST_LEVEL_WIDTH = 8;

const FAMILY = 15;
const [EMPTY_FLAG, SINGLE_FLAG] = [1, 4];
const [SHORT_HEADER_BYTES, FULL_HEADER_BYTES] = [8, 20];

/** The bytes do not say what their items are. */
interface ItemFormat {
  readonly bytes: number;
  read(view: DataView, at: number): Wide;
  write(view: DataView, at: number, item: Wide): void;
}

export const KLL_ITEMS = {
  bigint: {
    bytes: 8,
    read: (view, at) => toWide(view.getBigInt64(at, true)),
    write: (view, at, item) => view.setBigInt64(at, BigInt(item), true),
  },
  float: {
    bytes: 4,
    read: (view, at) => view.getFloat32(at, true),
    write: (view, at, item) => view.setFloat32(at, Number(item), true),
  },
  double: {
    bytes: 8,
    read: (view, at) => view.getFloat64(at, true),
    write: (view, at, item) => view.setFloat64(at, Number(item), true),
  },
} satisfies Record<string, ItemFormat>;

const ascending = (one: Wide, other: Wide): number => (one < other ? -1 : one > other ? 1 : 0);

export class KllSketch {
  count = 0;
  /** The least width of the sketches that were merged into it, which decides its error. */
  leastWidth: number;
  least: Wide = NaN;
  greatest: Wide = NaN;
  levels: Wide[][] = [[]];
  retained = 0;
  capacity: number;

  /** `width` is the capacity of the top level. Each level below has two thirds of the next. */
  constructor(readonly width: number) {
    this.leastWidth = this.capacity = width;
  }

  add(item: Wide): this {
    if (Number.isNaN(item)) return this;
    if (this.retained >= this.capacity) this.compact();
    this.widen(item, item);
    this.levels[0].push(item);
    this.count++;
    this.retained++;
    return this;
  }

  merge(other: KllSketch): this {
    if (other.count === 0) return this;
    this.widen(other.least, other.greatest);
    other.levels.forEach((items, level) => (this.levels[level] = [...(this.levels[level] ?? []), ...items]));
    this.count += other.count;
    if (other.levels.length > 1) this.leastWidth = Math.min(this.leastWidth, other.leastWidth);
    this.measure();
    while (this.retained > this.capacity) this.compact();
    return this;
  }

  private widen(least: Wide, greatest: Wide): void {
    if (this.count === 0 || least < this.least) this.least = least;
    if (this.count === 0 || greatest > this.greatest) this.greatest = greatest;
  }

  private capacityOf(level: number): number {
    const depth = this.levels.length - level - 1;
    return Math.max(LEAST_LEVEL_WIDTH, (Math.floor((2 * this.width * 2 ** depth) / 3 ** depth) + 1) >> 1);
  }

  private measure(): void {
    this.retained = this.levels.reduce((sum, items) => sum + items.length, 0);
    this.capacity = this.levels.reduce((sum, _, level) => sum + this.capacityOf(level), 0);
  }

  /** Every other item of the lowest full level moves up, and the rest go. */
  private compact(): void {
    const level = this.levels.findIndex((items, at) => items.length >= this.capacityOf(at));
    const items = this.levels[level].sort(ascending);
    this.levels[level] = items.splice(0, items.length % 2);
    // A scrambled count stands in for a coin, so that a query gives the same answer each time.
    const parity = Math.imul(this.count + level, 0x9e3779b1) >>> 31;
    const promoted = items.filter((_, at) => at % 2 === parity);
    this.levels[level + 1] = [...(this.levels[level + 1] ?? []), ...promoted].sort(ascending);
    this.measure();
  }

  /** The items in order, each with the number of values up to and with it. */
  distribution(): Distribution {
    const weighted = this.levels.flatMap((items, level) => items.map((item) => ({ item, weight: 2 ** level })));
    weighted.sort((one, other) => ascending(one.item, other.item));
    let total = 0;
    const steps = weighted.map(({ item, weight }) => ({ item, upTo: (total += weight) }));
    // Compaction may have dropped the extremes, which are known all the same.
    if (steps[0].item !== this.least) steps.unshift({ item: this.least, upTo: 1 });
    const last = steps[steps.length - 1];
    if (last.item !== this.greatest) steps.push({ item: this.greatest, upTo: last.upTo-- });
    return new Distribution(steps, this.count);
  }

  toBytes(format: ItemFormat): Uint8Array {
    const { count, levels } = this;
    const stored = levels.flatMap((items, level) => (level === 0 ? items.toReversed() : items.toSorted(ascending)));
    const items = count > 1 ? [this.least, this.greatest, ...stored] : stored;
    const itemsAt = count > 1 ? FULL_HEADER_BYTES + 4 * levels.length : SHORT_HEADER_BYTES;
    const bytes = new Uint8Array(itemsAt + items.length * format.bytes);
    const view = viewOf(bytes);
    bytes.set([count > 1 ? 5 : 2, count === 1 ? 2 : 1, FAMILY, [EMPTY_FLAG, SINGLE_FLAG][count] ?? 0]);
    bytes.set([this.width & 255, this.width >> 8, LEAST_LEVEL_WIDTH], 4);
    items.forEach((item, at) => format.write(view, itemsAt + at * format.bytes, item));
    if (count <= 1) return bytes;
    view.setBigInt64(8, BigInt(count), true);
    bytes.set([this.leastWidth & 255, this.leastWidth >> 8, levels.length], 16);
    // Each level's start in an array of the whole capacity, whose free part comes first.
    let start = this.capacity - this.retained;
    levels.forEach(({ length }, level) => {
      view.setInt32(FULL_HEADER_BYTES + 4 * level, start, true);
      start += length;
    });
    return bytes;
  }

  /** Undefined for bytes that are no sketch. */
  static fromBytes(bytes: Uint8Array, format: ItemFormat): KllSketch | undefined {
    const view = viewOf(bytes);
    const [, version, family, flags] = bytes;
    if (bytes.length < SHORT_HEADER_BYTES || family !== FAMILY || version > 2) return undefined;
    const sketch = new KllSketch(view.getUint16(4, true));
    if (sketch.width < LEAST_LEVEL_WIDTH || bytes[6] !== LEAST_LEVEL_WIDTH) return undefined;
    if (flags & EMPTY_FLAG) return sketch;
    if (version === 2) {
      return bytes.length < SHORT_HEADER_BYTES + format.bytes
        ? undefined
        : sketch.add(format.read(view, SHORT_HEADER_BYTES));
    }
    const itemsAt = FULL_HEADER_BYTES + 4 * bytes[18];
    if (!(bytes.length >= itemsAt && bytes[18] > 0)) return undefined;
    sketch.levels = Array.from({ length: bytes[18] }, () => []);
    sketch.measure();
    const starts = [
      ...sketch.levels.map((_, level) => view.getInt32(FULL_HEADER_BYTES + 4 * level, true)),
      sketch.capacity,
    ];
    const lengths = sketch.levels.map((_, level) => starts[level + 1] - starts[level]);
    sketch.count = lengths.reduce((sum, length, level) => sum + length * 2 ** level, 0);
    const isWhole = bytes.length >= itemsAt + (2 + sketch.capacity - starts[0]) * format.bytes;
    const isCounted = sketch.count > 0 && sketch.count === Number(view.getBigInt64(8, true));
    if (!isWhole || !isCounted || Math.min(starts[0], ...lengths) < 0) return undefined;
    let position = 0;
    const next = (): Wide => format.read(view, itemsAt + format.bytes * position++);
    [sketch.least, sketch.greatest, sketch.leastWidth] = [next(), next(), view.getUint16(16, true)];
    sketch.levels = lengths.map((length) => Array.from({ length }, next));
    sketch.levels[0].reverse();
    sketch.measure();
    return sketch;
  }
}

/** A share times a count is rounded at the seventh decimal, so that 0.3 of 10 is 3. */
const SHARE_ROUNDING = 1e7;

export class Distribution {
  constructor(
    private readonly steps: readonly { readonly item: Wide; readonly upTo: number }[],
    private readonly count: number,
  ) {}

  quantile(share: number): Wide {
    const { steps, count } = this;
    const wanted =
      count <= SHARE_ROUNDING ? Math.round(share * count * SHARE_ROUNDING) / SHARE_ROUNDING : share * count;
    return steps[firstPassing(steps.length - 1, (at) => steps[at].upTo >= wanted)].item;
  }

  rank(item: Wide): number {
    const above = firstPassing(this.steps.length, (at) => this.steps[at].item > item);
    return above === 0 ? 0 : this.steps[above - 1].upTo / this.count;
  }
}
