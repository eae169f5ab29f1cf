// Integers that lie in memory as offsets from a base, of one, two or four bytes each.

/** The targets hold 32-bit integers, or doubles. */
export function unpackOffsets(input: usize, width: i32, count: i32, base: f64, isDouble: bool, target: usize): void {
  if (width === 1) unpack<u8>(input, count, base, isDouble, target);
  else if (width === 2) unpack<u16>(input, count, base, isDouble, target);
  else unpack<u32>(input, count, base, isDouble, target);
}

export function pickOffsets(
  input: usize,
  width: i32,
  rows: usize,
  count: i32,
  base: f64,
  isDouble: bool,
  target: usize,
): void {
  if (width === 1) pick<u8>(input, rows, count, base, isDouble, target);
  else if (width === 2) pick<u16>(input, rows, count, base, isDouble, target);
  else pick<u32>(input, rows, count, base, isDouble, target);
}

function unpack<Offset>(input: usize, count: i32, base: f64, isDouble: bool, target: usize): void {
  const end = input + count * sizeof<Offset>();
  if (!isDouble) {
    const bases = i32x4.splat(<i32>base);
    for (; input < end; input += 4 * sizeof<Offset>(), target += 16)
      v128.store(target, i32x4.add(loadFour<Offset>(input), bases));
    return;
  }
  const bases = f64x2.splat(base);
  for (; input < end; input += 4 * sizeof<Offset>(), target += 32) {
    const offsets = loadFour<Offset>(input);
    v128.store(target, f64x2.add(f64x2.convert_low_i32x4_s(offsets), bases));
    v128.store(target, f64x2.add(f64x2.convert_low_i32x4_s(i32x4.shuffle(offsets, offsets, 2, 3, 2, 3)), bases), 16);
  }
}

function loadFour<Offset>(input: usize): v128 {
  if (sizeof<Offset>() === 4) return v128.load(input);
  if (sizeof<Offset>() === 2) return v128.load16x4_u(input);
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(input));
}

function pick<Offset>(input: usize, rows: usize, count: i32, base: f64, isDouble: bool, target: usize): void {
  const wholeBase = isDouble ? 0 : <i32>base;
  for (let index = 0; index < count; index++) {
    const offset = <i32>load<Offset>(input + load<u32>(rows + 4 * index) * sizeof<Offset>());
    if (isDouble) store<f64>(target + 8 * index, base + <f64>offset);
    else store<i32>(target + 4 * index, wholeBase + offset);
  }
}
