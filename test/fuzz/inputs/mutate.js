// Small random changes to good input, which get further into a parser than random input does.

/** Counts, lengths and offsets at their edges, as plain, little-endian and variable-length integers. */
const EDGE_BYTES = [
  [0],
  [0x7f],
  [0x80],
  [0xff],
  [0xff, 0xff],
  [0xff, 0xff, 0xff, 0x7f],
  [0xff, 0xff, 0xff, 0xff],
  [0, 0, 0, 0x80],
  [0, 0, 0, 0x10],
  [0xfe, 0xff, 0xff, 0x7f],
  [0xfe, 0xff, 0xff, 0xff, 0x0f],
  [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x01],
].map((bytes) => Buffer.from(bytes));

export const EDGE_NUMBERS = '0 -1 1 38 39 65536 2147483647 2147483648 -2147483648 9223372036854775807 1e400'.split(' ');
const ODD_TEXT = [...`'"\`\\/(){}[]<>,;:.*+-?|^$%_#=& \t\n\r\0é😀\u2028\ufeff`, '__proto__', 'constructor', '\ud800'];

function repeatedly(random, input, change) {
  let changed = input;
  for (let count = random.pick([1, 1, 1, 2, 3, 6]); count > 0; count--) changed = change(changed);
  return changed;
}

export function mutateBytes(random, original) {
  const { below, pick } = random;
  return repeatedly(random, original, (bytes) => {
    // Footers hold most of a file's structure.
    const at = below(4) === 0 ? bytes.length - 1 - below(Math.min(bytes.length, 400)) : below(bytes.length);
    const splice = (removed, added) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    const overwrite = (added) => splice(added.length, added);
    const from = below(bytes.length);
    return pick([
      () => overwrite(Buffer.of(bytes[at] ^ (1 << below(8)))),
      () => overwrite(Buffer.of(bytes[at] + pick([-2, -1, 1, 2]))),
      () => overwrite(Buffer.of(below(256))),
      () => overwrite(pick(EDGE_BYTES)),
      () => overwrite(pick(EDGE_BYTES)),
      () => overwrite(bytes.subarray(from, from + 1 + below(16))),
      () => splice(pick([1, 4, bytes.length]), pick([Buffer.of(), pick(EDGE_BYTES)])),
    ])();
  });
}

/** Strings, words, runs of spaces and single characters. */
export function piecesOf(text) {
  return text.match(/'\w*'|\w+|\s+|[^]/gu) ?? [];
}

/** `words` are the pieces that mean something to the parser. */
export function mutateText(random, original, words) {
  const { below, pick } = random;
  return repeatedly(random, piecesOf(original), (pieces) => {
    const at = below(pieces.length);
    const numbers = [...pieces.keys()].filter((index) => /^\d+$/.test(pieces[index]));
    return pick([
      () => pieces.toSpliced(at, 1 + below(3)),
      () => pieces.toSpliced(at, 1, pick(words)),
      () => pieces.toSpliced(at, 1, pick(pieces) ?? ''),
      () => pieces.toSpliced(at, 0, pick(words)),
      () => pieces.toSpliced(at, below(2), pick(ODD_TEXT)),
      () => pieces.toSpliced(pick(numbers) ?? at, 1, pick(EDGE_NUMBERS)),
      () =>
        pieces.toSpliced(
          at,
          0,
          pieces
            .slice(at, at + 1 + below(4))
            .join('')
            .repeat(pick([1, 1, 2, 30, 3000]))
            .slice(0, 20_000),
        ),
      () => pieces.slice(0, at),
    ])();
  }).join('');
}

/** Each member of the objects and arrays in a value, as its owner and its key. */
export function placesIn(value) {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** A copy in which one member, at any depth, is one of `values`. */
export function withOtherValue({ pick }, original, values) {
  const copy = structuredClone(original);
  const [owner, key] = pick(placesIn(copy));
  owner[key] = pick(values);
  return copy;
}
