import { corrupt } from '../files/corrupt.js';
import type { Scratch } from '../files/scratch.js';

/** Takes input in scratch memory. Gives at most `limit` bytes, which lie in `scratch` or in the input. */
export type Decompressor = (input: Uint8Array, scratch: Scratch, limit: number) => Uint8Array;

export type Codec = keyof typeof CODECS;

type Zlib = typeof import('node:zlib');
type ZlibFunction = (input: Uint8Array, options: { maxOutputLength: number; chunkSize: number }) => Uint8Array;

const SMALLEST_CHUNK = 64;
const LARGEST_CHUNK = 2 ** 22;
const LARGEST_TRUSTED_SIZE = 2 ** 26;

const CODECS = {
  none: async () => (input) => input,
  snappy: async () => (await import('./snappy.js')).decompressSnappy,
  lz4: async () => (await import('./lz4.js')).decompressLz4,
  legacyLz4: async () => (await import('./lz4.js')).decompressLegacyLz4,
  lzo: async () => (await import('./lzo.js')).decompressLzo,
  gzip: async () => fromZlib((await import('node:zlib')).gunzipSync),
  deflate: async () => fromZlib((await import('node:zlib')).inflateRawSync),
  brotli: async () => fromZlib((await import('node:zlib')).brotliDecompressSync),
  zstd: loadZstd,
} satisfies Record<string, () => Promise<Decompressor>>;

const loaded = new Map<Codec, Promise<Decompressor>>();

export function loadDecompressor(codec: Codec): Promise<Decompressor> {
  if (!loaded.has(codec)) loaded.set(codec, CODECS[codec]());
  return loaded.get(codec) as Promise<Decompressor>;
}

function fromZlib(decompress: ZlibFunction): Decompressor {
  return (input, scratch, limit) => {
    const chunkSize = Math.min(limit + SMALLEST_CHUNK, LARGEST_CHUNK);
    return scratch.copyOf(decompress(input, { maxOutputLength: Math.max(1, limit), chunkSize }));
  };
}

/** Node has Zstandard built in from version 22.15. */
async function loadZstd(): Promise<Decompressor> {
  const { zstdDecompressSync } = (await import('node:zlib')) as Zlib & { zstdDecompressSync?: ZlibFunction };
  if (zstdDecompressSync !== undefined) return fromZlib(zstdDecompressSync);
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  const { decompress } = await import('fzstd');
  return (input, scratch, limit) => {
    // The first is four times as fast, but allocates whatever size a file claims, and keeps the memory.
    const output = limit <= LARGEST_TRUSTED_SIZE ? decoder.decode(input, limit) : decompress(input);
    return output.length > 0 ? scratch.copyOf(output) : corrupt('a Zstandard block is damaged');
  };
}
