import { ByteWriter } from '../writing/byte-writer.js';

/** Gives bytes that the caller owns. */
export type Compressor = (input: Uint8Array) => Uint8Array;

export type WritableCodec = keyof typeof COMPRESSORS;

type Zlib = typeof import('node:zlib');

/** Hadoop's readers take blocks of up to 256 KB, compressed or not. */
const HADOOP_BLOCK_BYTES = 2 ** 17;
const LZ4_SIZE_BYTES = 4;
/** Brotli's default of 11 is a hundred times slower. */
const BROTLI_QUALITY = 4;

const COMPRESSORS = {
  none: async () => (input) => input.slice(),
  snappy: loadSnappy,
  hadoopSnappy: async () => withHadoopFraming(await loadSnappy()),
  lz4: loadLz4,
  hadoopLz4: async () => withHadoopFraming(await loadLz4()),
  gzip: async () => (await import('node:zlib')).gzipSync,
  deflate: async () => (await import('node:zlib')).deflateRawSync,
  brotli: loadBrotli,
  zstd: loadZstd,
} satisfies Record<string, () => Promise<Compressor>>;

const loaded = new Map<WritableCodec, Promise<Compressor>>();

export function loadCompressor(codec: WritableCodec): Promise<Compressor> {
  if (!loaded.has(codec)) loaded.set(codec, COMPRESSORS[codec]());
  return loaded.get(codec) as Promise<Compressor>;
}

async function loadSnappy(): Promise<Compressor> {
  return (await import('hysnappy')).snappyCompressor();
}

async function loadLz4(): Promise<Compressor> {
  const { compress } = await import('lz4-wasm-nodejs');
  return (input) => compress(input).subarray(LZ4_SIZE_BYTES);
}

async function loadBrotli(): Promise<Compressor> {
  const { brotliCompressSync, constants } = await import('node:zlib');
  return (input) => brotliCompressSync(input, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } });
}

/** Node has Zstandard built in from version 22.15. */
async function loadZstd(): Promise<Compressor> {
  const { zstdCompressSync } = (await import('node:zlib')) as Zlib & { zstdCompressSync?: Compressor };
  if (zstdCompressSync !== undefined) return zstdCompressSync;
  const { init, compress } = await import('@bokuweb/zstd-wasm');
  await init();
  return compress;
}

/** Each block follows its size and its compressed size. */
function withHadoopFraming(compress: Compressor): Compressor {
  return (input) => {
    const output = new ByteWriter();
    for (let start = 0; start < input.length; start += HADOOP_BLOCK_BYTES) {
      const block = input.subarray(start, start + HADOOP_BLOCK_BYTES);
      const compressed = compress(block);
      output.int32(block.length, false);
      output.int32(compressed.length, false);
      output.append(compressed);
    }
    return output.take();
  };
}
