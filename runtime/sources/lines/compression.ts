import { Buffer } from 'node:buffer';
import { PassThrough, Readable } from 'node:stream';
import { loadDecompressor } from '../codecs/index.js';
import { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import { withScratch } from '../files/scratch.js';
import type { Compression } from './parts.js';

export type ByteStream = AsyncIterable<Uint8Array>;

const ZLIB_OPTIONS = { chunkSize: 2 ** 18 };
const LENGTH_BYTES = 4;

/** By the ending of a file's name, as in Hadoop. */
export const DECOMPRESSORS: Record<Compression, (input: ByteStream) => Promise<ByteStream>> = {
  gz: async (input) => through(input, (await import('node:zlib')).createGunzip(ZLIB_OPTIONS)),
  deflate: async (input) => through(input, (await import('node:zlib')).createInflate(ZLIB_OPTIONS)),
  br: async (input) => through(input, (await import('node:zlib')).createBrotliDecompress(ZLIB_OPTIONS)),
  bz2: async (input) => unbzip2(input),
  zst: async (input) => unzstd(input),
  snappy: async (input) => hadoopBlocks(input, 'snappy'),
  lz4: async (input) => hadoopBlocks(input, 'lz4'),
};

/** Wired by hand, since `pipeline` takes the bzip2 stream's old way of closing for a failure. */
function through(input: ByteStream, transform: NodeJS.ReadWriteStream): ByteStream {
  const source = Readable.from(input, { objectMode: false });
  const output = new PassThrough().on('close', () => source.destroy());
  const fail = (error: Error): unknown => output.destroy(error);
  return source.on('error', fail).pipe(transform).on('error', fail).pipe(output);
}

async function* unbzip2(input: ByteStream): ByteStream {
  try {
    yield* through(input, (await import('unbzip2-stream')).default());
  } catch (error) {
    // The library reads past the end of its input without a check.
    if (error instanceof TypeError) corrupt('a bzip2 block is damaged or cut short');
    throw error;
  }
}

async function* unzstd(input: ByteStream): ByteStream {
  const pending: Uint8Array[] = [];
  const decompressor = new (await import('fzstd')).Decompress((piece) => pending.push(piece));
  for await (const piece of input) {
    decompressor.push(piece);
    yield* pending.splice(0);
  }
  decompressor.push(new Uint8Array(0), true);
  yield* pending;
}

/** Each frame is its size, and then blocks that each start with their compressed size. */
async function* hadoopBlocks(input: ByteStream, codec: 'snappy' | 'lz4'): ByteStream {
  const decompress = await loadDecompressor(codec);
  let reader = new ByteReader(new Uint8Array(0));
  let frameLeft = 0;
  for await (const piece of input) {
    reader = new ByteReader(Buffer.concat([reader.take(reader.remaining), piece]));
    while (reader.remaining >= LENGTH_BYTES) {
      const size = reader.bigEndian(LENGTH_BYTES);
      if (frameLeft === 0) frameLeft = size;
      else if (size > reader.remaining) {
        reader.position -= LENGTH_BYTES;
        break;
      } else {
        const block = withScratch((pool) =>
          decompress(pool.create().copyOf(reader.take(size)), pool.create(), frameLeft).slice(),
        );
        frameLeft -= block.length;
        yield block;
      }
    }
  }
  if (frameLeft !== 0 || reader.remaining > 0) corrupt(`it is cut short, or is not ${codec} in Hadoop's framing`);
}
