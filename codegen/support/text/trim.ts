import { type ByteSlice, equalBytes } from '../utf8.js';
import { characterWidth, previousCharacter, SliceView, SPACE } from './characters.js';
import type { BytesTest } from './search.js';

export type TrimSide = 'BOTH' | 'LEADING' | 'TRAILING';

export function prepareTrimSpaces(side: TrimSide) {
  const view = new SliceView();
  const [trimsStart, trimsEnd] = [side !== 'TRAILING', side !== 'LEADING'];
  return (bytes: Uint8Array, start: number, end: number): ByteSlice => {
    if (trimsStart) while (start < end && bytes[start] === SPACE) start++;
    if (trimsEnd) while (start < end && bytes[end - 1] === SPACE) end--;
    return view.show(bytes, start, end);
  };
}

const isMember: BytesTest = (bytes, start, end, set, setStart, setEnd) => {
  for (let at = setStart; at <= setEnd - (end - start); at++) {
    if (equalBytes(bytes, start, end, set, at, at + end - start)) return true;
  }
  return false;
};

export function prepareTrimCharacters(side: TrimSide) {
  const view = new SliceView();
  return (set: Uint8Array, setStart: number, setEnd: number, bytes: Uint8Array, start: number, end: number) => {
    while (side !== 'TRAILING' && start < end) {
      const next = Math.min(end, start + characterWidth(bytes[start]));
      if (!isMember(bytes, start, next, set, setStart, setEnd)) break;
      start = next;
    }
    while (side !== 'LEADING' && start < end) {
      const previous = previousCharacter(bytes, start, end);
      if (!isMember(bytes, previous, end, set, setStart, setEnd)) break;
      end = previous;
    }
    return view.show(bytes, start, end);
  };
}
