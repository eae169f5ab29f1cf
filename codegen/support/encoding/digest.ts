import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';

let loaded: typeof Crypto | undefined;

/** Loaded on first use, to keep it out of start-up. */
export function nodeCrypto(): typeof Crypto {
  return (loaded ??= createRequire(import.meta.url)('node:crypto') as typeof Crypto);
}

export function hexDigest(algorithm: string, bytes: Uint8Array): string {
  return nodeCrypto().createHash(algorithm).update(bytes).digest('hex');
}

const CRC_POLYNOMIAL = 0xedb88320;

/** Our own, because `node:zlib` has it only from Node 20.15. */
export function prepareCrc32(): (bytes: Uint8Array, start: number, end: number) => number {
  const table = Int32Array.from({ length: 256 }, (_, remainder) => {
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
    return remainder;
  });
  return (bytes, start, end) => {
    let remainder = -1;
    for (let at = start; at < end; at++) remainder = table[(remainder ^ bytes[at]) & 0xff] ^ (remainder >>> 8);
    return ~remainder >>> 0;
  };
}
