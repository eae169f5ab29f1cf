import { BATCH_ROWS, type Column, type EncodedColumn } from '../../../codegen/layout/column.js';
import { loadDecompressor } from '../codecs/index.js';
import type { OpenFile } from '../files/file-system.js';
import type { FilePart } from '../files/format.js';
import { ScratchPool } from '../files/scratch.js';
import type { ScanChunk } from '../source.js';
import type { FieldReader } from './field-reader.js';
import { FlatReader } from './flat-reader.js';
import type { ChunkLocation } from './footer.js';
import { LeafLevels } from './leaf-levels.js';
import { NestedReader } from './nested-reader.js';
import { PageCursor } from './pages.js';
import type { FieldPlan } from './plan.js';

export interface RowGroupPart extends FilePart {
  readonly fields: readonly FieldPlan[];
  /** For each field, for each of its leaves. */
  readonly locations: readonly (readonly ChunkLocation[])[];
}

export async function* readRowGroup(
  file: OpenFile,
  { rowCount, fields, locations }: RowGroupPart,
): AsyncIterable<ScanChunk> {
  await file.fetch(locations.flat());
  const pool = new ScratchPool();
  try {
    const readers = await Promise.all(fields.map((field, index) => openField(file, field, locations[index], pool)));
    const chunk = new RowGroupChunk(readers);
    for (let row = 0; row < rowCount; row += chunk.rowCount) yield chunk.moveTo(row, rowCount);
  } finally {
    pool.release();
  }
}

async function openField(
  file: OpenFile,
  { root, leaves }: FieldPlan,
  locations: readonly ChunkLocation[],
  pool: ScratchPool,
): Promise<FieldReader> {
  const decompressors = await Promise.all(locations.map(({ codec }) => loadDecompressor(codec)));
  const cursors = leaves.map((leaf, index) => new PageCursor(file, leaf, locations[index], decompressors[index], pool));
  if (root.kind === 'leaf') return new FlatReader(cursors[0], pool);
  return new NestedReader(
    root,
    cursors.map((cursor) => new LeafLevels(cursor, pool)),
  );
}

class RowGroupChunk implements ScanChunk {
  rowCount = 0;

  constructor(private readonly readers: readonly FieldReader[]) {}

  moveTo(row: number, groupEnd: number): this {
    let end = Math.min(row + BATCH_ROWS, groupEnd);
    for (const reader of this.readers) end = Math.min(end, reader.limitFrom(row));
    this.rowCount = end - row;
    for (const reader of this.readers) reader.moveTo(row, this.rowCount);
    return this;
  }

  encoded(column: number): EncodedColumn | undefined {
    return this.readers[column].encoded();
  }

  column(column: number, selection: Int32Array | null): Column {
    return this.readers[column].column(selection);
  }
}
