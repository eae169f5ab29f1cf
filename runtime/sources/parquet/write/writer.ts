// Field numbers are those of FileMetaData and RowGroup in parquet.thrift.
import type { Batch } from '../../../../codegen/layout/column.js';
import { typeToJson } from '../../../../compiler/types/json-type.js';
import { identityRows } from '../../../columns/arrays.js';
import type { EncodedGroup, FileWriter, WriterSpec } from '../../files/format.js';
import { ByteWriter } from '../../writing/byte-writer.js';
import { checkSchema } from '../../writing/checks.js';
import { GroupingWriter, type GroupEncoder, SPARK_VERSION_PROPERTY } from '../../writing/groups.js';
import { chunkFields, type ChunkSummary, ChunkWriter } from './chunk.js';
import { type ParquetOptions, parquetOptions } from './options.js';
import { SchemaTree } from './schema.js';
import { shred } from './shred.js';
import { encodeThrift, type ThriftFields } from './thrift.js';

const MAGIC = 'PAR1';
/** Readers trust the bounds of strings only from a writer that names itself in this form. */
const CREATED_BY = 'firesteel version 1';
const ORDER_OF_TYPE = { 1: {} };

export async function createParquetWriter(spec: WriterSpec): Promise<FileWriter> {
  checkSchema('Parquet', spec, () => false);
  const options = await parquetOptions(spec);
  return new GroupingWriter(new RowGroupEncoder(spec, options), options, spec);
}

class RowGroupEncoder implements GroupEncoder<ChunkSummary[]> {
  readonly magic = MAGIC;
  private readonly tree: SchemaTree;
  private chunks: ChunkWriter[];

  constructor(
    private readonly spec: WriterSpec,
    private readonly options: ParquetOptions,
  ) {
    this.tree = new SchemaTree(spec.schema, options);
    this.chunks = this.startChunks();
  }

  get bufferedBytes(): number {
    return this.chunks.reduce((sum, chunk) => sum + chunk.bufferedBytes, 0);
  }

  add({ rowCount, columns }: Batch): void {
    const all = { rows: identityRows(rowCount), hasGaps: false, repetitions: null };
    this.tree.fields.forEach((node, index) =>
      shred(node, columns[index], all, (leaf, column, slots) => this.chunks[leaf.index].add(column, slots)),
    );
  }

  endGroup(): { pieces: Uint8Array[]; details: ChunkSummary[] } {
    const chunks = this.chunks.map((writer) => writer.finish());
    this.chunks = this.startChunks();
    return { pieces: chunks.flatMap(({ pieces }) => pieces), details: chunks.map(({ summary }) => summary) };
  }

  footer(groups: readonly EncodedGroup<ChunkSummary[]>[], _start: number, rowCount: number): Uint8Array {
    const properties = [
      SPARK_VERSION_PROPERTY,
      ['org.apache.spark.sql.parquet.row.metadata', JSON.stringify(typeToJson(this.spec.schema))],
    ];
    const output = new ByteWriter();
    output.append(
      encodeThrift({
        1: 1,
        2: this.tree.elements,
        3: BigInt(rowCount),
        4: groups.map(rowGroupFields),
        5: properties.map(([key, value]) => ({ 1: key, 2: value })),
        6: CREATED_BY,
        7: this.tree.leaves.map(() => ORDER_OF_TYPE),
      }),
    );
    output.int32(output.length, true);
    output.text(MAGIC);
    return output.take();
  }

  private startChunks(): ChunkWriter[] {
    return this.tree.leaves.map((leaf) => new ChunkWriter(leaf, this.options));
  }
}

function rowGroupFields({ start, rowCount, details: chunks }: EncodedGroup<ChunkSummary[]>): ThriftFields {
  let end = start;
  const columns = chunks.map((chunk) => {
    const fields = chunkFields(chunk, end);
    end += chunk.compressedBytes;
    return fields;
  });
  return {
    1: columns,
    2: BigInt(chunks.reduce((sum, chunk) => sum + chunk.uncompressedBytes, 0)),
    3: BigInt(rowCount),
    5: BigInt(start),
    6: BigInt(end - start),
  };
}
