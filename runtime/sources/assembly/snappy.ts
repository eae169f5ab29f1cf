// Nearly all of a block's elements are short, and take one 16-byte move.

const LITERAL = 0;
const NEAR_COPY = 1;
const FAR_COPY = 3;
/** Zero in the tag of a literal of up to 16 bytes. */
const SHORT_LITERAL_BITS = 0xc3;
/** From this length on, a literal's length follows its tag. */
const LONG_LITERAL: usize = 61;

/** By tag: the length in the low byte, and the high bits of a near copy's distance above it. */
const TAGS = memory.data(2 * 256);
/** By kind: the bits after the tag that hold a distance. */
const DISTANCE_MASKS = memory.data<u32>([0, 0xff, 0xffff, 0xffffffff]);

for (let tag = 0; tag < 256; tag++) {
  const nearCopy = (((tag >> 2) & 7) + 4) | ((tag >> 5) << 8);
  store<u16>(TAGS + 2 * tag, (tag & 3) === NEAR_COPY ? nearCopy : (tag >> 2) + 1);
}

/** True when the input fills the output exactly. */
export function decompressSnappy(input: usize, inputEnd: usize, outputStart: usize, outputEnd: usize): bool {
  let output = outputStart;
  while (input < inputEnd && output < outputEnd) {
    let tag: usize = load<u8>(input);
    // A copy nearly always follows a literal. Taking both in one turn makes the branches predictable.
    if ((tag & SHORT_LITERAL_BITS) === 0) {
      v128.store(output, v128.load(input, 1));
      output += (tag >> 2) + 1;
      input += (tag >> 2) + 2;
      if (input >= inputEnd || output >= outputEnd) break;
      tag = load<u8>(input);
    }
    const kind = tag & 3;
    const entry: usize = load<u16>(tag << 1, TAGS);
    let length = entry & 0xff;
    const distance = (load<usize>(input, 1) & load<usize>(kind << 2, DISTANCE_MASKS)) | (entry & 0xff00);
    if (distance > output - outputStart) return false;
    if (length <= 16 && distance >= length && kind !== FAR_COPY) {
      v128.store(output, v128.load(output - distance));
      input += kind + 1;
    } else if (kind !== LITERAL) {
      if (distance === 0) return false;
      repeat(output, distance, output + length);
      input += kind === FAR_COPY ? 5 : kind + 1;
    } else {
      const lengthBytes: usize = length < LONG_LITERAL ? 0 : length - LONG_LITERAL + 1;
      if (lengthBytes > 0) length = (load<usize>(input, 1) & (usize.MAX_VALUE >> (32 - 8 * lengthBytes))) + 1;
      input += 1 + lengthBytes;
      if (input > inputEnd || length > inputEnd - input || length > outputEnd - output) return false;
      for (let at: usize = 0; at < length; at += 16) v128.store(output + at, v128.load(input + at));
      input += length;
    }
    output += length;
  }
  return input === inputEnd && output === outputEnd;
}

/** Each move is right for as many bytes as lie between source and output, which doubles until it is 16. */
function repeat(output: usize, distance: usize, end: usize): void {
  let source = output - distance;
  for (; distance < 16 && output < end; distance <<= 1) {
    v128.store(output, v128.load(source));
    output += distance;
  }
  for (; output < end; output += 16, source += 16) v128.store(output, v128.load(source));
}
