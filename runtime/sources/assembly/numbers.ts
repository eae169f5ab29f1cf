// Reads the digits of a number eight at a time, since a loop over bytes mispredicts its end in nearly every cell.

const MINUS = 0x2d;
const ZERO = 0x30;
const EVERY_BYTE: u64 = 0x0101010101010101;
/** With its point and without its sign. Twenty digits would not fit in 64 bits. */
const MOST_BYTES: usize = 20;

/** The parts of the number that was read last. */
export let digits: u64 = 0;
export let scale = 0;
export let isNegative = false;

/** Takes a minus, digits, and the point with more digits. */
export function readNumber(at: usize, end: usize, point: i32): bool {
  isNegative = load<u8>(at) === MINUS;
  at += usize(isNegative);
  const length = end - at;
  if (length - 1 >= MOST_BYTES) return false;
  let value: u64 = 0;
  let fraction = 0;
  // The first word is filled with leading zeros, so that all others are whole.
  const padding = -length & 7;
  let word = (load<u64>(at) ^ (EVERY_BYTE * ZERO)) << u64(8 * padding);
  for (let wordStart = at - padding; ; word = load<u64>(wordStart) ^ (EVERY_BYTE * ZERO)) {
    const others = nonDigits(word);
    let factor: u64 = 100000000;
    if (others !== 0) {
      const position = wordStart + usize(ctz(others) >> 3);
      if ((others & (others - 1)) !== 0 || i32(load<u8>(position)) !== point) return false;
      if (fraction !== 0 || position === at || position + 1 === end) return false;
      fraction = i32(end - position) - 1;
      // The digits before the point move into its place.
      const throughPoint = others ^ (others - 1);
      word = (word & ~throughPoint) | ((word << 8) & throughPoint);
      factor = 10000000;
    }
    value = value * factor + inline.always(valueOf(word));
    wordStart += 8;
    if (wordStart === end) break;
  }
  digits = value;
  scale = fraction;
  return length < MOST_BYTES || fraction !== 0;
}

/** The top bit of each byte that is above 9. The bytes after the first such may be marked wrongly. */
export function nonDigits(word: u64): u64 {
  return (word | (word + 0x7676767676767676)) & 0x8080808080808080;
}

/** Joins eight digits into pairs, the pairs into fours, and those into one number. The lowest byte counts most. */
function valueOf(word: u64): u64 {
  const pairs = ((word * (1 + (10 << 8))) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * (1 + (100 << 16))) >> 16) & 0x0000ffff0000ffff;
  return (fours * (1 + (u64(10000) << 32))) >> 32;
}
