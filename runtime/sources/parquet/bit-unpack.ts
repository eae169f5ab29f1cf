// Values of `width` bits, lowest bit first. The group loops return a negative number if a value exceeds `greatest`.

/** With up to 7 bits before it, a value of this width still lies within one 32-bit load. */
const WIDEST_SINGLE_LOAD = 25;

export function unpackOne(view: DataView, start: number, width: number, index: number): number {
  const bit = (index & 7) * width;
  const at = start + (index >> 3) * width + (bit >> 3);
  const low = view.getInt32(at, true) >>> (bit & 7);
  if (width <= WIDEST_SINGLE_LOAD) return low & ((1 << width) - 1);
  return (low | ((view.getUint8(at + 4) << 24) << (8 - (bit & 7)))) & (-1 >>> (32 - width));
}

/** Unpacks whole groups of eight, each of which takes `width` bytes, until `target` is filled up to `end`. */
export function unpackGroups(
  view: DataView,
  start: number,
  width: number,
  target: Int32Array,
  at: number,
  end: number,
  greatest: number,
): number {
  if (width <= 8) return unpackNarrow(view, start, width, target, at, end, greatest);
  if (width <= WIDEST_SINGLE_LOAD) return unpackMedium(view, start, width, target, at, end, greatest);
  let excess = 0;
  for (let index = 0; at + index < end; index++) {
    const value = (target[at + index] = unpackOne(view, start, width, index));
    excess |= value | (greatest - value);
  }
  return excess;
}

/** Four values to a load. */
function unpackNarrow(
  view: DataView,
  start: number,
  width: number,
  target: Int32Array,
  at: number,
  end: number,
  greatest: number,
): number {
  const mask = (1 << width) - 1;
  const [halfBytes, halfShift] = [width >> 1, 4 * (width & 1)];
  let excess = 0;
  for (; at < end; at += 8, start += width) {
    let word = view.getInt32(start, true);
    excess |= greatest - (target[at] = word & mask);
    excess |= greatest - (target[at + 1] = (word >>= width) & mask);
    excess |= greatest - (target[at + 2] = (word >>= width) & mask);
    excess |= greatest - (target[at + 3] = (word >> width) & mask);
    word = view.getInt32(start + halfBytes, true) >> halfShift;
    excess |= greatest - (target[at + 4] = word & mask);
    excess |= greatest - (target[at + 5] = (word >>= width) & mask);
    excess |= greatest - (target[at + 6] = (word >>= width) & mask);
    excess |= greatest - (target[at + 7] = (word >> width) & mask);
  }
  return excess;
}

/** One load a value. Each of a group's eight places has its own pass, so that the shift and the stride are fixed. */
function unpackMedium(
  view: DataView,
  start: number,
  width: number,
  target: Int32Array,
  at: number,
  end: number,
  greatest: number,
): number {
  const mask = (1 << width) - 1;
  let excess = 0;
  for (let place = 0; place < 8; place++) {
    const shift = (place * width) & 7;
    for (let index = at + place, byte = start + ((place * width) >> 3); index < end; index += 8, byte += width) {
      excess |= greatest - (target[index] = (view.getInt32(byte, true) >> shift) & mask);
    }
  }
  return excess;
}
