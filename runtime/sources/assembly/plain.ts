// Parquet's PLAIN encoding, into the layouts of columns.

const MAX_SAFE: i64 = 9007199254740991;

/** Stops at the first value that is not a safe integer, and returns its row. */
export function safeInt64ToDoubles(input: usize, count: i32, target: usize): i32 {
  // Adding a small integer to the bits of this double adds it to its value too.
  const carrier = f64x2.splat(6755399441055744);
  const half = i64x2.splat(1 << 50);
  let excess = i64x2.splat(0);
  const pairCount = count & ~1;
  for (let at: usize = 0; at < usize(8 * pairCount); at += 16) {
    const pair = v128.load(input + at);
    excess = v128.or(excess, i64x2.add(pair, half));
    v128.store(target + at, f64x2.sub(i64x2.add(pair, carrier), carrier));
  }
  for (let row = v128.any_true(i64x2.shr_u(excess, 51)) ? 0 : pairCount; row < count; row++) {
    const value = load<i64>(input + 8 * row);
    if (value > MAX_SAFE || value < -MAX_SAFE) return row;
    store<f64>(target + 8 * row, f64(value));
  }
  return count;
}

export function int32ToDoubles(input: usize, count: i32, target: usize): void {
  for (let row = 0; row < count; row += 2) {
    v128.store(target + 8 * row, f64x2.convert_low_i32x4_s(v128.load(input + 4 * row)));
  }
  store<f64>(target + 8 * count, 0);
}

export function floatsToDoubles(input: usize, count: i32, target: usize): void {
  for (let row = 0; row < count; row++) store<f64>(target + 8 * row, load<f32>(input + 4 * row));
}

/** Each value is its length and then its bytes. False when one reaches past `size`. */
export function findByteArrays(input: usize, size: u32, count: i32, starts: usize, ends: usize): bool {
  let at: u32 = 0;
  for (let row = 0; row < count; row++) {
    const length = load<u32>(input + at);
    at += 4;
    if (u64(at) + length > size) return false;
    store<u32>(starts + 4 * row, at);
    at += length;
    store<u32>(ends + 4 * row, at);
  }
  return true;
}
