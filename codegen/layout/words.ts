// Text four bytes at a time. V8 checks each array access, so a word costs about what one byte does.
// The last word of a range overlaps the one before, which leaves no bytes over.

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function equalText(
  left: DataView,
  leftStart: number,
  leftEnd: number,
  right: DataView,
  rightStart: number,
  rightEnd: number,
): boolean {
  if (leftEnd - leftStart !== rightEnd - rightStart) return false;
  const shift = rightStart - leftStart;
  const last = leftEnd - 4;
  if (last < leftStart) {
    for (let at = leftStart; at < leftEnd; at++) if (left.getUint8(at) !== right.getUint8(at + shift)) return false;
    return true;
  }
  for (let at = leftStart; at < last; at += 4)
    if (left.getInt32(at, true) !== right.getInt32(at + shift, true)) return false;
  return left.getInt32(last, true) === right.getInt32(last + shift, true);
}

/** Returns the end of the copy in the target. */
export function copyText(source: DataView, start: number, end: number, target: DataView, to: number): number {
  const shift = to - start;
  const last = end - 4;
  if (last < start) {
    for (let at = start; at < end; at++) target.setUint8(at + shift, source.getUint8(at));
    return end + shift;
  }
  for (let at = start; at < last; at += 4) target.setInt32(at + shift, source.getInt32(at, true), true);
  target.setInt32(last + shift, source.getInt32(last, true), true);
  return end + shift;
}
