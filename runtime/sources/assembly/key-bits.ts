// Finds the rows whose value has its bit set.

/** Added to a small integer, it leaves that integer in the low bits of the sum. */
const ROUNDER: f64 = 6755399441055744;

/**
 * Bit 0 stands for `lowest`, and the bit after the last is not set. It goes by the low 32 bits of the distance from
 * `lowest`, so a far-off value may pass.
 */
export function selectByBits(
  values: usize,
  isDouble: bool,
  count: i32,
  lowest: f64,
  bits: usize,
  bitCount: u32,
  passed: usize,
): i32 {
  // Each row's bit is worked out in the array that then takes the rows, which never overtake it.
  if (isDouble) bitsOfDoubles(values, count, lowest, bitCount, passed);
  else bitsOfIntegers(values, count, <i32>(<i64>lowest), bitCount, passed);
  for (let row = count; (row & 31) !== 0; row++) store<u32>(passed + 4 * row, bitCount);
  let next = passed;
  for (let start = 0; start < count; start += 32) {
    // The verdicts of 32 rows in one word leave one mispredicted branch for all of them.
    let verdicts = 0;
    for (let row = 0; row < 32; row += 8) {
      const at = passed + 4 * (start + row);
      const low = inline.always(fourVerdicts(v128.load(at), bits));
      const high = inline.always(fourVerdicts(v128.load(at, 16), bits));
      verdicts |= (low | (high << 4)) << row;
    }
    for (; verdicts !== 0; verdicts &= verdicts - 1, next += 4) store<i32>(next, start + ctz(verdicts));
  }
  return (<i32>(next - passed)) >> 2;
}

function bitsOfDoubles(values: usize, count: i32, lowest: f64, bitCount: u32, target: usize): void {
  const lowests = f64x2.splat(lowest);
  const rounders = f64x2.splat(ROUNDER);
  const limits = i32x4.splat(bitCount);
  for (const end = target + 4 * count; target < end; target += 16, values += 32) {
    const first = f64x2.add(f64x2.sub(v128.load(values), lowests), rounders);
    const second = f64x2.add(f64x2.sub(v128.load(values, 16), lowests), rounders);
    v128.store(target, i32x4.min_u(i32x4.shuffle(first, second, 0, 2, 4, 6), limits));
  }
}

function bitsOfIntegers(values: usize, count: i32, lowest: i32, bitCount: u32, target: usize): void {
  const lowests = i32x4.splat(lowest);
  const limits = i32x4.splat(bitCount);
  for (const end = target + 4 * count; target < end; target += 16, values += 16)
    v128.store(target, i32x4.min_u(i32x4.sub(v128.load(values), lowests), limits));
}

/** Fetches the byte that holds each lane's bit, and tests all four at once. */
function fourVerdicts(positions: v128, bits: usize): i32 {
  const addresses = i32x4.add(i32x4.shr_u(positions, 3), i32x4.splat(<i32>bits));
  let bytes = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  bytes = v128.load32_lane(i32x4.extract_lane(addresses, 1), bytes, 1);
  bytes = v128.load32_lane(i32x4.extract_lane(addresses, 2), bytes, 2);
  bytes = v128.load32_lane(i32x4.extract_lane(addresses, 3), bytes, 3);
  const powers = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const masks = v128.and(i8x16.swizzle(powers, v128.and(positions, i32x4.splat(7))), i32x4.splat(0xff));
  return i32x4.bitmask(i32x4.eq(v128.and(bytes, masks), masks));
}
