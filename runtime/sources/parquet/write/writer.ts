// Field numbers are those of FileMetaData and RowGroup in parquet.thrift.
import type { Batch } from '../../../../codegen/layout/column.js';
import { typeToJson } from '../../../../compiler/types/json-type.js';
import { identityRows } from '../../../columns/arrays.js';
import type { FileWriter, WriterSpec } from '../../files/format.js';
import { ByteWriter, totalLength } from '../../writing/byte-writer.js';
import { checkSchema } from '../../writing/checks.js';
import { GroupingWriter, type GroupEncoder, SPARK_VERSION_PROPERTY } from '../../writing/groups.js';
import { ChunkWriter } from './chunk.js';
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
  return new GroupingWriter(new RowGroupEncoder(spec, options), options);
}

class RowGroupEncoder implements GroupEncoder {
  readonly magic = MAGIC;
  private readonly tree: SchemaTree;
  private readonly rowGroups: ThriftFields[] = [];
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

  endGroup(start: number, rowCount: number): Uint8Array[] {
    let end = start;
    const chunks = this.chunks.map((writer) => {
      const chunk = writer.finish(end);
      end += totalLength(chunk.pieces);
      return chunk;
    });
    this.rowGroups.push({
      1: chunks.map(({ fields }) => fields),
      2: BigInt(chunks.reduce((sum, chunk) => sum + chunk.uncompressedBytes, 0)),
      3: BigInt(rowCount),
      5: BigInt(start),
      6: BigInt(end - start),
    });
    this.chunks = this.startChunks();
    return chunks.flatMap(({ pieces }) => pieces);
  }

  footer(_start: number, rowCount: number): Uint8Array {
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
        4: this.rowGroups,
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
