// Finds the rows whose value has its bit set, with no branch on the data.

/** Added to a small integer, it leaves that integer in the low bits of the sum. */
const ROUNDER: f64 = 6755399441055744;

/** Bit 0 stands for `lowest`. It goes by the low 32 bits of the distance from that, so a far-off value may pass. */
export function selectByBits(
  values: usize,
  isDouble: bool,
  count: i32,
  lowest: f64,
  bits: usize,
  bitCount: u32,
  passed: usize,
): i32 {
  return isDouble
    ? selectRows<f64>(values, count, lowest, bits, bitCount, passed)
    : selectRows<i32>(values, count, lowest, bits, bitCount, passed);
}

function selectRows<Value>(values: usize, count: i32, lowest: f64, bits: usize, bitCount: u32, passed: usize): i32 {
  const lowestWord = <i32>(<i64>lowest);
  let next = passed;
  for (let row = 0; row < count; row++, values += sizeof<Value>()) {
    const distance: u32 = isFloat<Value>()
      ? <u32>reinterpret<u64>(load<f64>(values) - lowest + ROUNDER)
      : load<i32>(values) - lowestWord;
    // The bit after the last is never set.
    const bit = select<u32>(distance, bitCount, distance < bitCount);
    store<i32>(next, row);
    next += ((load<u32>(bits + ((bit >> 5) << 2)) >> bit) & 1) << 2;
  }
  return <i32>(next - passed) >> 2;
}
