import { fail } from '../../../compiler/errors.js';
import { checkTextSize } from '../limits.js';
import { type ByteSlice, SliceBuffer } from '../utf8.js';
import { countCharacters, skipCharacters, SliceView, SPACE, type Units } from './characters.js';

const ONE_SPACE = Uint8Array.of(SPACE);

export function appendRepeated(result: SliceBuffer, bytes: Uint8Array, start: number, end: number, times: number) {
  if (times <= 0 || start === end) return result;
  const from = result.end;
  const stop = from + (end - start) * times;
  const target = result.reserve(stop - from);
  result.append(bytes, start, end);
  for (let at = result.end; at < stop; at += at - from) target.copyWithin(at, from, Math.min(at, from + stop - at));
  result.end = stop;
  return result;
}

export function preparePad(name: 'lpad' | 'rpad', { count, skip }: Units) {
  const result = new SliceBuffer();
  const padsLeft = name === 'lpad';
  return (
    bytes: Uint8Array,
    start: number,
    end: number,
    length: number,
    pad: Uint8Array,
    padStart: number,
    padEnd: number,
  ): ByteSlice => {
    result.clear();
    const missing = length - count(bytes, start, end);
    if (missing <= 0 || padStart === padEnd) return result.append(bytes, start, skip(bytes, start, end, length));
    const padLength = count(pad, padStart, padEnd);
    const times = Math.floor(missing / padLength);
    checkTextSize(times * (padEnd - padStart), name);
    if (!padsLeft) result.append(bytes, start, end);
    appendRepeated(result, pad, padStart, padEnd, times);
    result.append(pad, padStart, skip(pad, padStart, padEnd, missing % padLength));
    return padsLeft ? result.append(bytes, start, end) : result;
  };
}

type Fitting = (bytes: Uint8Array, start: number, end: number, length: number) => ByteSlice;

/** Fills a shorter string with spaces, and leaves a longer one. */
export function prepareCharPadding(): Fitting {
  const result = new SliceBuffer();
  return (bytes, start, end, length) =>
    appendRepeated(
      result.clear().append(bytes, start, end),
      ONE_SPACE,
      0,
      1,
      length - countCharacters(bytes, start, end),
    );
}

/** Cuts a longer string if only spaces are lost, and fails otherwise. */
export function prepareLengthCheck(): Fitting {
  const view = new SliceView();
  return (bytes, start, end, length) => {
    const stop = end - start <= length ? end : skipCharacters(bytes, start, end, length);
    for (let at = stop; at < end; at++) {
      if (bytes[at] === SPACE) continue;
      const found = countCharacters(bytes, start, end);
      fail('EXCEED_LIMIT_LENGTH', `A string of ${found} characters does not fit a CHAR or VARCHAR of ${length}.`);
    }
    return view.show(bytes, start, stop);
  };
}
