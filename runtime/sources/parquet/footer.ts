// Field numbers are those of parquet.thrift.
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import { unsupported } from '../../../compiler/errors.js';
import type { Codec } from '../codecs/index.js';
import { ByteReader } from '../files/byte-reader.js';
import { corrupt, placed } from '../files/corrupt.js';
import { type ByteRange, type OpenFile, readRange } from '../files/file-system.js';
import { type FileSchema, type LeafNode, readSchema } from './schema.js';
import { ThriftStruct } from './thrift.js';

const CODECS: readonly (Codec | undefined)[] = [
  'none',
  'snappy',
  'gzip',
  undefined,
  'brotli',
  'legacyLz4',
  'zstd',
  'lz4',
];
const MAGIC_BYTES = 4;
const TAIL_BYTES = 8;
/** Old writers left the dictionary's header out of a chunk's size. */
const UNCOUNTED_BYTES = 100;

/** Where one column's pages of one row group lie. */
export interface ChunkLocation extends ByteRange {
  readonly codec: Codec;
  readonly valueCount: number;
}

interface ColumnChunk {
  readonly location: ChunkLocation;
  readonly statistics: ThriftStruct | undefined;
}

export interface RowGroup {
  readonly rowCount: number;
  /** By the index of their leaf. */
  readonly chunks: readonly ColumnChunk[];
}

export interface Footer {
  readonly byteLength: number;
  readonly schema: FileSchema;
  readonly rowGroups: readonly RowGroup[];
  readonly properties: ReadonlyMap<string, string>;
}

export async function readFooter(file: OpenFile): Promise<Footer> {
  const { size } = file.status;
  if (size < MAGIC_BYTES + TAIL_BYTES) corrupt('it is too short to be a Parquet file');
  const tail = new ByteReader(await readRange(file, size - TAIL_BYTES, TAIL_BYTES));
  const byteLength = tail.littleEndian(4);
  const magic = decodeUtf8(tail.take(MAGIC_BYTES));
  if (magic === 'PARE') unsupported('encrypted Parquet files');
  if (magic !== 'PAR1') corrupt('it does not end as a Parquet file does, so it is cut short or of another format');
  const start = size - TAIL_BYTES - byteLength;
  if (start < MAGIC_BYTES) corrupt(`its footer claims ${byteLength} bytes, more than the file has`);
  try {
    const metadata = new ThriftStruct(new ByteReader(await readRange(file, start, byteLength)));
    const schema = readSchema(metadata.structs(2));
    return {
      byteLength,
      schema,
      rowGroups: metadata.structs(4).map((group) => readRowGroup(group, schema, start)),
      properties: new Map(metadata.structs(5).map((pair) => [pair.text(1) ?? '', pair.text(2) ?? ''])),
    };
  } catch (error) {
    throw placed(error, `footer at byte ${start}`);
  }
}

function readRowGroup(group: ThriftStruct, { leaves }: FileSchema, dataEnd: number): RowGroup {
  const rowCount = group.count(3);
  const chunks = group.structs(1);
  if (chunks.length !== leaves.length) corrupt('a row group has other columns than the schema');
  return { rowCount, chunks: chunks.map((chunk, index) => readChunk(chunk, leaves[index], rowCount, dataEnd)) };
}

function readChunk(chunk: ThriftStruct, leaf: LeafNode, rowCount: number, dataEnd: number): ColumnChunk {
  if (chunk.struct(8) !== undefined) unsupported('encrypted Parquet columns');
  const metadata = chunk.struct(3) ?? corrupt(`the column ${leaf.path} has no metadata`);
  const codec = CODECS[metadata.count(4)] ?? unsupported(`the compression of the Parquet column ${leaf.path}`);
  const valueCount = metadata.count(5);
  const [dataStart, dictionaryStart] = [metadata.count(9), metadata.number(11) ?? 0];
  const start = dictionaryStart > 0 && dictionaryStart < dataStart ? dictionaryStart : dataStart;
  const length = Math.min(metadata.count(7) + UNCOUNTED_BYTES, dataEnd - start);
  if (valueCount < rowCount) corrupt(`the column ${leaf.path} has fewer values than its row group has rows`);
  if (length < 0) corrupt(`the column ${leaf.path} lies outside the file`);
  return { location: { start, length, codec, valueCount }, statistics: metadata.struct(12) };
}
