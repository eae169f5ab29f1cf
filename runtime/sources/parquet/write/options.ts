import { invalidOption } from '../../../../codegen/support/text-format/options.js';
import { booleanSetting } from '../../../../compiler/settings.js';
import { type Compressor, loadCompressor } from '../../codecs/compressors.js';
import type { WriterSpec } from '../../files/format.js';
import { libraryOption, sizeOption } from '../../writing/checks.js';
import { chooseCodec, type ColumnarCodec, requestedCodec } from '../../writing/codecs.js';
import { GROUP_ROWS, type GroupOptions } from '../../writing/groups.js';

const CODECS: Record<string, ColumnarCodec> = {
  none: { codec: 'none', id: 0, ending: '' },
  snappy: { codec: 'snappy', id: 1, ending: '.snappy' },
  gzip: { codec: 'gzip', id: 2, ending: '.gz' },
  brotli: { codec: 'brotli', id: 4, ending: '.br' },
  lz4: { codec: 'hadoopLz4', id: 5, ending: '.lz4hadoop' },
  zstd: { codec: 'zstd', id: 6, ending: '.zstd' },
  lz4_raw: { codec: 'lz4', id: 7, ending: '.lz4raw' },
};

const TIMESTAMP_TYPES = ['INT96', 'TIMESTAMP_MICROS', 'TIMESTAMP_MILLIS'] as const;
const TIMESTAMP_SETTING = 'spark.sql.parquet.outputTimestampType';

export interface ParquetOptions extends GroupOptions {
  readonly codecId: number;
  readonly compress: Compressor;
  readonly timestampType: (typeof TIMESTAMP_TYPES)[number];
  /** The layout of decimals, lists and maps that Hive and Spark 1.4 wrote. */
  readonly isLegacy: boolean;
  readonly pageBytes: number;
  readonly pageValues: number;
  /** Zero for no dictionaries. */
  readonly dictionaryBytes: number;
}

export async function parquetOptions(spec: WriterSpec): Promise<ParquetOptions> {
  const { settings } = spec;
  const name = requestedCodec(spec, 'parquet.compression', 'spark.sql.parquet.compression.codec') ?? 'snappy';
  const { codec, id, ending } = chooseCodec(name, CODECS);
  const timestampType = settings.values.get(TIMESTAMP_SETTING) ?? 'INT96';
  const hasDictionaries = libraryOption(spec, 'parquet.enable.dictionary')?.toLowerCase() !== 'false';
  return {
    extension: `${ending}.parquet`,
    codecId: id,
    compress: await loadCompressor(codec),
    timestampType:
      TIMESTAMP_TYPES.find((type) => type === timestampType.toUpperCase()) ??
      invalidOption(TIMESTAMP_SETTING, timestampType, `one of ${TIMESTAMP_TYPES.join(', ')}`),
    isLegacy: booleanSetting(settings, 'spark.sql.parquet.writeLegacyFormat', false),
    groupBytes: sizeOption(spec, 'parquet.block.size', 2 ** 27),
    groupRows: sizeOption(spec, 'parquet.block.row.count.limit', GROUP_ROWS),
    pageBytes: sizeOption(spec, 'parquet.page.size', 2 ** 20),
    pageValues: sizeOption(spec, 'parquet.page.row.count.limit', 20_000),
    dictionaryBytes: hasDictionaries ? sizeOption(spec, 'parquet.dictionary.page.size', 2 ** 20) : 0,
  };
}
