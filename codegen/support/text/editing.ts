/** Functions that cut and splice UTF-8 around a second string. */
import { fail } from '../../../compiler/errors.js';
import { type ByteSlice, equalBytes, SliceBuffer } from '../utf8.js';
import {
  characterWidth,
  countCharacters,
  prepareSubstring,
  skipCharacters,
  SliceView,
  type Units,
} from './characters.js';
import { findBytes } from './search.js';

type Text = [bytes: Uint8Array, start: number, end: number];

/** Takes a text, a second string and a number. */
type Cutter<Result> = (...args: [...Text, ...Text, number]) => Result;

/** The position of a needle in characters, counted from 1, at or after `from`. Spark finds an empty one at 1. */
export const positionOf: Cutter<number> = (bytes, start, end, needle, needleStart, needleEnd, from) => {
  if (from < 1) return 0;
  if (needleStart === needleEnd) return 1;
  const at = findBytes(bytes, skipCharacters(bytes, start, end, from - 1), end, needle, needleStart, needleEnd);
  return at < 0 ? 0 : countCharacters(bytes, start, at) + 1;
};

/** Here, unlike in `split_part`, occurrences of the delimiter may overlap. */
export function prepareSubstringIndex(): Cutter<ByteSlice> {
  const view = new SliceView();
  return (bytes, start, end, mark, markStart, markEnd, count) => {
    const width = markEnd - markStart;
    if (width === 0 || count === 0) return view.show(bytes, start, start);
    const step = Math.sign(count);
    for (let at = count > 0 ? start : end - width; at >= start && at + width <= end; at += step) {
      if (!equalBytes(bytes, at, at + width, mark, markStart, markEnd) || (count -= step) !== 0) continue;
      return step > 0 ? view.show(bytes, start, at) : view.show(bytes, at + width, end);
    }
    return view.show(bytes, start, end);
  };
}

export function prepareSplitPart(): Cutter<ByteSlice> {
  const view = new SliceView();
  const starts: number[] = [];
  return (bytes, start, end, mark, markStart, markEnd, part) => {
    if (part === 0)
      fail('INVALID_INDEX_OF_ZERO', 'split_part counts from 1, or from -1 at the end. There is no part 0.');
    const width = markEnd - markStart;
    let count = 0;
    for (let at = start; at <= end; count++) {
      starts[count] = at;
      const found = width === 0 ? -1 : findBytes(bytes, at, end, mark, markStart, markEnd);
      if (count + 1 === part) return view.show(bytes, at, found < 0 ? end : found);
      at = found < 0 ? end + 1 : found + width;
    }
    const index = count + part;
    if (part > 0 || index < 0) return view.show(bytes, start, start);
    return view.show(bytes, starts[index], part === -1 ? end : starts[index + 1] - width);
  };
}

export function prepareReplace(): (...args: [...Text, ...Text, ...Text]) => ByteSlice {
  const result = new SliceBuffer();
  return (bytes, start, end, old, oldStart, oldEnd, fresh, freshStart, freshEnd) => {
    result.clear();
    while (oldStart < oldEnd) {
      const found = findBytes(bytes, start, end, old, oldStart, oldEnd);
      if (found < 0) break;
      result.append(bytes, start, found).append(fresh, freshStart, freshEnd);
      start = found + oldEnd - oldStart;
    }
    return result.append(bytes, start, end);
  };
}

export function prepareOverlay(units: Units): (...args: [...Text, ...Text, number, number]) => ByteSlice {
  const result = new SliceBuffer();
  const substring = prepareSubstring(units);
  return (bytes, start, end, patch, patchStart, patchEnd, position, length) => {
    const head = substring(bytes, start, end, 1, position - 1);
    result.clear().append(bytes, head.start, head.end).append(patch, patchStart, patchEnd);
    const covered = length >= 0 ? length : units.count(patch, patchStart, patchEnd);
    const tail = substring(bytes, start, end, position + covered, Infinity);
    return result.append(bytes, tail.start, tail.end);
  };
}

export function prepareReverse(): (...args: Text) => ByteSlice {
  const result = new SliceBuffer();
  return (bytes, start, end) => {
    const target = result.clear().reserve(end - start);
    for (let at = start; at < end;) {
      const next = Math.min(end, at + characterWidth(bytes[at]));
      for (let place = end - next; at < next;) target[place++] = bytes[at++];
    }
    result.end = end - start;
    return result;
  };
}
