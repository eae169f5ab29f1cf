// The hash of a key, column by column. Generated probes and the kernels that build tables must agree, so both use these.
import type { Value } from '../../compiler/types/value.js';
import { setKeyOf } from '../support/ordering.js';
import { copyBytes } from '../support/utf8.js';
import { viewOf } from './words.js';

export const HASH_SEED = 0x1b873593;
/** What a null adds to a hash, through `hashInt`. */
export const NULL_HASH = 0x3c6ef372;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

export function hashInt(hash: number, value: number): number {
  hash = Math.imul(hash ^ value, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca77);
  return hash ^ (hash >>> 16);
}

/** Of a wide value's first two parts. The second tells apart the integers that share a nearest double. */
export function hashWide(hash: number, nearest: number, middle: number): number {
  hash = Math.imul(hash ^ nearest, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ (nearest / 2 ** 32), 0x85ebca77);
  hash = Math.imul(hash ^ (hash >>> 13) ^ (Math.abs(middle) < 2 ** 31 ? middle : middle % 0x7fffffff), 0xc2b2ae3d);
  return hash ^ (hash >>> 16);
}

/** Both zeros hash alike, and so do all NaNs. */
export function hashDouble(hash: number, value: number): number {
  if (value !== value) return hashInt(hash, -1);
  double[0] = value + 0;
  return hashInt(Math.imul(hash ^ words[0], 0x9e3779b1), words[1] ^ (words[0] >>> 15));
}

/** Takes four bytes at a time. The last word overlaps the one before, so no bytes are left over. */
export function hashText(hash: number, view: DataView, start: number, end: number): number {
  const last = end - 4;
  if (last < start) {
    let word = 1;
    for (let at = start; at < end; at++) word = (word << 8) | view.getUint8(at);
    return hashInt(hash, word);
  }
  for (let at = start; at < last; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hashInt((hash + end - start) | 0, view.getInt32(last, true));
}

const SCRATCH_BYTES = 256;
const scratch = new Uint8Array(SCRATCH_BYTES);
const scratchView = viewOf(scratch);

/** The same for computed text, which has no view at hand. Copying a short one costs less than making a view. */
export function hashBytes(hash: number, bytes: Uint8Array, start: number, end: number): number {
  if (end - start > SCRATCH_BYTES) return hashText(hash, viewOf(bytes), start, end);
  return hashText(hash, scratchView, 0, copyBytes(bytes, start, end, scratch, 0));
}

/** Of an array, a map or a struct. */
export function hashValue(hash: number, value: Value): number {
  const key = String(setKeyOf(value));
  for (let at = 0; at < key.length; at++) hash = (Math.imul(hash, 131) + key.charCodeAt(at)) | 0;
  return hashInt(hash, key.length);
}
