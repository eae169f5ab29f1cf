// Parquet's mix of repeated and bit-packed runs. A read starts at any run's header, given the index of its first
// value, and fails when the runs end too early or a value exceeds `greatest`.

/** With up to 7 bits before it, a value of this width still lies within four bytes. */
const WIDEST_VECTOR_WIDTH = 25;
const LONGEST_RUN: u64 = 1 << 30;

/** The run that was read last. */
let runHeader: usize = 0;
let runStart = 0;
let runEnd = 0;
let runData: usize = 0;
let runIsPacked = false;
let nextHeader: usize = 0;

export function lastRunHeader(): usize {
  return runHeader;
}

export function lastRunStart(): i32 {
  return runStart;
}

function nextRun(end: usize, width: i32): bool {
  if (nextHeader >= end) return false;
  let at = (runHeader = nextHeader);
  let header: u64 = load<u8>(at++);
  for (let shift: u64 = 7; shift < 35 && load<i8>(at - 1) < 0; shift += 7) {
    header = (header ^ (1 << shift)) | (u64(load<u8>(at++)) << shift);
  }
  if (at > end) return false;
  runIsPacked = (header & 1) === 1;
  let length = runIsPacked ? (header >> 1) << 3 : header >> 1;
  let size = runIsPacked ? (header >> 1) * width : u64((width + 7) >> 3);
  if (size > u64(end - at)) {
    // Some writers leave off the padding of the last group.
    if (!runIsPacked) return false;
    size = u64(end - at);
    length = (size << 3) / width;
  }
  runData = at;
  nextHeader = at + usize(size);
  runStart = runEnd;
  runEnd = i32(min<u64>(u64(runEnd) + length, 2 * LONGEST_RUN - 1));
  return true;
}

function unpack(data: usize, width: i32, index: i32): u32 {
  const bit = u64(index) * u64(width);
  return u32((load<u64>(data + usize(bit >> 3)) >> (bit & 7)) & ((u64(1) << width) - 1));
}

/** By width, for each half of a group of eight: which bytes make each value, and the factor that aligns its bits. */
const LANES = memory.data(64 * (WIDEST_VECTOR_WIDTH + 1), 16);

for (let width = 0; width <= WIDEST_VECTOR_WIDTH; width++) {
  for (let lane = 0; lane < 8; lane++) {
    const bit = lane * width - (lane < 4 ? 0 : 8 * (width >> 1));
    store<u32>(LANES + 64 * width + 4 * lane, (bit >> 3) * 0x01010101 + 0x03020100);
    store<u32>(LANES + 64 * width + 4 * lane, 128 >> (bit & 7), 32);
  }
}

function unpackGroups(data: usize, width: i32, target: usize, targetEnd: usize): void {
  const lanes = LANES + 64 * width;
  const lowBytes = v128.load(lanes);
  const highBytes = v128.load(lanes, 16);
  const lowFactors = v128.load(lanes, 32);
  const highFactors = v128.load(lanes, 48);
  const mask = i32x4.splat((1 << width) - 1);
  for (; target < targetEnd; target += 32, data += width) {
    const low = i32x4.mul(v128.swizzle(v128.load(data), lowBytes), lowFactors);
    const high = i32x4.mul(v128.swizzle(v128.load(data + (width >> 1)), highBytes), highFactors);
    v128.store(target, v128.and(i32x4.shr_u(low, 7), mask));
    v128.store(target, v128.and(i32x4.shr_u(high, 7), mask), 16);
  }
}

function allAtMost(values: usize, count: i32, greatest: i32): bool {
  const end = values + 4 * count;
  v128.store(end, i32x4.splat(0));
  let largest = i32x4.splat(0);
  for (; values < end; values += 16) largest = i32x4.max_u(largest, v128.load(values));
  return count === 0 || (greatest >= 0 && i32x4.all_true(i32x4.le_u(largest, i32x4.splat(greatest))));
}

export function readCodes(
  header: usize,
  start: i32,
  end: usize,
  width: i32,
  greatest: i32,
  from: i32,
  count: i32,
  target: usize,
): bool {
  nextHeader = runHeader = header;
  runEnd = runStart = start;
  let at = target;
  for (let index = from; index < from + count; index = runEnd) {
    while (index >= runEnd) if (!nextRun(end, width)) return false;
    const stop = target + 4 * (min(runEnd, from + count) - from);
    if (runIsPacked) {
      let inRun = index - runStart;
      for (; at < stop && ((inRun & 7) !== 0 || width > WIDEST_VECTOR_WIDTH); at += 4) {
        store<u32>(at, unpack(runData, width, inRun++));
      }
      if (at < stop) unpackGroups(runData + (inRun >> 3) * width, width, at, stop);
    } else {
      const value = i32x4.splat(unpack(runData, (width + 7) & ~7, 0));
      for (; at < stop; at += 32) {
        v128.store(at, value);
        v128.store(at, value, 16);
      }
    }
    at = stop;
  }
  return allAtMost(target, count, greatest);
}

/** Replaces each of the indexes, which must not decrease, with the value at `base` plus it. */
export function pickCodes(
  header: usize,
  start: i32,
  end: usize,
  width: i32,
  greatest: i32,
  base: i32,
  count: i32,
  indexes: usize,
): bool {
  nextHeader = runHeader = header;
  runEnd = runStart = start;
  for (let at = indexes; at < indexes + 4 * count; at += 4) {
    const index = base + load<i32>(at);
    while (index >= runEnd) if (!nextRun(end, width)) return false;
    store<u32>(at, unpack(runData, width, runIsPacked ? index - runStart : 0));
  }
  return allAtMost(indexes, count, greatest);
}

/** For a width of one bit: lists the indexes of the zeros among the first `count` values. Their number, or -1. */
export function findZeros(header: usize, end: usize, count: i32, target: usize): i32 {
  nextHeader = header;
  runEnd = 0;
  let at = target;
  while (runEnd < count) {
    if (!nextRun(end, 1)) return -1;
    const stop = min(count, runEnd);
    if (!runIsPacked) {
      if (load<u8>(runData) === 0) for (let index = runStart; index < stop; at += 4) store<i32>(at, index++);
      continue;
    }
    for (let index = runStart, data = runData; index < stop; index += 64, data += 8) {
      let zeros = ~load<u64>(data) & (u64.MAX_VALUE >> u64(max(0, 64 - (stop - index))));
      for (; zeros !== 0; zeros &= zeros - 1, at += 4) store<i32>(at, index + i32(ctz(zeros)));
    }
  }
  return i32(at - target) >> 2;
}
