import { readInt32, type Hasher } from './hasher.js';

/** 32-bit MurmurHash3, with Spark's own handling of the last bytes of a string. */
export class Murmur3 implements Hasher {
  private hash = 0;

  reset(seed: number): void {
    this.hash = seed;
  }

  addInt(value: number): void {
    this.hash = finish(mix(this.hash, value), 4);
  }

  addLong(high: number, low: number): void {
    this.hash = finish(mix(mix(this.hash, low), high), 8);
  }

  addBytes(bytes: Uint8Array, start: number, end: number): void {
    let { hash } = this;
    let at = start;
    for (; at + 4 <= end; at += 4) hash = mix(hash, readInt32(bytes, at));
    for (; at < end; at++) hash = mix(hash, (bytes[at] << 24) >> 24);
    this.hash = finish(hash, end - start);
  }

  result(): number {
    return this.hash;
  }
}

function rotateLeft(value: number, count: number): number {
  return (value << count) | (value >>> (32 - count));
}

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, length: number): number {
  hash ^= length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
