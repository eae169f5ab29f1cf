// Finds a column by its name. The names lie in memory as an address and a length each. After them comes a hash table
// of twice as many integers, each 0 or a column's number plus 1.
import { columnCount, sameBytes } from './cells';

/** Comparing with this many names costs about as much as hashing one. */
const MOST_NAMES_TRIED = 12;
const FNV_PRIME: u32 = 0x01000193;

/** Fills the hash table, which must hold zeros. */
export function indexJsonNames(names: usize, count: i32): void {
  for (let column = 0; column < count; column++) {
    const entry = names + 8 * column;
    let slot = hashOf(load<usize>(entry), load<usize>(entry, 4)) % u32(2 * count);
    while (load<i32>(names + 8 * count + 4 * slot) !== 0) slot = (slot + 1) % u32(2 * count);
    store<i32>(names + 8 * count + 4 * slot, column + 1);
  }
}

/** Names tend to come in one order, so the search starts at the expected one. The column count if none matches. */
export function findColumn(names: usize, name: usize, length: usize, column: i32): i32 {
  const tries = min(columnCount, MOST_NAMES_TRIED);
  for (let tried = 0; tried < tries; tried++, column++) {
    if (column === columnCount) column = 0;
    if (isNamed(names + 8 * column, name, length)) return column;
  }
  return tries === columnCount ? columnCount : lookUp(names, name, length);
}

function lookUp(names: usize, name: usize, length: usize): i32 {
  const slots = names + 8 * columnCount;
  const slotCount = u32(2 * columnCount);
  for (let slot = hashOf(name, length) % slotCount; load<i32>(slots + 4 * slot) !== 0; slot = (slot + 1) % slotCount) {
    const column = load<i32>(slots + 4 * slot) - 1;
    if (isNamed(names + 8 * column, name, length)) return column;
  }
  return columnCount;
}

function isNamed(entry: usize, name: usize, length: usize): bool {
  return load<usize>(entry, 4) === length && sameBytes(name, load<usize>(entry), length);
}

function hashOf(name: usize, length: usize): u32 {
  let hash = u32(length);
  for (let at = name; at < name + length; at++) hash = (hash ^ load<u8>(at)) * FNV_PRIME;
  return hash;
}
