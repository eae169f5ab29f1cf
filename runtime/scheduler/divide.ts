// How a branch's input is divided among tasks.
import type { RangeExec } from '../../compiler/planner/physical.js';
import type { Branch, Sharing } from '../../compiler/planner/stage.js';
import { toWide } from '../../compiler/types/value.js';
import type { RangePiece } from '../kernels/range.js';
import { byteLengthOf, rowCountOf, type StoredBatch } from '../kernels/storage.js';

export interface Sizing {
  readonly workers: number;
  readonly minRows: number;
  readonly maxRows: number;
  /** What a task that holds its input in memory should get at most. */
  readonly maxBytes: number;
}

/** Of the remaining rows, the part that the next round of tasks takes. */
const ROUND_SHARE = 0.75;
/** The last tasks take this part of a worker's rows, up to a number of rows beside which a task's overhead is small. */
const LAST_SHARE = 1 / 16;
const MAX_LAST_ROWS = 200_000;

/**
 * The sizes of tasks, in rounds of one for each worker. The first are large, to keep overhead low, and the last small,
 * so that the workers end together. The result is given the rows that remain.
 */
function taskSizer(total: number, { workers, minRows, maxRows }: Sizing): (remaining: number) => number {
  const least = Math.max(minRows, Math.min(MAX_LAST_ROWS, Math.ceil((LAST_SHARE * total) / workers)));
  let [count, size] = [0, 0];
  return (remaining) => {
    if (count++ % workers === 0)
      size = Math.min(maxRows, Math.max(least, Math.ceil((ROUND_SHARE * remaining) / workers)));
    return size;
  };
}

/** Packs neighbouring items into runs. */
export function packRuns<Item extends { readonly rowCount: number; readonly taskShare?: number }>(
  items: readonly Item[],
  sizing: Sizing,
): Item[][] {
  const runs: Item[][] = [];
  let remaining = items.reduce((sum, item) => sum + item.rowCount, 0);
  const nextSize = taskSizer(remaining, sizing);
  let [room, filled] = [0, 0];
  for (const item of items) {
    if (runs.length === 0 || item.rowCount > 2 * room || filled >= 1) {
      runs.push([]);
      [room, filled] = [nextSize(remaining), 0];
    }
    runs[runs.length - 1].push(item);
    room -= item.rowCount;
    filled += item.taskShare ?? 0;
    remaining -= item.rowCount;
  }
  return runs;
}

export function* cutEvenly(count: number, sizing: Sizing): Iterable<{ start: number; end: number }> {
  const nextSize = taskSizer(count, sizing);
  for (let start = 0, end; start < count; start = end) {
    end = Math.min(count, start + nextSize(count - start));
    yield { start, end };
  }
}

type Bounds = Pick<RangeExec, 'start' | 'end' | 'step'>;

export function rangeLength({ start, end, step }: Bounds): bigint {
  const [distance, stride] = [BigInt(end) - BigInt(start), BigInt(step)];
  const count = (distance + stride - (stride > 0n ? 1n : -1n)) / stride;
  return count > 0n ? count : 0n;
}

export function* divideRange(range: Bounds, slices: number | undefined, sizing: Sizing): Iterable<RangePiece> {
  const length = rangeLength(range);
  const piece = (from: bigint, to: bigint): RangePiece => ({
    start: toWide(BigInt(range.start) + from * BigInt(range.step)),
    step: range.step,
    count: Number(to - from),
  });
  if (slices === undefined) {
    for (const { start, end } of cutEvenly(Number(length), sizing)) yield piece(BigInt(start), BigInt(end));
    return;
  }
  const count = BigInt(slices);
  for (let slice = 0n; slice < count; slice++) yield piece((slice * length) / count, ((slice + 1n) * length) / count);
}

/** A part of a stage's output that operators take at one go. */
export interface Share {
  readonly batches: readonly StoredBatch[];
  /** The matching share of each build side that is partitioned alike. */
  readonly builds: readonly (readonly StoredBatch[])[];
}

export interface Partitioned {
  readonly batches: readonly StoredBatch[];
  readonly partitions: number;
}

/** For each task, the shares that it takes one after the other. */
export function divideStored(
  input: Partitioned,
  builds: readonly Partitioned[],
  sharing: Sharing,
  splits: Branch<unknown>['splits'],
  sizing: Sizing,
): Share[][] {
  const alone = (batches: readonly StoredBatch[]): Share[] => [{ batches, builds: [] }];
  if (sharing === 'any') return packRuns(input.batches, sizing).map(alone);
  if (typeof sharing === 'number') return evenRuns(input.batches, sharing).map(alone);
  const [streams, ...others] = [input, ...builds].map(byPartition);
  const shares = streams.map((batches, partition): Share => ({
    batches,
    builds: others.map((side) => side[partition]),
  }));
  return sharing === 'eachPartition'
    ? shares.map((share) => [share])
    : inSeries(balance(shares, splits, sizing), sizing);
}

/** Handing a task to a worker takes about as long as 10,000 rows do. */
const MAX_SERIES_ROWS = 2 ** 19;

function inSeries(shares: readonly Share[], sizing: Sizing): Share[][] {
  const items = shares.map((share) => ({ share, rowCount: rowCountOf(sidesOf(share)) }));
  const runs = packRuns(items, { ...sizing, maxRows: Math.min(sizing.maxRows, MAX_SERIES_ROWS) });
  return runs.map((run) => run.map(({ share }) => share));
}

function evenRuns(batches: readonly StoredBatch[], limit: number): StoredBatch[][] {
  const count = Math.max(1, Math.min(limit, batches.length));
  return Array.from({ length: count }, (_, run) =>
    batches.slice(Math.floor((run * batches.length) / count), Math.floor(((run + 1) * batches.length) / count)),
  );
}

function byPartition({ batches, partitions }: Partitioned): StoredBatch[][] {
  const lists = Array.from({ length: partitions }, (): StoredBatch[] => []);
  for (const batch of batches) lists[batch.partition].push(batch);
  return lists;
}

function sidesOf({ batches, builds }: Share): StoredBatch[] {
  return [batches, ...builds].flat();
}

/** A share of about this many rows keeps its hash table or its sort in the processor's cache. */
const SHARE_ROWS = 65_536;
/** A partition is skewed if it is this many times as large as the median one. */
const SKEW_FACTOR = 4;

/** From the partitions' real sizes: joins small neighbours into one share, and splits a skewed one where that is right. */
function balance(shares: readonly Share[], splits: Branch<unknown>['splits'], sizing: Sizing): Share[] {
  const sizes = shares.map((share) => rowCountOf(sidesOf(share)));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const target = Math.min(SHARE_ROWS, Math.max(sizing.minRows, Math.ceil(total / (2 * sizing.workers))));
  const skewed = Math.max(2 * target, SKEW_FACTOR * sizes.toSorted((one, other) => one - other)[sizes.length >> 1]);
  const tasks: Share[] = [];
  let [rows, bytes] = [Infinity, 0];
  shares.forEach((share, partition) => {
    const [size, byteLength] = [sizes[partition], byteLengthOf(sidesOf(share))];
    if (size === 0) return;
    if (size > skewed && splits !== 'nothing') {
      tasks.push(...splitShare(share, splits, Math.min(4 * sizing.workers, Math.ceil((2 * size) / skewed))));
      rows = Infinity;
    } else if (rows + size > target || bytes + byteLength > sizing.maxBytes) {
      tasks.push(share);
      [rows, bytes] = [size, byteLength];
    } else {
      const last = tasks.pop() as Share;
      tasks.push({
        batches: [...last.batches, ...share.batches],
        builds: last.builds.map((side, index) => [...side, ...share.builds[index]]),
      });
      [rows, bytes] = [rows + size, bytes + byteLength];
    }
  });
  return tasks;
}

/** Each piece of the larger side meets all of the other. */
function splitShare({ batches, builds }: Share, splits: 'stream' | 'both', pieces: number): Share[] {
  if (splits === 'both' && rowCountOf(builds[0]) > rowCountOf(batches))
    return evenRuns(builds[0], pieces).map((build) => ({ batches, builds: [build] }));
  return evenRuns(batches, pieces).map((stream) => ({ batches: stream, builds }));
}
