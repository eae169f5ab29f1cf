import { SliceBuffer } from '../../../codegen/support/utf8.js';
import { type Codec, loadDecompressor } from '../codecs/index.js';
import { ByteReader } from '../files/byte-reader.js';
import { corrupt, placed } from '../files/corrupt.js';
import type { ByteRange, OpenFile } from '../files/file-system.js';
import { withScratch } from '../files/scratch.js';

export interface Compression {
  readonly codec: Codec;
  readonly blockSize: number;
}

/** Gives the decompressed bytes of a range that has been fetched. */
export type StreamLoader = (range: ByteRange) => Uint8Array;

export async function streamLoader(file: OpenFile, { codec, blockSize }: Compression): Promise<StreamLoader> {
  const decompress = await loadDecompressor(codec);

  /** Each block starts with three bytes: its length, and below that a bit that is set if it is not compressed. */
  function joinBlocks(input: ByteReader): Uint8Array {
    const output = new SliceBuffer();
    withScratch((pool) => {
      const [stored, plain] = [pool.create(), pool.create()];
      while (input.remaining > 0) {
        const header = input.littleEndian(3);
        const block = input.take(header >> 1);
        const bytes = header & 1 ? block : decompress(stored.copyOf(block), plain, blockSize);
        output.append(bytes, 0, bytes.length);
      }
    });
    return output.bytes.subarray(0, output.end);
  }

  return ({ start, length }) => {
    try {
      if (start < 0 || start + length > file.status.size) corrupt('it lies outside the file');
      const bytes = new Uint8Array(length);
      file.read(start, length, bytes, 0);
      return codec === 'none' ? bytes : joinBlocks(new ByteReader(bytes));
    } catch (error) {
      throw placed(error, `stream at byte ${start}`);
    }
  };
}
