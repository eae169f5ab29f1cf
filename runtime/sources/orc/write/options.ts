import { invalidOption } from '../../../../codegen/support/text-format/options.js';
import { type Compressor, loadCompressor } from '../../codecs/compressors.js';
import type { WriterSpec } from '../../files/format.js';
import { libraryOption, sizeOption } from '../../writing/checks.js';
import { chooseCodec, type ColumnarCodec, requestedCodec } from '../../writing/codecs.js';
import { GROUP_ROWS, type GroupOptions } from '../../writing/groups.js';

const CODECS: Record<string, ColumnarCodec> = {
  none: { codec: 'none', id: 0, ending: '' },
  zlib: { codec: 'deflate', id: 1, ending: '.zlib' },
  snappy: { codec: 'snappy', id: 2, ending: '.snappy' },
  lz4: { codec: 'lz4', id: 4, ending: '.lz4' },
  zstd: { codec: 'zstd', id: 5, ending: '.zstd' },
  brotli: { codec: 'brotli', id: 6, ending: '.brotli' },
};

const THRESHOLD_OPTION = 'orc.dictionary.key.threshold';
/** A block's header has 23 bits for its length. */
const LARGEST_BLOCK_BYTES = 2 ** 23 - 1;

export interface OrcOptions extends GroupOptions {
  readonly codecId: number;
  /** Undefined when streams are not cut into blocks at all. */
  readonly compress: Compressor | undefined;
  readonly blockBytes: number;
  /** The greatest share of distinct strings for which a dictionary is kept. */
  readonly distinctShare: number;
}

export async function orcOptions(spec: WriterSpec): Promise<OrcOptions> {
  const name = requestedCodec(spec, 'orc.compress', 'spark.sql.orc.compression.codec') ?? 'zstd';
  const { codec, id, ending } = chooseCodec(name, CODECS);
  const threshold = libraryOption(spec, THRESHOLD_OPTION) ?? '0.8';
  return {
    extension: `${ending}.orc`,
    codecId: id,
    compress: codec === 'none' ? undefined : await loadCompressor(codec),
    blockBytes: Math.min(sizeOption(spec, 'orc.compress.size', 2 ** 18), LARGEST_BLOCK_BYTES),
    groupBytes: sizeOption(spec, 'orc.stripe.size', 2 ** 26),
    groupRows: sizeOption(spec, 'orc.stripe.row.count', GROUP_ROWS),
    distinctShare:
      Number(threshold) >= 0 ? Number(threshold) : invalidOption(THRESHOLD_OPTION, threshold, 'from 0 to 1'),
  };
}
