// Looking up rows by their codes, and placing values around nulls.

function gather<Item>(values: usize, codes: usize, count: i32, target: usize): void {
  const size = sizeof<Item>();
  const end = codes + 4 * count;
  for (; codes + 16 <= end; codes += 16, target += 4 * size) {
    store<Item>(target, load<Item>(values + size * load<usize>(codes)));
    store<Item>(target, load<Item>(values + size * load<usize>(codes, 4)), sizeof<Item>());
    store<Item>(target, load<Item>(values + size * load<usize>(codes, 8)), 2 * sizeof<Item>());
    store<Item>(target, load<Item>(values + size * load<usize>(codes, 12)), 3 * sizeof<Item>());
  }
  for (; codes < end; codes += 4, target += size) store<Item>(target, load<Item>(values + size * load<usize>(codes)));
}

export function gather1(values: usize, codes: usize, count: i32, target: usize): void {
  gather<u8>(values, codes, count, target);
}

export function gather4(values: usize, codes: usize, count: i32, target: usize): void {
  gather<u32>(values, codes, count, target);
}

export function gather8(values: usize, codes: usize, count: i32, target: usize): void {
  gather<u64>(values, codes, count, target);
}

export function gather16(values: usize, codes: usize, count: i32, target: usize): void {
  gather<v128>(values, codes, count, target);
}

export function flagCode(codes: usize, count: i32, code: i32, flags: usize): void {
  const wanted = i32x4.splat(code);
  for (const end = flags + count; flags < end; flags += 8, codes += 32) {
    const words = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(codes), wanted), i32x4.eq(v128.load(codes, 16), wanted));
    v128.store(flags, i8x16.abs(i8x16.narrow_i16x8_s(words, words)));
  }
}

/** Gives each of `count` rows from `firstRow` on the next of the dense codes, or the filler if it is a null row. */
export function spreadCodes(
  dense: usize,
  nullRows: usize,
  firstRow: i32,
  count: i32,
  filler: i32,
  target: usize,
): void {
  for (let row = 0; row < count; nullRows += 4) {
    const stop = min(load<i32>(nullRows) - firstRow, count);
    const size: usize = 4 * (stop - row);
    for (let at: usize = 0; at < size; at += 32) {
      v128.store(target + at, v128.load(dense + at));
      v128.store(target + at, v128.load(dense + at, 16), 16);
    }
    store<i32>(target + size, filler);
    dense += size;
    target += size + 4;
    row = stop + 1;
  }
}

/** Replaces each selected row with the index of its value, or of a neighbour's if it is null, which it then flags. */
export function findValues(
  rows: usize,
  count: i32,
  firstRow: i32,
  nullRows: usize,
  nullsBefore: i32,
  lastValue: i32,
  flags: usize,
): void {
  for (let index = 0; index < count; index++) {
    const row = firstRow + load<i32>(rows + 4 * index);
    while (load<i32>(nullRows + 4 * nullsBefore) < row) nullsBefore++;
    store<bool>(flags + index, load<i32>(nullRows + 4 * nullsBefore) === row);
    store<i32>(rows + 4 * index, min(row - nullsBefore, lastValue));
  }
}
